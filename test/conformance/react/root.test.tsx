import { act } from '@testing-library/react';
import { Suspense } from 'react';
import {
  RecoilRoot,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilCallback,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilStateLoadable,
  useRecoilStoreID,
  useRecoilTransaction_UNSTABLE,
  useRecoilValue,
  useRecoilValueLoadable,
  useResetRecoilState,
  useSetRecoilState,
} from 'recoil';
import { expect, it, vi } from 'vitest';
import { ErrorBoundary, Hook, Value } from '../components';
import { pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, createQuery, createObservedAtom } from './mount';

describeWithRoot('RecoilRoot', ({ mount, mountHook, render, logs, perRender }) => {
  it('has a store of its own', () => {
    const count = createAtom(0);
    const [first, second] = [0, 1].map(() => mount(<Value node={count} />));
    first.set(count, 1);
    expect([first.text(), second.text()]).toEqual(['1', '0']);
  });

  it('adds no DOM and no Suspense boundary', () => {
    const wrapInRoot = (node) => (
      <Suspense fallback="outer">
        <RecoilRoot>
          <Value node={node} />
        </RecoilRoot>
      </Suspense>
    );
    expect(render(wrapInRoot(createAtom('text'))).container.innerHTML).toBe('text');
    expect(render(wrapInRoot(createQuery().query)).container.innerHTML).toBe('outer');
  });

  it('hides an outer root entirely', () => {
    const count = createAtom(0);
    const inner = {};
    const root = mount(
      <>
        <Value node={count} />
        <RecoilRoot>
          <Hook use={() => useRecoilState(count)} into={inner} />
        </RecoilRoot>
      </>,
      { initializeState: ({ set }) => set(count, 1) },
    );
    expect([root.text(), inner.current[0]]).toEqual(['1', 0]);
    act(() => inner.current[1](2));
    root.set(count, 3);
    expect([root.text(), inner.current[0]]).toEqual(['3', 2]);
  });

  it('only renders its children under another root when override is false', () => {
    const { state, life } = createObservedAtom(0);
    const initializeState = vi.fn();
    const inner = {};
    const root = mount();
    root.show(
      <RecoilRoot override={false} initializeState={initializeState}>
        <Hook use={() => [useRecoilStoreID(), useSetRecoilState(state)]} into={inner} />
      </RecoilRoot>,
    );
    act(() => inner.current[1](1));
    root.show(<Value node={state} />);
    expect([inner.current[0], root.text(), life]).toEqual([root.storeID, '1', ['start']]);
    expect(initializeState).not.toHaveBeenCalled();
  });

  it('is a normal root when override is false and there is no other', () => {
    const count = createAtom(0);
    const props = { override: false, initializeState: ({ set }) => set(count, 1) };
    expect(mount(<Value node={count} />, props).text()).toBe('1');
  });

  it('runs initializeState in the first render, and not again', () => {
    const count = createAtom(0);
    const initializeState = vi.fn(({ set }) => set(count, 1));
    const onRender = vi.fn();
    const root = mount(<Value node={count} onRender={onRender} />, { initializeState });
    expect(onRender.mock.calls[0]).toEqual([1]);
    root.set(count, 2);
    root.show(<Value node={count} />);
    expect(root.text()).toBe('2');
    // React 19 keeps refs between the two calls of a StrictMode render; React 18 does not.
    expect([1, perRender]).toContain(initializeState.mock.calls.length);
  });

  it('lets initializeState read, reset and write selectors', () => {
    const [count, cleared, copy] = [createAtom(0), createAtom('default'), createAtom(0)];
    const double = createSelector(({ get }) => get(count) * 2, {
      set: ({ set }, value) => set(count, value / 2),
    });
    const initializeState = ({ set, reset, getLoadable }) => {
      set(double, 6);
      set(copy, getLoadable(double).contents);
      set(cleared, 'written');
      reset(cleared);
    };
    const root = mount(null, { initializeState });
    expect([count, copy, cleared].map(root.read)).toEqual([3, 6, 'default']);
  });

  it('has a constant store id of its own, which its effects get', () => {
    const ids = new Set();
    const count = createAtom(0, { effects: [({ storeID }) => void ids.add(storeID)] });
    const root = mountHook(() => [useRecoilStoreID(), useRecoilValue(count)]);
    root.set(count, 1);
    expect(root.hook.current).toEqual([root.storeID, 1]);
    expect([...ids]).toEqual([root.storeID]);
    expect(root.storeID).toBeTypeOf('number');
    expect(mount().storeID).not.toBe(root.storeID);
  });

  it('stops its effects after a second if React never mounts it', async () => {
    const wait = installFakeTimers();
    const { state, life } = createObservedAtom(0);
    function Broken() {
      useRecoilValue(state);
      throw new Error('broken');
    }
    render(
      <ErrorBoundary>
        <RecoilRoot>
          <Broken />
        </RecoilRoot>
      </ErrorBoundary>,
    );
    logs.take();
    const countRunning = () =>
      life.reduce((count, event) => count + (event === 'start' ? 1 : -1), 0);
    const runningCount = countRunning();
    expect(runningCount).toBeGreaterThan(0);
    await wait(1000);
    expect(countRunning()).toBe(pickByLibrary({ recoil: runningCount, ours: 0 }));
  });

  it('keeps a value without readers, and cleans up when it unmounts', () => {
    const { state, life } = createObservedAtom(0);
    const root = mount();
    root.show(<Value node={state} />);
    root.set(state, 1);
    root.show(null);
    root.show(<Value node={state} />);
    expect([root.text(), life]).toEqual(['1', ['start']]);
    root.unmount();
    expect(life).toEqual(['start', 'cleanup']);
  });
});

describeWithRoot('outside a root', ({ render, mount, logs }) => {
  const noRoot = 'must be used inside a <RecoilRoot>';
  function renderBare(use) {
    const hook = {};
    render(<Hook use={use} into={hook} />);
    return hook.current;
  }

  it.each(
    Object.entries({
      useRecoilValue,
      useRecoilState,
      useRecoilValueLoadable,
      useRecoilStateLoadable,
      useRecoilSnapshot,
    }),
  )('%s throws during render', (_, use) => {
    const count = createAtom(0);
    expect(() => renderBare(() => use(count))).toThrow(noRoot);
    logs.take();
  });

  it.each([
    ['a setter', useSetRecoilState],
    ['a resetter', useResetRecoilState],
    [
      'a transaction',
      (node) =>
        useRecoilTransaction_UNSTABLE(
          ({ set }) =>
            () =>
              set(node, 1),
        ),
    ],
    ['a callback', (node) => useRecoilCallback((api) => () => api.snapshot.getLoadable(node))],
  ])('%s renders, and throws when called', (_, use) => {
    const count = createAtom(0);
    const call = renderBare(() => use(count));
    expect(() => call(1)).toThrow(noRoot);
  });

  it('the store id is a placeholder that no root has', () => {
    const id = renderBare(useRecoilStoreID);
    expect(id).toBeTypeOf('number');
    expect(id).not.toBe(mount().storeID);
  });
});

describeWithRoot('the bridge', ({ mount, render }) => {
  function mountBridged(node) {
    const [bridge, guest] = [{}, {}];
    const host = mount(
      <>
        <Hook use={useRecoilBridgeAcrossReactRoots_UNSTABLE} into={bridge} />
        <Value node={node} />
      </>,
    );
    const Bridge = bridge.current;
    const view = render(
      <Bridge>
        <Hook use={() => [useRecoilStoreID(), useSetRecoilState(node)]} into={guest} />
        <Value node={node} />
      </Bridge>,
    );
    const [storeID, set] = guest.current;
    return { host, guest: { ...view, storeID, set, text: () => view.container.textContent } };
  }

  it('gives another React root the same store, and updates reach both', () => {
    const count = createAtom(0);
    const { host, guest } = mountBridged(count);
    expect(guest.storeID).toBe(host.storeID);
    host.set(count, 1);
    expect([host.text(), guest.text()]).toEqual(['1', '1']);
    act(() => guest.set((n) => n + 1));
    expect([host.text(), guest.text()]).toEqual(['2', '2']);
  });

  it('commits a write from the other React root once', () => {
    const { state, changes } = createObservedAtom(0);
    const { guest } = mountBridged(state);
    act(() => guest.set(1));
    expect(changes).toEqual([[1, 0, false]]);
  });

  it('leaves the host’s atom effects running when it unmounts', () => {
    const { state, life, changes } = createObservedAtom(0);
    const { host, guest } = mountBridged(state);
    life.length = 0;
    guest.unmount();
    host.set(state, 1);
    expect(life).toEqual(pickByLibrary({ recoil: ['cleanup', 'start'], ours: [] }));
    expect([host.text(), changes]).toEqual(['1', [[1, 0, false]]]);
  });
});
