import { due } from './fixtures';
import { Inbox } from './Inbox';

// #region test
import { checkStates, renderWithFixtures } from 'recoil-stage/testing';
import { expect, test } from 'vitest';

test('lists the messages', () => {
  const { container } = renderWithFixtures(<Inbox />, due);
  expect(container.textContent).toBe('Billing: Invoice 17 is due');
});

test('has no boundary for a failed request', async () => {
  const results = await checkStates(<Inbox />, due);
  expect(results).toContainEqual(
    expect.objectContaining({ name: 'messages failed', verdict: 'crashed' }),
  );
});
// #endregion
