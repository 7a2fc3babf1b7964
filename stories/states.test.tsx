import { checkStates } from 'recoil-stage/testing';
import { expect, test } from 'vitest';
import { AppProvider } from './app/AppProvider';
import { Dashboard, Page } from './app/Dashboard';
import { full } from './fixtures';

async function findFaults(ui: React.ReactNode): Promise<string[]> {
  const results = await checkStates(ui, full, { wrapper: AppProvider });
  return results.flatMap(({ name, verdict }) =>
    verdict === 'handled' ? [] : `${name}: ${verdict}`,
  );
}

test('the check finds that the session gets past the boundaries of the cards', async () => {
  expect(await findFaults(<Page />)).toEqual([
    'userState loading: suspended',
    'userState failed: crashed',
  ]);
});

test('the dashboard handles every state', async () => {
  expect(await findFaults(<Dashboard />)).toEqual([]);
});
