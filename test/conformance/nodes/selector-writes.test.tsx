import { atom, DefaultValue } from 'recoil';
import { expect, it, vi } from 'vitest';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createAtom,
  createSelector,
  readFresh,
} from './root';

const logs = watchConsole();
const error = new Error('failed');
const increment = (n) => n + 1;
const createActionSelector = (set) => createSelector(() => null, { set });
const createProxySelector = (target) =>
  createSelector(({ get }) => get(target), { set: ({ set }, value) => set(target, value) });

describeRoots("a selector's setter", ({ mount }) => {
  it("receives the value, an updater's result, or a DefaultValue for a reset", () => {
    const setter = vi.fn();
    const node = createSelector(() => 10, { set: setter });
    const root = mount();
    root.set(node, 1);
    root.set(node, increment);
    root.reset(node);
    const fn = expect.any(Function);
    const api = { get: fn, set: fn, reset: fn };
    expect(setter.mock.calls).toEqual([
      [api, 1],
      [api, 11],
      [api, expect.any(DefaultValue)],
    ]);
  });

  it('does not run the getter for a plain value, and commits nothing if it writes nothing', () => {
    const [node, getter] = createCountedSelector(() => 0, { set() {} });
    const root = mount();
    root.set(node, 1);
    expect(getter).not.toHaveBeenCalled();
    expect(root.commits).toEqual([]);
  });

  it('sets and resets atoms through other selectors', () => {
    const target = createAtom('default');
    const outer = createProxySelector(createProxySelector(target));
    const root = mount({ reading: [outer] });
    root.set(outer, 'written');
    expect(root.read(target)).toBe('written');
    root.reset(outer);
    expect(root.read(target)).toBe('default');
    root.set(outer, 'again');
    root.set(
      createActionSelector(({ reset }) => reset(outer)),
      null,
    );
    expect(root.read(target)).toBe('default');
  });

  it('applies its writes together', () => {
    const [a, b] = [createAtom(0), createAtom(0)];
    const [sum, getter] = createCountedSelector(({ get }) => get(a) + get(b));
    const both = createActionSelector(({ set }, n) => {
      set(a, n);
      set(b, n);
    });
    const root = mount({ reading: [sum] });
    root.set(both, 5);
    expect(getter.mock.results.map(({ value }) => value)).toEqual([0, 10]);
    expect(root.commits).toEqual([[a.key, b.key]]);
  });

  it('applies none of its writes if it throws', () => {
    const target = createAtom(0);
    const node = createActionSelector(({ set }) => {
      set(target, 1);
      throw error;
    });
    const root = mount({ reading: [target] });
    expect(() => root.set(node, null)).toThrow(error);
    expect(root.read(target)).toBe(0);
    expect(root.commits).toEqual([]);
  });

  it('reads the state from before the call, and subscribes to nothing', () => {
    const target = createAtom(1);
    const double = createSelector(({ get }) => get(target) * 2);
    let seen;
    const node = createActionSelector(({ get, set }) => {
      set(target, 5);
      seen = [get(target), get(double)];
    });
    const root = mount({ reading: [node] });
    root.set(node, null);
    expect(seen).toEqual([1, 2]);
    expect([root.read(target), root.read(double)]).toEqual([5, 10]);
    expect([...root.info(node).deps]).toEqual([]);
  });

  it.each([
    ['an atom', (count) => count],
    ['another selector', createProxySelector],
    ['an atom whose default is a node', (count) => createAtom(count)],
  ])('adds two when it increments %s twice', (_, targetFor) => {
    const target = targetFor(createAtom(0));
    const twice = createActionSelector(({ set }) => {
      set(target, increment);
      set(target, increment);
    });
    const root = mount({ reading: [target] });
    root.set(twice, null);
    const expected = pickByLibrary({ recoil: 1, ours: 2 });
    expect(root.read(target)).toBe(expected);
    expect(readFresh(target, ({ set }) => set(twice, null))).toBe(expected);
  });

  it('gives an updater the default after its own reset', () => {
    const count = createAtom(0);
    const restart = createActionSelector(({ set, reset }) => {
      reset(count);
      set(count, increment);
    });
    const root = mount({ reading: [count] });
    root.set(count, 10);
    root.set(restart, null);
    expect(root.read(count)).toBe(pickByLibrary({ recoil: 11, ours: 1 }));
  });

  it('keeps the last write when that restores the original value', () => {
    const target = createAtom('default');
    const thereAndBack = createActionSelector(({ set }) => {
      set(target, 'temporary');
      set(target, 'original');
    });
    const root = mount({ reading: [target] });
    root.set(target, 'original');
    root.set(thereAndBack, null);
    expect(root.read(target)).toBe(pickByLibrary({ recoil: 'temporary', ours: 'original' }));
  });

  it('keeps the last write when that resets an atom that was unset', () => {
    const target = createAtom('default');
    const thereAndBack = createActionSelector(({ set, reset }) => {
      set(target, 'temporary');
      reset(target);
    });
    const root = mount({ reading: [target] });
    root.set(thereAndBack, null);
    expect(root.read(target)).toBe(pickByLibrary({ recoil: 'temporary', ours: 'default' }));
  });

  it('cannot read a loading node', () => {
    const loading = atom({ key: createKey() });
    const node = createActionSelector(({ get }) => void get(loading));
    const message = expect.toSatisfy((text) =>
      ['in a pending state', loading.key, node.key].every((part) => text.includes(part)),
    );
    expect(() => mount().set(node, null)).toThrow(expect.objectContaining({ message }));
    expect(logs.take()).toEqual([message]);
  });

  it('gets the error of a failed node that it reads', () => {
    const failed = createSelector(() => {
      throw error;
    });
    expect(() =>
      mount().set(
        createActionSelector(({ get }) => void get(failed)),
        null,
      ),
    ).toThrow(error);
  });

  it('cannot write a read-only selector', () => {
    const node = createActionSelector(({ set }) =>
      set(
        createSelector(() => 0),
        1,
      ),
    );
    expect(() => mount().set(node, null)).toThrow('Attempt to set read-only RecoilValue');
  });

  it.each([
    ['be async', 'Async selector sets', Promise.resolve()],
    ['return anything', 'should be a void function', 0],
  ])('must not %s', (_, phrase, result) => {
    const target = createAtom(0);
    const node = createActionSelector(({ set }) => {
      set(target, 1);
      return result;
    });
    const root = mount({ reading: [target] });
    expect(() => root.set(node, null)).toThrow(phrase);
    expect(root.read(target)).toBe(0);
  });

  it('cannot use its interface once it has returned', () => {
    const target = createAtom(0);
    let api;
    mount().set(
      createActionSelector((received) => void (api = received)),
      null,
    );
    expect(() => api.get(target)).toThrow('Async selector sets');
    expect(() => api.set(target, 1)).toThrow('Async selector sets');
    expect(() => api.reset(target)).toThrow('Async selector sets');
    for (const message of logs.take()) expect(message).toContain('Async selector sets');
  });
});

describeRoots('a transaction', ({ mount }) => {
  it("reads an atom's default after resetting it", () => {
    const node = createAtom('default');
    const root = mount({ reading: [node] });
    root.set(node, 'written');
    let seen;
    root.transact(({ get, reset }) => {
      reset(node);
      seen = get(node);
    });
    expect(seen).toEqual(pickByLibrary({ recoil: expect.any(DefaultValue), ours: 'default' }));
    expect(root.read(node)).toBe('default');
  });
});
