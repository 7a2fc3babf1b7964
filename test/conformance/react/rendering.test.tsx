import { act, fireEvent, screen } from '@testing-library/react';
import { useEffect, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import {
  useGetRecoilValueInfo_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilRefresher_UNSTABLE,
  useRecoilState,
  useRecoilStateLoadable,
  useRecoilTransactionObserver_UNSTABLE,
  useRecoilValue,
  useRecoilValueLoadable,
  useResetRecoilState,
  useSetRecoilState,
} from 'recoil';
import { expect, it, vi } from 'vitest';
import { Hook, Value } from '../components';
import { pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, createObservedAtom } from './mount';

describeWithRoot('rendering', ({ mount, mountHook, logs, strict, perRender }) => {
  it('reads and writes through the four standard reading hooks', () => {
    const count = createAtom(1);
    const { hook } = mountHook(() => ({
      value: useRecoilValue(count),
      state: useRecoilState(count),
      loadable: useRecoilValueLoadable(count),
      stateLoadable: useRecoilStateLoadable(count),
    }));
    const getValues = () => {
      const { value, state, loadable, stateLoadable } = hook.current;
      return [value, state[0], loadable.contents, stateLoadable[0].contents];
    };
    expect(getValues()).toEqual([1, 1, 1, 1]);
    act(() => hook.current.state[1](2));
    expect(getValues()).toEqual([2, 2, 2, 2]);
    act(() => hook.current.stateLoadable[1]((n) => n + 1));
    expect(getValues()).toEqual([3, 3, 3, 3]);
  });

  it('renders a reader once on mount and once per batch that changes its node', () => {
    const count = createAtom(0);
    const onRender = vi.fn();
    const root = mount(<Value node={count} onRender={onRender} />);
    expect(onRender).toHaveBeenCalledTimes(perRender);
    act(() => {
      root.call(({ set }) => set(count, 1));
      root.call(({ set }) => set(count, 2));
    });
    expect(root.text()).toBe('2');
    expect(onRender).toHaveBeenCalledTimes(2 * perRender);
  });

  it('does not render a reader for other nodes or for an unchanged result', () => {
    const count = createAtom(1);
    const onRender = vi.fn();
    const root = mount(
      <Value node={createSelector(({ get }) => get(count) > 0)} onRender={onRender} />,
    );
    root.set(createAtom(0), 1);
    root.set(count, 2);
    expect(onRender).toHaveBeenCalledTimes(perRender);
  });

  it('does not subscribe a component that only writes', () => {
    const count = createAtom(0);
    const use = vi.fn(() => [useSetRecoilState(count), useResetRecoilState(count)]);
    const root = mountHook(use);
    const [set, reset] = root.hook.current;
    act(() => set(1));
    expect(root.read(count)).toBe(1);
    act(() => reset());
    expect(root.read(count)).toBe(0);
    expect(use).toHaveBeenCalledTimes(perRender);
  });

  it('follows a hook to another node in the same render, and leaves the first', () => {
    const [first, second] = [createAtom('a'), createAtom('b')];
    const onRender = vi.fn();
    const root = mount(<Value node={first} onRender={onRender} />);
    onRender.mockClear();
    root.show(<Value node={second} onRender={onRender} />);
    root.set(first, 'A');
    expect(onRender.mock.calls).toEqual(Array(perRender).fill(['b']));
    root.set(second, 'B');
    expect(root.text()).toBe('B');
  });

  it('applies a write inside the setter call', () => {
    const count = createAtom(1);
    const root = mountHook(() => useSetRecoilState(count));
    const updater = vi.fn((n) => n + 1);
    act(() => {
      root.hook.current(updater);
      expect(updater.mock.calls).toEqual([[1]]);
      root.hook.current(updater);
      expect(updater.mock.calls).toEqual([[1], [2]]);
      expect(root.read(count)).toBe(3);
    });
  });

  it('throws an updater’s error to the caller and goes on working', () => {
    const count = createAtom(1);
    const { hook } = mountHook(() => useRecoilState(count));
    const throwError = () => {
      throw new Error('broken');
    };
    act(() => expect(() => hook.current[1](throwError)).toThrow('broken'));
    act(() => hook.current[1](2));
    expect(hook.current[0]).toBe(2);
  });

  it('commits after the render and its effects: onSet first, then observers', () => {
    const order = [];
    const count = createAtom(0, {
      effects: [({ onSet }) => onSet(() => void order.push('onSet'))],
    });
    const observe = () => void order.push('observer');
    const root = mountHook(() => {
      useRecoilValue(count);
      order.push('render');
      useLayoutEffect(() => void order.push('layout'));
      useEffect(() => void order.push('passive'));
      useRecoilTransactionObserver_UNSTABLE(observe);
    });
    order.length = 0;
    root.set(count, 1);
    const renders = Array(perRender).fill('render');
    const usual = ['passive', 'onSet', 'observer'];
    const recoil = strict ? ['onSet', 'observer', 'passive'] : usual;
    expect(order).toEqual([...renders, 'layout', ...pickByLibrary({ recoil, ours: usual })]);
  });

  it('makes one commit of the writes that React batches', () => {
    const { state, changes } = createObservedAtom(0);
    const { hook } = mountHook(() => useRecoilState(state));
    act(() => {
      hook.current[1](1);
      hook.current[1](2);
      expect(changes).toEqual([]);
    });
    expect(changes).toEqual([[2, 0, false]]);
  });

  it.each([
    ['with a reader', (state) => useRecoilState(state)[1]],
    ['without a reader', useSetRecoilState],
  ])('has committed when flushSync returns, %s', (_, useSetter) => {
    const { state, changes } = createObservedAtom(0);
    const { hook } = mountHook(() => useSetter(state));
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
    flushSync(() => hook.current(1));
    vi.unstubAllGlobals();
    expect(changes).toEqual([[1, 0, false]]);
  });

  it('shows React state and Recoil state of one batch in the same render', () => {
    const count = createAtom(0);
    const seen = new Set();
    function Counter() {
      const [local, setLocal] = useState(0);
      const [shared, setShared] = useRecoilState(count);
      seen.add(`${local}/${shared}`);
      const setBoth = () => {
        setShared(1);
        setLocal(1);
      };
      return <button onClick={setBoth} />;
    }
    mount(<Counter />);
    fireEvent.click(screen.getByRole('button'));
    expect([...seen]).toEqual(['0/0', '1/1']);
  });

  it('applies a write made during render, with React’s warning', () => {
    const count = createAtom(0);
    const reader = <Value node={count} />;
    const root = mount(<>{reader}</>);
    root.show(
      <>
        {reader}
        <Hook use={() => useSetRecoilState(count)(1)} />
      </>,
    );
    expect(root.text()).toBe('1');
    // React warns once per component name in a process.
    expect(logs.take().join()).toMatch(strict ? /^$/ : /Cannot update a component/);
  });

  it('accepts a write after the root has unmounted', () => {
    const { state, changes } = createObservedAtom(0);
    const root = mountHook(() => useRecoilState(state));
    root.unmount();
    act(() => expect(() => root.hook.current[1](1)).not.toThrow());
    expect(changes).toEqual([]);
  });

  it('keeps functions and an unchanged loadable stable across renders', () => {
    const count = createAtom(0);
    const other = createAtom(0);
    const root = mountHook(() => {
      useRecoilValue(other);
      return [
        useSetRecoilState(count),
        useRecoilState(count)[1],
        useRecoilStateLoadable(count)[1],
        useResetRecoilState(count),
        useRecoilRefresher_UNSTABLE(count),
        useGotoRecoilSnapshot(),
        useRecoilBridgeAcrossReactRoots_UNSTABLE(),
        useRecoilValueLoadable(count),
      ];
    });
    const before = root.hook.current;
    root.set(other, 1);
    expect(root.hook.current).not.toBe(before);
    root.hook.current.forEach((item, index) => expect(item).toBe(before[index]));
  });

  it('gives a new info function on each render', () => {
    const root = mountHook(useGetRecoilValueInfo_UNSTABLE);
    const before = root.hook.current;
    root.renderAgain();
    expect(root.hook.current).not.toBe(before);
  });

  it('renders useRecoilState on a read-only selector, and throws only from its setter', () => {
    const fixed = createSelector(() => 1);
    const { hook } = mountHook(() => useRecoilState(fixed));
    expect(hook.current[0]).toBe(1);
    act(() =>
      expect(() => hook.current[1](2)).toThrow(
        `Attempt to set read-only RecoilValue: ${fixed.key}`,
      ),
    );
  });

  it('refreshes a selector through the refresher hook', () => {
    let runs = 0;
    const counter = createSelector(() => ++runs);
    const { hook } = mountHook(() => [
      useRecoilValue(counter),
      useRecoilRefresher_UNSTABLE(counter),
    ]);
    act(() => hook.current[1]());
    expect(hook.current[0]).toBe(2);
  });
});
