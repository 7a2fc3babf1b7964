import { selectorFamily } from 'recoil-stage';
import { describe, expect, it, vi } from 'vitest';
import { createMutableSnapshot, createAtom, createSelector } from './support';

function createChain(source, length, link = (get, previous) => get(previous) + 1) {
  let last = source;
  for (let count = 0; count < length; count++) {
    const previous = last;
    last = createSelector(({ get }) => link(get, previous));
  }
  return last;
}

describe('a chain deeper than the call stack', () => {
  it.each([2000, 20_000])(
    'of %i is read cold, then updated with one run of each getter',
    (size) => {
      const source = createAtom(0);
      let runs = 0;
      const end = createChain(source, size, (get, previous) => (runs++, get(previous) + 1));
      const { set, getLoadable } = createMutableSnapshot();
      expect(getLoadable(end).contents).toBe(size);
      runs = 0;
      set(source, 1);
      expect([getLoadable(end).contents, runs]).toEqual([size + 1, size]);
    },
  );

  it('gives the right result when its getters catch everything', () => {
    const end = createChain(createAtom(0), 2000, (get, previous) => {
      try {
        return get(previous) + 1;
      } catch {
        return -1e9;
      }
    });
    expect(createMutableSnapshot().getLoadable(end).contents).toBe(2000);
  });

  it('settles when its source is async', async () => {
    const end = createChain(
      createSelector(async () => 0),
      2000,
    );
    expect(await createMutableSnapshot().getPromise(end)).toBe(2000);
  });

  it('settles when every getter is async', async () => {
    const end = createChain(createAtom(0), 600, async (get, previous) => get(previous) + 1);
    expect(await createMutableSnapshot().getPromise(end)).toBe(600);
  });

  it('is reported as a cycle when it is one', () => {
    const end = createChain(
      createSelector(({ get }) => get(end)),
      1000,
    );
    expect(createMutableSnapshot().getLoadable(end).contents.message).toContain(
      'circular dependencies',
    );
  });

  it('does not read again from its end for each of many siblings', () => {
    const leaves = Array.from({ length: 300 }, () => createSelector(() => 1));
    const total = createSelector(({ get }) => leaves.reduce((sum, leaf) => sum + get(leaf), 0));
    let runs = 0;
    const end = createChain(total, 399, (get, previous) => (runs++, get(previous)));
    expect(createMutableSnapshot().getLoadable(end).contents).toBe(300);
    expect(runs).toBeLessThanOrEqual(399 * 3);
  });
});

describe('endless recursion', () => {
  it('through a family is a clear error, which is not kept as a result', () => {
    const last = createAtom(Infinity);
    const step = selectorFamily({
      key: 'step',
      get:
        (n) =>
        ({ get }) =>
          n < get(last) ? get(step(n + 1)) : n,
    });
    const { set, getLoadable } = createMutableSnapshot();
    expect(getLoadable(step(0)).errorOrThrow().message).toBe(
      'Selector recursion exceeds 25000 levels.',
    );
    set(last, 3);
    expect(getLoadable(step(0)).contents).toBe(3);
  });

  it('inside a getter is an error that other stores do not inherit', () => {
    const recurse = () => recurse() + 1;
    const get = vi.fn(() => 'done').mockImplementationOnce(recurse);
    const node = createSelector(get);
    expect(createMutableSnapshot().getLoadable(node).contents).toBeInstanceOf(RangeError);
    expect(createMutableSnapshot().getLoadable(node).contents).toBe('done');
  });
});
