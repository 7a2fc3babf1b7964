import { snapshot_UNSTABLE } from 'recoil';
import { expect, it } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import { describeRoots, LOADING, createAtom, createSelector, readFresh } from './root';

const logs = watchConsole();

describeRoots('a cycle', ({ mount }) => {
  it('is an error state that lists the keys, until an input breaks it', () => {
    const closed = createAtom(true);
    const a = createSelector(({ get }) => get(b));
    const b = createSelector(({ get }) => (get(closed) ? get(a) : 'open'));
    const root = mount();
    expect(root.read(a).failure.message).toContain(`circular dependencies: ${a.key} → ${b.key}`);
    root.set(closed, false);
    expect(root.read(a)).toBe('open');
  });

  it('may be a selector that reads itself', () => {
    const node = createSelector(({ get }) => get(node));
    expect(readFresh(node).failure.message).toContain(`circular dependencies: ${node.key}`);
  });

  it('is found when a write closes it through a selector that already has a result', () => {
    const closed = createAtom(false);
    const a = createSelector(({ get }) => (get(closed) ? get(b) + 1 : 0));
    const b = createSelector(({ get }) => get(a) + 1);
    const snapshot = snapshot_UNSTABLE(({ getLoadable, set }) => {
      expect(getLoadable(b).contents).toBe(1);
      set(closed, true);
      expect(() => getLoadable(a).getValue()).toThrow('circular dependencies');
    });
    const opened = snapshot.map(({ set }) => set(closed, false));
    expect(opened.getLoadable(b).contents).toBe(1);
  });

  it('is not seen in two selectors that take turns to read each other', () => {
    const aLeads = createAtom(true);
    const a = createSelector(({ get }) => (get(aLeads) ? 1 : get(b) + 1));
    const b = createSelector(({ get }) => (get(aLeads) ? get(a) + 1 : 10));
    const root = mount({ reading: [a, b] });
    root.set(aLeads, false);
    expect([root.read(a), root.read(b)]).toEqual([11, 10]);
    root.set(aLeads, true);
    expect([root.read(a), root.read(b)]).toEqual([1, 2]);
  });
});

describeRoots('a cycle that crosses an await', ({ mount }) => {
  /** Gives up after 100 runs, so that a library which spins cannot hang the test. */
  function createAsyncCycle() {
    let runs = 0;
    const a = createSelector(async ({ get }) => {
      if (++runs > 100) return 'spinning';
      await null;
      return get(b);
    });
    const b = createSelector(({ get }) => get(a));
    return a;
  }

  it('stays loading in a snapshot', async () => {
    expect(await getPromiseState(snapshot_UNSTABLE().getPromise(createAsyncCycle()))).toBe(
      'pending',
    );
  });

  it('stays loading for a component, without running again and again', async () => {
    const node = createAsyncCycle();
    const root = mount({ reading: [node] });
    await settleUpdates();
    expect(root.read(node)).toBe(pickByLibrary({ recoil: 'spinning', ours: LOADING }));
    expect(logs.take().length > 0).toBe(pickByLibrary({ recoil: true, ours: false }));
  });
});
