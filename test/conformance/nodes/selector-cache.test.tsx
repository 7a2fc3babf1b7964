import { snapshot_UNSTABLE } from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createQuery,
  sharedCache,
} from './root';

const logs = watchConsole();
const error = new Error('failed');

describeRoots('the selector cache', ({ mount }) => {
  it('returns the identical result for earlier inputs, however many came between', () => {
    const input = createAtom(0);
    const [node, getter] = createCountedSelector(({ get }) => ({ n: get(input) }));
    const root = mount();
    const first = root.read(node);
    for (let n = 1; n <= 150; n++) root.set(input, n);
    root.set(input, 0);
    expect(root.read(node)).toBe(first);
    expect(getter).toHaveBeenCalledTimes(151);
  });

  it('compares inputs as Map keys', () => {
    const object = {};
    const input = createAtom(object);
    const [node, getter] = createCountedSelector(({ get }) => typeof get(input));
    const root = mount({ reading: [node] });
    const countEvaluations = (value) => {
      getter.mockClear();
      root.set(input, value);
      return getter.mock.calls.length;
    };
    expect([{}, object, 0, '0', -0, NaN, null, undefined, NaN].map(countEvaluations)).toEqual([
      1, 0, 1, 1, 0, 1, 1, 1, 0,
    ]);
  });

  it('has no loading phase for inputs that an async selector has seen', async () => {
    const input = createAtom(1);
    const node = createSelector(async ({ get }) => get(input) * 10);
    const root = mount({ reading: [node] });
    await settleUpdates();
    await settleUpdates(() => root.direct.set(input, 2));
    const before = root.renders(node).length;
    root.set(input, 1);
    expect(new Set(root.renders(node).slice(before))).toEqual(new Set([10]));
  });

  it('is shared by roots and snapshots', () => {
    const input = createAtom(1);
    const [node, getter] = createCountedSelector(({ get }) => ({ n: get(input) }));
    const first = mount(sharedCache).read(node);
    expect(mount(sharedCache).read(node)).toBe(first);
    expect(mount(sharedCache).snapshot().getLoadable(node).contents).toBe(first);
    expect(getter).toHaveBeenCalledOnce();
  });

  it('runs a selector without dependencies once, even when its root has gone', () => {
    const [node, getter] = createCountedSelector(() => ({}));
    mount({ ...sharedCache, reading: [node] }).unmount();
    mount({ ...sharedCache, reading: [node] });
    expect(getter).toHaveBeenCalledOnce();
  });

  it.each([
    ['errors', () => JSON.parse('{')],
    ['rejections', () => Promise.reject(new Error('failed'))],
  ])('keeps %s', async (_, fail) => {
    const broken = createAtom(true);
    const [node, getter] = createCountedSelector(({ get }) => (get(broken) ? fail() : 'fine'));
    const root = mount({ reading: [node] });
    await settleUpdates();
    const first = root.read(node).failure;
    expect(first).toBeInstanceOf(Error);
    root.set(broken, false);
    root.set(broken, true);
    expect(root.read(node).failure).toBe(first);
    expect(getter).toHaveBeenCalledTimes(2);
  });

  it('distinguishes a dependency that threw something from one that returned it', () => {
    const throws = createAtom(false);
    const source = createSelector(({ get }) => {
      if (get(throws)) throw error;
      return error;
    });
    const node = createSelector(({ get }) => `returned ${get(source).message}`);
    const root = mount({ reading: [node] });
    root.set(throws, true);
    expect(root.read(node)).toEqual(
      pickByLibrary({ recoil: 'returned failed', ours: createFailure(error) }),
    );
  });

  it('does not evaluate the nodes of an abandoned branch', () => {
    const user = createAtom({ name: 'Ada' });
    const [name, nameGetter] = createCountedSelector(({ get }) => get(user).name);
    const greeting = createSelector(({ get }) => (get(user) ? get(name) : 'nobody'));
    const root = mount({ reading: [greeting] });
    root.set(user, null);
    expect(root.read(greeting)).toBe('nobody');
    expect(nameGetter).toHaveBeenCalledOnce();
  });

  it('starts the dependencies of a hit in the reading store, and follows them', () => {
    const effect = vi.fn();
    const input = createAtom(1, { effects: [effect] });
    const [node, getter] = createCountedSelector(({ get }) => get(input));
    mount(sharedCache).read(node);
    const second = mount(sharedCache);
    second.read(node);
    expect(getter).toHaveBeenCalledOnce();
    expect(effect).toHaveBeenLastCalledWith(expect.objectContaining({ storeID: second.storeID }));
    second.set(input, 2);
    expect(second.read(node)).toBe(2);
  });

  it('stops a change at a selector whose value stays the same', () => {
    const count = createAtom(1);
    const isOdd = createSelector(({ get }) => get(count) % 2 === 1);
    const [label, getter] = createCountedSelector(({ get }) => ({ odd: get(isOdd) }));
    const root = mount({ reading: [label] });
    const before = root.renders(label).length;
    root.set(count, 3);
    expect(getter).toHaveBeenCalledOnce();
    expect(root.renders(label)).toHaveLength(before);
  });

  it('is emptied, with a message, when a getter reads other nodes for the same inputs', () => {
    const [first, second] = [createAtom('a'), createAtom('b')];
    let source = first;
    const [node, getter] = createCountedSelector(({ get }) => get(source));
    const root = mount({ reading: [node] });
    source = second;
    root.set(first, 'changed');
    expect(root.read(node)).toBe('b');
    const messages = logs.take();
    expect(messages).toEqual([expect.stringContaining('consistent values')]);
    expect(messages[0]).toContain(node.key);
    root.set(first, 'a');
    expect(root.read(node)).toBe('b');
    expect(getter).toHaveBeenCalledTimes(2);
  });

  it('holds no pending result, so a new store waits for the request itself', async () => {
    const [query, requests] = createQuery(createAtom(1));
    mount({ reading: [query] }).unmount();
    const second = mount();
    expect(second.read(query)).toBe(LOADING);
    await settleUpdates(() => requests.forEach(({ resolve }) => resolve('done')));
    expect(second.read(query)).toBe('done');
  });
});

describeRoots('a cache policy', ({ mount }) => {
  /** The inputs for which the getter runs as they are written in turn. */
  function getEvaluatedInputs(cachePolicy_UNSTABLE, [first, ...rest]) {
    const input = createAtom(first);
    const [node, getter] = createCountedSelector(({ get }) => get(input), { cachePolicy_UNSTABLE });
    const root = mount({ reading: [node] });
    for (const value of rest) root.set(input, value);
    return getter.mock.results.map(({ value }) => value);
  }

  it('keep-all evicts nothing', () => {
    expect(getEvaluatedInputs({ eviction: 'keep-all' }, [1, 2, 3, 1, 2])).toEqual([1, 2, 3]);
  });

  it('most-recent keeps one entry', () => {
    expect(getEvaluatedInputs({ eviction: 'most-recent' }, [1, 2, 1, 2])).toEqual([1, 2, 1, 2]);
  });

  it('lru evicts the entry used longest ago, counting a hit as a use', () => {
    expect(getEvaluatedInputs({ eviction: 'lru', maxSize: 2 }, [1, 2, 1, 3, 1, 2])).toEqual([
      1, 2, 3, 2,
    ]);
  });

  it('lru counts entries for objects too', () => {
    const [a, b, c] = [{ a: 1 }, { b: 1 }, { c: 1 }];
    expect(getEvaluatedInputs({ eviction: 'lru', maxSize: 2 }, [a, b, a, c, a, b])).toEqual([
      a,
      b,
      c,
      b,
    ]);
  });

  it('with value equality compares inputs by their serialisation', () => {
    const inputs = [{ a: 1, b: 2 }, { b: 2, a: 1 }, [1], new Set([1]), { a: 2 }];
    expect(getEvaluatedInputs({ equality: 'value' }, inputs)).toEqual([
      { a: 1, b: 2 },
      [1],
      { a: 2 },
    ]);
  });

  it('with value equality compares functions by reference', () => {
    const input = createAtom(() => {});
    const node = createSelector(({ get }) => typeof get(input), {
      cachePolicy_UNSTABLE: { equality: 'value' },
    });
    const read = () => snapshot_UNSTABLE().getLoadable(node).getValue();
    pickByLibrary({
      recoil: () => expect(read).toThrow('Attempt to serialize function'),
      ours: () => expect(read()).toBe('function'),
    })();
  });

  it('can combine value equality with eviction', () => {
    const policy = { equality: 'value', eviction: 'most-recent' };
    expect(getEvaluatedInputs(policy, [[1], [1], [2], [1]])).toEqual([[1], [2], [1]]);
  });

  it('does not take its current result from a store whose inputs are unchanged', () => {
    const input = createAtom(1);
    const [node, getter] = createCountedSelector(({ get }) => ({ n: get(input) }), {
      cachePolicy_UNSTABLE: { eviction: 'most-recent' },
    });
    const [steady, busy] = [mount(sharedCache), mount({ ...sharedCache, reading: [node] })];
    const first = steady.read(node);
    busy.set(input, 2);
    steady.set(createAtom(0), 1);
    steady.stopReading(node);
    expect(steady.read(node)).toBe(first);
    expect(getter).toHaveBeenCalledTimes(2);
  });
});
