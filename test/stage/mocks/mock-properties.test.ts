// @vitest-environment node
import * as fc from 'fast-check';
import {
  atom,
  atomFamily,
  DefaultValue,
  noWait,
  selector,
  selectorFamily,
  waitForAll,
} from 'recoil-stage';
import {
  computed,
  createStage,
  delayed,
  failed,
  loading,
  real,
  sequence,
} from 'recoil-stage/fixtures';
import { expect, it, vi } from 'vitest';
import { readState } from '../support';

const input = atom({ key: 'input', default: 1 });
const stored = atom({ key: 'stored', default: 0, effects: [({ setSelf }) => setSelf(2)] });
const cell = atomFamily({ key: 'cell', default: (id) => id });
const sum = selector({ key: 'sum', get: ({ get }) => get(input) + get(stored) + get(cell(0)) });
const follower = atom({ key: 'follower', default: sum });
const request = selectorFamily({
  key: 'request',
  get:
    (id) =>
    async ({ get }) =>
      get(cell(id)) + get(input),
});
const branch = selector({
  key: 'branch',
  get: ({ get }) => (get(input) % 2 ? get(request(0)) : get(follower)),
  set: () => {},
});
const all = selector({
  key: 'all',
  get: ({ get }) => get(waitForAll([branch, request(1)])).join(),
});
const status = selector({ key: 'status', get: ({ get }) => get(noWait(branch)).state });

const members = [0, 1].flatMap((id) => [
  [cell(id), cell],
  [request(id), request],
]);
const nodes = [input, stored, sum, follower, branch, all, status, ...members.map(([node]) => node)];
const targets = [...nodes, cell, request];

const small = fc.nat(3);
const plain = fc.oneof(
  small,
  fc.constantFrom(loading(), real(), failed('no'), Promise.resolve(7)),
  small.map((value) => delayed(10, value)),
);
const given = fc.oneof(
  plain,
  fc.tuple(plain, plain).map((steps) => sequence(...steps)),
);
const entry = fc.oneof(
  { arbitrary: fc.tuple(fc.constantFrom(...targets), given), weight: 5 },
  fc.tuple(
    fc.constantFrom(...targets.slice(1)),
    fc.constant(computed(({ get }) => get(input) * 2)),
  ),
);
const step = fc.oneof(
  { arbitrary: fc.record({ mock: entry }), weight: 4 },
  { arbitrary: fc.record({ restore: fc.constantFrom(...targets) }), weight: 2 },
  { arbitrary: fc.record({ read: fc.constantFrom(...nodes) }), weight: 3 },
  fc.record({
    write: fc.constantFrom(input, stored, follower, branch, cell(0)),
    value: fc.oneof(small, fc.constant(new DefaultValue())),
  }),
  fc.constantFrom({ restoreAll: true }, { wait: true }),
);

async function readAll(stage) {
  for (const node of nodes) stage.getLoadable(node);
  // Each round can uncover one more layer of delays.
  for (let round = 0; round < 5; round++) {
    await vi.advanceTimersByTimeAsync(10);
    for (const node of nodes) stage.getLoadable(node);
  }
  return nodes.map((node) => readState(stage, node));
}

it('reads the same after any mocks and restores as a new stage with the same entries', async () => {
  vi.useFakeTimers();
  const agrees = fc.asyncProperty(
    fc.array(entry, { maxLength: 4 }),
    fc.array(step, { maxLength: 20, size: 'max' }),
    fc.record({
      effects: fc.constantFrom('unmocked', 'all', 'none'),
      unmocked: fc.constantFrom('allow', 'error'),
    }),
    async (fixtures, steps, options) => {
      const stage = createStage(fixtures, options);
      const mocks = new Map();
      for (const { mock, restore, restoreAll, read, write, value } of steps) {
        if (mock) {
          stage.mock(...mock);
          mocks.set(...mock);
        } else if (restore) {
          stage.restore(restore);
          mocks.delete(restore);
          for (const [member, family] of members) if (family === restore) mocks.delete(member);
        } else if (restoreAll) {
          stage.restore();
          mocks.clear();
        } else if (write) {
          // A write is no entry, so it is taken back at once, through whatever it has set going.
          stage.set(write, value);
          stage.getLoadable(all);
          stage.restore(write);
          mocks.delete(write);
        } else if (read) stage.getLoadable(read);
        else await vi.advanceTimersByTimeAsync(10);
      }
      const fresh = createStage([fixtures, [...mocks]], options);
      const states = [await readAll(stage), await readAll(fresh)];
      stage.dispose();
      fresh.dispose();
      // An `unmocked` message names whichever chain read the node first.
      const [actual, expected] = states.map((list) =>
        list.map((seen) => (seen?.error ? seen.error.split(' It was')[0].split(' Give')[0] : seen)),
      );
      expect(actual).toEqual(expected);
    },
  );
  await fc.assert(agrees, {
    seed: Number(process.env.SEED ?? 20240131),
    numRuns: Number(process.env.RUNS ?? 300),
  });
});
