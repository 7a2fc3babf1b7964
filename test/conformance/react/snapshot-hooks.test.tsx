import { act } from '@testing-library/react';
import { useRecoilSnapshot, useRecoilValue } from 'recoil';
import { expect, it, vi } from 'vitest';
import { Hook, State, Value } from '../components';
import { createDeferred } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, Observer, createQuery } from './mount';

const readContents = (snapshot, node) => snapshot.getLoadable(node).contents;

describeWithRoot('useRecoilSnapshot', ({ mount, mountHook }) => {
  it('gives a new snapshot after every commit, and leaves the earlier one as it was', () => {
    const count = createAtom(0);
    const root = mountHook(useRecoilSnapshot);
    const before = root.hook.current;
    const release = before.retain();
    root.set(count, 1);
    const after = root.hook.current;
    expect([readContents(before, count), readContents(after, count)]).toEqual([0, 1]);
    expect(after.getID()).not.toBe(before.getID());
    root.renderAgain();
    expect(root.hook.current).toBe(after);
    release();
  });

  it('shares its id with other snapshots of that state, but not the root’s store id', () => {
    const root = mountHook(useRecoilSnapshot);
    root.set(createAtom(0), 1);
    expect(root.snapshot().getID()).toBe(root.hook.current.getID());
    expect(root.hook.current.getStoreID()).not.toBe(root.storeID);
    expect(root.snapshot().getStoreID()).not.toBe(root.storeID);
  });

  it('gives a new snapshot when an async selector settles', async () => {
    const { query, answer } = createQuery();
    const hook = {};
    mount(
      <>
        <Hook use={useRecoilSnapshot} into={hook} />
        <State node={query} />
      </>,
    );
    const before = hook.current;
    await answer('done');
    expect(hook.current).not.toBe(before);
    expect(readContents(hook.current, query)).toBe('done');
  });

  it('trails the value hooks by one render', () => {
    const count = createAtom(0);
    const seen = new Set();
    const use = () =>
      seen.add(`${useRecoilValue(count)}/${readContents(useRecoilSnapshot(), count)}`);
    mountHook(use).set(count, 1);
    expect([...seen]).toEqual(['0/0', '1/0', '1/1']);
  });

  it('retains the snapshot while in use and for 10 ms after', async () => {
    const wait = installFakeTimers();
    const root = mountHook(useRecoilSnapshot);
    root.set(createAtom(0), 1);
    const first = root.hook.current;
    await wait(1000);
    expect(first.isRetained()).toBe(true);
    root.set(createAtom(0), 1);
    const second = root.hook.current;
    await wait(9);
    expect(first.isRetained()).toBe(true);
    await wait(1);
    expect(first.isRetained()).toBe(false);
    root.unmount();
    await wait(10);
    expect(second.isRetained()).toBe(false);
  });

  it('retains the snapshot of a render that suspends, for up to two minutes', async () => {
    const wait = installFakeTimers();
    const never = createDeferred().promise;
    let snapshot;
    mount(
      <Hook
        use={() => {
          snapshot = useRecoilSnapshot();
          throw never;
        }}
      />,
    );
    await wait(119_000);
    expect(snapshot.isRetained()).toBe(true);
    await wait(2000);
    expect(snapshot.isRetained()).toBe(false);
  });
});

describeWithRoot('a transaction observer', ({ mount }) => {
  function observeCommits(node) {
    const commits = [];
    const onCommit = ({ snapshot, previousSnapshot }) =>
      void commits.push([readContents(previousSnapshot, node), readContents(snapshot, node)]);
    return { commits, observer: <Observer onCommit={onCommit} /> };
  }

  it('is called once per commit, with the states before and after', () => {
    const count = createAtom(0);
    const { commits, observer } = observeCommits(createSelector(({ get }) => get(count) * 10));
    const root = mount(observer);
    act(() => [1, 2].forEach((n) => root.call(({ set }) => set(count, n))));
    root.reset(count);
    expect(commits).toEqual([
      [0, 20],
      [20, 0],
    ]);
  });

  it('is not called on mount, for initialisation, or for a write that does nothing', () => {
    const stored = createAtom(0, { effects: [({ setSelf }) => setSelf(1)] });
    const seeded = createAtom(0);
    const onCommit = vi.fn();
    const root = mount(
      <>
        <Observer onCommit={onCommit} />
        <Value node={stored} />
      </>,
      { initializeState: ({ set }) => set(seeded, 1) },
    );
    root.set(seeded, 1);
    root.reset(createAtom(0));
    expect(onCommit).not.toHaveBeenCalled();
  });

  it('calls the latest function, and none after unmounting', () => {
    const count = createAtom(0);
    const [first, second] = [vi.fn(), vi.fn()];
    const root = mount(<Observer onCommit={first} />);
    root.show(<Observer onCommit={second} />);
    root.set(count, 1);
    root.show(null);
    root.set(count, 2);
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1]);
  });

  it('gets snapshots that last for the call, and longer if it retains them', async () => {
    const wait = installFakeTimers();
    let observedSnapshots, release;
    const onCommit = (snapshots) => {
      observedSnapshots = snapshots;
      release = snapshots.previousSnapshot.retain();
    };
    mount(<Observer onCommit={onCommit} />).set(createAtom(0), 1);
    const getRetainedFlags = () => [
      observedSnapshots.previousSnapshot.isRetained(),
      observedSnapshots.snapshot.isRetained(),
    ];
    await wait(10);
    expect(getRetainedFlags()).toEqual([true, false]);
    release();
    expect(getRetainedFlags()).toEqual([false, false]);
  });

  it('is called for a write that it makes itself as the next commit', () => {
    const count = createAtom(0);
    const { commits, observer } = observeCommits(count);
    const roundUp = ({ snapshot }) => {
      if (readContents(snapshot, count) === 9) root.call(({ set }) => set(count, 10));
    };
    const root = mount(
      <>
        {observer}
        <Observer onCommit={roundUp} />
      </>,
    );
    root.set(count, 9);
    expect(commits).toEqual([
      [0, 9],
      [9, 10],
    ]);
  });
});
