import { act } from '@testing-library/react';
import {
  atom,
  RecoilLoadable,
  useRecoilTransaction_UNSTABLE,
  useRecoilTransactionObserver_UNSTABLE,
  useSetRecoilState,
  waitForAll,
} from 'recoil';
import { describe, expect, it, vi } from 'vitest';
import { Hook, Value } from '../components';
import { pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, createObservedAtom } from './mount';

describeWithRoot('transactions', ({ mount, mountHook, perRender }) => {
  it('passes arguments on, returns nothing, and is memoised like a callback', () => {
    const count = createAtom(0);
    const add = (transaction) => (a, b) => {
      transaction.set(count, a + b);
      return 'ignored';
    };
    const root = mountHook(() => [
      useRecoilTransaction_UNSTABLE(add, []),
      useRecoilTransaction_UNSTABLE(add),
    ]);
    const [memoised, fresh] = root.hook.current;
    act(() => expect(memoised(1, 2)).toBeUndefined());
    expect(root.read(count)).toBe(3);
    root.renderAgain();
    expect(root.hook.current[0]).toBe(memoised);
    expect(root.hook.current[1]).not.toBe(fresh);
  });

  describe.each(['the hook', 'a callback'])('through %s', (way) => {
    function mountTransact(ui) {
      const hook = {};
      const use = () => useRecoilTransaction_UNSTABLE((api) => (body) => body(api), []);
      const root = mount(
        <>
          <Hook use={use} into={hook} />
          {ui}
        </>,
      );
      const start = (body) =>
        way === 'the hook' ? hook.current(body) : root.call((api) => api.transact_UNSTABLE(body));
      return {
        ...root,
        start,
        transact: (body) => act(() => void start(body)),
        expectToThrow: (body, error) => act(() => expect(() => start(body)).toThrow(error)),
      };
    }

    it('reads its own writes', () => {
      const count = createAtom(1);
      const seen = [];
      mountTransact().transact(({ get, set }) => {
        seen.push(get(count));
        set(count, 2);
        seen.push(get(count));
        set(count, (n) => n * 10);
        seen.push(get(count));
      });
      expect(seen).toEqual([1, 2, 20]);
    });

    it('applies its writes together', () => {
      const [from, to] = [createAtom(10), createAtom(0)];
      const sum = vi.fn(({ get }) => `${get(from)}+${get(to)}`);
      const onRender = vi.fn();
      const root = mountTransact(<Value node={createSelector(sum)} onRender={onRender} />);
      root.transact(({ set }) => {
        set(from, 7);
        set(to, 3);
      });
      expect(root.text()).toBe('7+3');
      expect(sum).toHaveBeenCalledTimes(2);
      expect(onRender).toHaveBeenCalledTimes(2 * perRender);
    });

    it('resets an atom', () => {
      const { state, changes } = createObservedAtom(0);
      const root = mountTransact();
      root.set(state, 1);
      root.transact(({ reset }) => reset(state));
      expect([root.read(state), changes.at(-1)]).toEqual([0, [0, 1, true]]);
    });

    it('applies nothing if it throws', () => {
      const { state, changes } = createObservedAtom(0);
      const root = mountTransact(<Value node={state} />);
      root.expectToThrow(({ set }) => {
        set(state, 1);
        throw new Error('broken');
      }, 'broken');
      expect([root.text(), root.read(state), changes]).toEqual(['0', 0, []]);
    });

    it.each(['get', 'set', 'reset'])('throws on an attempt to %s a selector', (method) => {
      const writable = createSelector(() => 1, { set: () => {} });
      mountTransact().expectToThrow(
        (transaction) => transaction[method](writable, 2),
        'selectors within atomicUpdate is not supported',
      );
    });

    it('throws on an attempt to read a loading atom, but writes one', () => {
      const pending = atom({ key: createKey() });
      const root = mountTransact();
      root.expectToThrow(({ get }) => get(pending), 'in a loading state');
      root.transact(({ set }) => set(pending, 1));
      expect(root.read(pending)).toBe(1);
    });

    it('rethrows the error of a failed atom', () => {
      const failed = createAtom(RecoilLoadable.error(new Error('offline')));
      mountTransact().expectToThrow(({ get }) => get(failed), 'offline');
    });

    it('starts effects in the root on first use', () => {
      const starts = [];
      const effect = ({ trigger, storeID, setSelf }) => {
        starts.push([trigger, storeID]);
        setSelf('stored');
      };
      const [read, written] = [0, 1].map(() => createAtom('', { effects: [effect] }));
      const root = mountTransact();
      root.transact(({ get, set }) => set(written, `${get(read)}!`));
      expect(starts).toEqual([
        ['get', root.storeID],
        ['set', root.storeID],
      ]);
      expect(root.read(waitForAll([read, written]))).toEqual(['stored', 'stored!']);
    });

    it('commits a write of the value that the atom already holds', () => {
      const { state, changes } = createObservedAtom(0);
      const observer = vi.fn();
      const root = mountTransact(
        <Hook use={() => useRecoilTransactionObserver_UNSTABLE(observer)} />,
      );
      root.set(state, 1);
      root.transact(({ set }) => set(state, 1));
      expect(changes.at(-1)).toEqual([1, 1, false]);
      expect(observer).toHaveBeenCalledTimes(2);
    });

    it('shows a callback each transaction made before the commit', () => {
      const count = createAtom(0);
      const root = mountTransact();
      const seen = [];
      act(() => {
        for (const value of [1, 2]) {
          root.start(({ set }) => set(count, value));
          seen.push(root.read(count));
        }
      });
      expect(seen).toEqual(pickByLibrary({ recoil: [1, 1], ours: [1, 2] }));
    });
  });

  it('throws from an outside setter called within it', () => {
    const count = createAtom(0);
    const root = mountHook(() => {
      const setCount = useSetRecoilState(count);
      return useRecoilTransaction_UNSTABLE(() => () => setCount(1));
    });
    act(() => expect(() => root.hook.current()).toThrow('pure function'));
    expect(root.read(count)).toBe(0);
  });
});
