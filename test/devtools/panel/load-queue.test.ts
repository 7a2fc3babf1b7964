import { expect, it } from 'vitest';
import { enqueueLoad } from '../../../src/devtools/panel/variants/load-queue';

it('loads two tiles at a time, and starts none while the gallery closes', async () => {
  const started: string[] = [];
  const ends = ['a', 'b', 'c', 'd', 'e'].map((tile) => enqueueLoad(() => started.push(tile)));
  expect(started).toEqual(['a', 'b']);

  ends[0]();
  await Promise.resolve();
  expect(started).toEqual(['a', 'b', 'c']);

  for (const end of ends) end();
  await Promise.resolve();
  expect(started).toEqual(['a', 'b', 'c']);
});
