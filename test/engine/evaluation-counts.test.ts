import { setImmediate as nextTask } from 'node:timers/promises';
import { waitForAll, waitForAllSettled } from 'recoil-stage';
import { expect, it, vi } from 'vitest';
import { createMutableSnapshot, createAtom, createSelector } from './support';

it('evaluates the foot of a diamond once for a write to its head', () => {
  //    head
  //   /    \
  // left  right
  //   \    /
  //    foot
  const head = createAtom(1);
  const [left, right] = [1, 2].map((factor) => createSelector(({ get }) => get(head) * factor));
  const getter = vi.fn(({ get }) => get(left) + get(right));
  const foot = createSelector(getter);
  const { set, getLoadable } = createMutableSnapshot();
  getLoadable(foot);
  set(head, 2);
  expect([getLoadable(foot).contents, getter.mock.calls.length]).toEqual([6, 2]);
});

it.each(Object.entries({ waitForAll, waitForAllSettled }))(
  '%s stays one loading state while its nodes arrive in any order',
  async (_, helper) => {
    const answers = [];
    const nodes = [0, 1, 2, 3].map((n) => {
      const query = createSelector(() => new Promise((resolve) => (answers[n] = resolve)));
      return createSelector(({ get }) => get(query) * 10);
    });
    const { getLoadable } = createMutableSnapshot();
    const loading = getLoadable(helper(nodes));
    for (const n of [2, 0, 3]) {
      answers[n](n);
      await nextTask();
      expect(getLoadable(helper(nodes))).toBe(loading);
    }
    answers[1](1);
    const results = await loading.contents;
    expect(results.map((result) => result.contents ?? result)).toEqual([0, 10, 20, 30]);
  },
);

it('waitForAll waits again for a node that had arrived and reloads', async () => {
  const version = createAtom(1);
  const answers = [];
  const request = () => new Promise((resolve) => answers.push(resolve));
  const all = waitForAll([
    createSelector(({ get }) => request(get(version))),
    createSelector(request),
  ]);
  const { set, getLoadable } = createMutableSnapshot();
  async function getStateAfter(action) {
    action();
    await nextTask();
    return getLoadable(all).valueMaybe() ?? 'loading';
  }

  getLoadable(all);
  expect(await getStateAfter(() => answers[0]('old'))).toBe('loading');
  expect(await getStateAfter(() => set(version, 2))).toBe('loading');
  expect(await getStateAfter(() => answers[1]('other'))).toBe('loading');
  expect(await getStateAfter(() => answers[2]('new'))).toEqual(['new', 'other']);
});

it('gives a selector whose getter wrote to its own input the result for that write', () => {
  const count = createAtom(0);
  const { set, getLoadable } = createMutableSnapshot();
  const atLeastOne = createSelector(({ get }) => {
    const value = get(count);
    if (value < 1) set(count, 1);
    return value;
  });
  expect(getLoadable(atLeastOne).contents).toBe(1);
});

it('freezes a part once, however many paths lead to it', () => {
  let visits = 0;
  const part = new Proxy({ a: 1 }, { preventExtensions: (t) => !!++visits && !!Object.freeze(t) });
  let value = part;
  for (let level = 0; level < 10; level++) value = [value, value];
  createAtom(value);
  expect([visits, Object.isFrozen(part)]).toEqual([1, true]);
});
