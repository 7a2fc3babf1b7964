import { act } from '@testing-library/react';
import { atom, RecoilLoadable } from 'recoil';
import { expect, it } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createPendingSelector,
} from './root';

watchConsole();
const error = new Error('failed');

describeRoots('a getter', ({ mount, strict }) => {
  it('receives get and getCallback', () => {
    const [node, getter] = createCountedSelector(() => 0);
    mount().read(node);
    const fn = expect.any(Function);
    expect({ ...getter.mock.calls[0][0] }).toEqual({ get: fn, getCallback: fn });
  });

  it('runs only while something reads the selector', () => {
    const input = createAtom(1);
    const [node, getter] = createCountedSelector(({ get }) => get(input));
    const root = mount();
    root.set(input, 2);
    expect(getter).not.toHaveBeenCalled();
    root.read(node);
    root.stopReading(node);
    root.set(input, 3);
    root.set(input, 4);
    expect(getter).toHaveBeenCalledOnce();
    expect(root.read(node)).toBe(4);
  });

  it('runs inside each setter call while it has a reader, which renders once', () => {
    const input = createAtom(0);
    const [node, getter] = createCountedSelector(({ get }) => get(input));
    const root = mount({ reading: [node] });
    const before = root.renders(node).length;
    act(() => {
      root.direct.set(input, 1);
      expect(getter).toHaveLastReturnedWith(1);
      root.direct.set(input, 2);
      expect(getter).toHaveLastReturnedWith(2);
    });
    expect(root.renders(node).slice(before)).toEqual(strict ? [2, 2] : [2]);
  });

  it('runs once for all the writes of a callback', () => {
    const [price, tax] = [createAtom(10), createAtom(1)];
    const [total, getter] = createCountedSelector(({ get }) => get(price) + get(tax));
    mount({ reading: [total] }).callback(({ set }) => {
      set(price, 20);
      set(tax, 2);
    });
    expect(getter.mock.results.map(({ value }) => value)).toEqual([11, 22]);
  });

  it('never sees one side of a diamond ahead of the other', () => {
    const input = createAtom(1);
    const left = createSelector(({ get }) => get(input));
    const right = createSelector(({ get }) => -get(input));
    const [both, getter] = createCountedSelector(({ get }) => `${get(left)} ${get(right)}`);
    mount({ reading: [both] }).set(input, 2);
    expect(getter.mock.results.map(({ value }) => value)).toEqual(['1 -1', '2 -2']);
  });

  it('depends on what its last run read, in order', () => {
    const [useFirst, first, second] = [createAtom(true), createAtom('a'), createAtom('b')];
    const [node, getter] = createCountedSelector(({ get }) => get(get(useFirst) ? first : second));
    const root = mount({ reading: [node] });
    expect([...root.info(node).deps]).toEqual([useFirst, first]);
    root.set(useFirst, false);
    expect([...root.info(node).deps]).toEqual([useFirst, second]);
    root.set(first, 'ignored');
    expect(getter).toHaveBeenCalledTimes(2);
    root.set(second, 'c');
    expect(root.read(node)).toBe('c');
  });

  it('depends once on a node that it reads several times', () => {
    const [input, other] = [createAtom(1), createAtom(1)];
    const node = createSelector(({ get }) => get(input) + get(other) + get(input));
    const root = mount({ reading: [node] });
    expect([...root.info(node).deps]).toEqual([input, other]);
    root.set(input, 2);
    expect(root.read(node)).toBe(5);
  });

  it('depends on what it reads after an await', async () => {
    const input = createAtom(1);
    const node = createSelector(async ({ get }) => {
      await null;
      return get(input);
    });
    const root = mount({ reading: [node] });
    await settleUpdates();
    await settleUpdates(() => root.direct.set(input, 2));
    expect(root.read(node)).toBe(2);
  });
});

describeRoots("a getter's get", ({ mount }) => {
  const createCatchingSelector = (source) =>
    createSelector(({ get }) => {
      try {
        return get(source);
      } catch (thrown) {
        return { thrown };
      }
    });

  it("throws a dependency's error, and a catcher still follows that dependency", () => {
    const source = createAtom(RecoilLoadable.error(error));
    const node = createCatchingSelector(source);
    const root = mount();
    expect(root.read(node).thrown).toBe(error);
    root.set(source, 'fixed');
    expect(root.read(node)).toBe('fixed');
  });

  it("throws a promise of a loading dependency's value, and a catcher still follows it", async () => {
    const source = createPendingSelector();
    const node = createCatchingSelector(source.node);
    const root = mount();
    const { thrown } = root.read(node);
    await settleUpdates(() => source.resolve('done'));
    expect(await getPromiseState(thrown)).toEqual({ value: 'done' });
    expect(root.read(node)).toBe('done');
  });

  it('takes three runs to get through two pending dependencies', async () => {
    const [first, second] = [createPendingSelector(), createPendingSelector()];
    const [sum, getter] = createCountedSelector(({ get }) => get(first.node) + get(second.node));
    const root = mount({ reading: [sum] });
    await settleUpdates(() => first.resolve(1));
    expect(root.read(sum)).toBe(LOADING);
    await settleUpdates(() => second.resolve(2));
    expect(root.read(sum)).toBe(3);
    expect(getter).toHaveBeenCalledTimes(3);
  });

  it('restarts an async getter too', async () => {
    const source = createPendingSelector();
    const [node, getter] = createCountedSelector(async ({ get }) => {
      await null;
      return get(source.node) + 1;
    });
    const root = mount({ reading: [node] });
    await settleUpdates();
    await settleUpdates(() => source.resolve(1));
    expect(root.read(node)).toBe(2);
    expect(getter).toHaveBeenCalledTimes(2);
  });

  it('waits for an atom without a default to be set', async () => {
    const source = atom({ key: createKey() });
    const node = createSelector(({ get }) => get(source) + 1);
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates(() => root.direct.set(source, 1));
    expect(root.read(node)).toBe(2);
  });

  it('lets a catcher keep its promise when a pending dependency rejects', async () => {
    const source = createPendingSelector();
    const node = createSelector(({ get }) => {
      try {
        return get(source.node);
      } catch (thrown) {
        if (thrown instanceof Promise) throw thrown;
        return 'caught';
      }
    });
    const root = mount();
    const outcome = root.loadable(node).contents.catch((reason) => createFailure(reason));
    await settleUpdates(() => source.reject(error));
    expect(root.read(node)).toBe('caught');
    expect(await outcome).toEqual(pickByLibrary({ recoil: createFailure(error), ours: 'caught' }));
  });

  it('can be used from async branches that run side by side', async () => {
    const sources = [createPendingSelector(), createPendingSelector()];
    const node = createSelector(({ get }) =>
      Promise.all(sources.map(async (source) => get(source.node))),
    );
    const root = mount({ reading: [node] });
    await settleUpdates(() => sources[1].resolve('b'));
    await settleUpdates(() => sources[0].resolve('a'));
    expect(root.read(node)).toEqual(['a', 'b']);
  });

  it('still reads when a returned function calls it later', () => {
    const input = createAtom(1);
    expect(
      mount().read(
        createSelector(
          ({ get }) =>
            () =>
              get(input),
        ),
      )(),
    ).toBe(1);
  });
});
