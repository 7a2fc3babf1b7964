import { screen } from '@testing-library/react';
import { response } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import useSWR from 'swr';
import { expect, test } from 'vitest';
import { forum, threadsRequest, type Thread } from './fixtures';

async function fetchThreads(url: string): Promise<Thread[]> {
  const result = await fetch(url);
  if (!result.ok) throw new Error(`HTTP ${result.status}`);
  return (await result.json()) as Thread[];
}

function Threads() {
  const { data, error } = useSWR<Thread[], Error>('/api/threads', fetchThreads);
  return <p>{error?.message ?? data?.map(({ title }) => title).join(', ')}</p>;
}

// #region test
test('shows the threads, and then the error', async () => {
  const { stage } = renderWithFixtures(<Threads />, forum);
  await screen.findByText('Welcome');
  expect(stage.calls).toMatchObject([{ name: 'GET /api/threads' }]);

  stage.mock(threadsRequest, response({ status: 503 }));
  await screen.findByText('HTTP 503');
});
// #endregion
