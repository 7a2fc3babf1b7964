import { act } from '@testing-library/react';
import {
  snapshot_UNSTABLE,
  useGetRecoilValueInfo_UNSTABLE,
  useRecoilSnapshot,
  useSetRecoilState,
} from 'recoil';
import { beforeEach, expect, it, vi } from 'vitest';
import { Hook, State, Value } from '../components';
import { pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, createQuery, createObservedAtom } from './mount';

const getKeys = (nodes) => [...nodes].map((node) => node.key);
const listKeys = (snapshot, filter) => getKeys(snapshot.getNodes_UNSTABLE(filter));
const getModifiedKeys = (snapshot) => listKeys(snapshot, { isModified: true });

function createChain() {
  const count = createAtom(1);
  const double = createSelector(({ get }) => get(count) * 2);
  const label = createSelector(({ get }) => `${get(double)} items`);
  return { count, double, label };
}

function mountWithHook(mount, use, ui, props) {
  const hook = {};
  const root = mount(
    <>
      {ui}
      <Hook use={use} into={hook} />
    </>,
    props,
  );
  return { ...root, hook };
}

beforeEach(() => void installFakeTimers());

describeWithRoot('listing a snapshot’s nodes', ({ mount }) => {
  it('yields every node of the process in order of definition, once', () => {
    const nodes = [createSelector(() => 0), createAtom(0), createSelector(() => 0)];
    const iterator = mount().snapshot().getNodes_UNSTABLE();
    const last = [...iterator].slice(-3);
    last.forEach((node, index) => expect(node).toBe(nodes[index]));
    expect([...iterator]).toEqual([]);
  });

  it('distinguishes the nodes that the store has used, atoms first, from the rest', () => {
    const { count, double } = createChain();
    const snapshot = mount(<Value node={double} />).snapshot();
    const used = getKeys([count, double]);
    expect(listKeys(snapshot, { isInitialized: true })).toEqual(used);
    expect(listKeys(snapshot, { isInitialized: false })).toEqual(
      listKeys(snapshot).filter((key) => !used.includes(key)),
    );
  });

  it('lists the used selectors in the order of their definition', () => {
    const inner = createSelector(() => 1);
    const outer = createSelector(({ get }) => get(inner));
    const snapshot = mount(<Value node={outer} />).snapshot();
    expect(listKeys(snapshot, { isInitialized: true })).toEqual(
      getKeys(pickByLibrary({ recoil: [outer, inner], ours: [inner, outer] })),
    );
  });

  it('does not count what the root first used after the snapshot was taken', () => {
    const [early, late] = [createAtom(0), createAtom(0)];
    const root = mount(<Value node={early} />);
    const snapshot = root.snapshot();
    root.show(<Value node={late} />);
    expect(listKeys(snapshot, { isInitialized: true })).toEqual([early.key]);
    expect(snapshot.getInfo_UNSTABLE(late).isActive).toBe(false);
  });

  it('lists as modified the atoms that the last commit wrote, not their dependants', () => {
    const { count, double } = createChain();
    const other = createAtom(0);
    const root = mountWithHook(mount, useRecoilSnapshot, <Value node={double} />);
    expect(getModifiedKeys(root.hook.current)).toEqual([]);
    root.set(count, 2);
    expect(getModifiedKeys(root.hook.current)).toEqual([count.key]);
    root.set(other, 2);
    expect(getModifiedKeys(root.hook.current)).toEqual([other.key]);
    root.reset(count);
    expect(getModifiedKeys(root.hook.current)).toEqual([count.key]);
  });

  it('lists as modified a selector that settled or was refreshed', async () => {
    const { query, answer } = createQuery();
    const fixed = createSelector(() => 0);
    const ui = [query, fixed].map((node) => <State key={node.key} node={node} />);
    const root = mountWithHook(mount, useRecoilSnapshot, ui);
    await answer('done');
    expect(getModifiedKeys(root.hook.current)).toEqual([query.key]);
    root.run(({ refresh }) => refresh(fixed));
    expect(getModifiedKeys(root.hook.current)).toEqual([fixed.key]);
  });

  it('lists at first what initializeState wrote, and adds the writes of a map', () => {
    const [seeded, mapped] = [createAtom(0), createAtom(0)];
    const initializeState = ({ set }) => set(seeded, 1);
    const snapshot = mountWithHook(mount, useRecoilSnapshot, null, { initializeState }).hook
      .current;
    expect(getModifiedKeys(snapshot.map(({ set }) => set(mapped, 1)))).toEqual(
      getKeys([seeded, mapped]),
    );
    expect(getModifiedKeys(snapshot)).toEqual([seeded.key]);
  });

  it('filters nothing for isModified: false', () => {
    const count = createAtom(0);
    const snapshot = snapshot_UNSTABLE(({ set }) => set(count, 1));
    expect(listKeys(snapshot, { isModified: false })).toEqual(listKeys(snapshot));
  });
});

describeWithRoot('a node’s info', ({ mount }) => {
  const summarizeInfo = (info) => ({
    type: info.type,
    contents: info.loadable?.contents,
    flags: ['isActive', 'isSet', 'isModified'].filter((flag) => info[flag]),
    deps: getKeys(info.deps),
    dependants: getKeys(info.subscribers.nodes).sort(),
  });

  it('evaluates and initialises nothing', () => {
    const { state, life } = createObservedAtom(1);
    const get = vi.fn(({ get }) => get(state));
    const copy = createSelector(get);
    const root = mountWithHook(mount, useGetRecoilValueInfo_UNSTABLE);
    for (const getInfo of [root.hook.current, root.snapshot().getInfo_UNSTABLE]) {
      const unused = { flags: [], deps: [], dependants: [] };
      expect(summarizeInfo(getInfo(state))).toEqual({ type: 'atom', contents: 1, ...unused });
      expect(summarizeInfo(getInfo(copy))).toEqual({ type: 'selector', ...unused });
      expect(getInfo(copy).loadable).toBeUndefined();
    }
    expect([life, get.mock.calls]).toEqual([[], []]);
  });

  it.each([
    ['a snapshot', () => useRecoilSnapshot().getInfo_UNSTABLE],
    ['the hook', useGetRecoilValueInfo_UNSTABLE],
  ])('gives values, flags, direct dependencies and all dependants, from %s', (_, useGetInfo) => {
    const { count, double, label } = createChain();
    const root = mountWithHook(mount, useGetInfo, <Value node={label} />);
    root.set(count, 2);
    expect([count, double, label].map((node) => summarizeInfo(root.hook.current(node)))).toEqual([
      {
        type: 'atom',
        contents: 2,
        flags: ['isActive', 'isSet', 'isModified'],
        deps: [],
        dependants: getKeys([double, label]).sort(),
      },
      {
        type: 'selector',
        contents: 4,
        flags: ['isActive'],
        deps: [count.key],
        dependants: [label.key],
      },
      {
        type: 'selector',
        contents: '4 items',
        flags: ['isActive'],
        deps: [double.key],
        dependants: [],
      },
    ]);
    root.set(createAtom(0), 1);
    expect(summarizeInfo(root.hook.current(count)).flags).toEqual(['isActive', 'isSet']);
    root.reset(count);
    expect(summarizeInfo(root.hook.current(count)).flags).toEqual(['isActive', 'isModified']);
  });

  it('gives the dependencies as last seen', () => {
    const [isLeft, left, right] = [createAtom(true), createAtom('left'), createAtom('right')];
    const side = createSelector(({ get }) => get(get(isLeft) ? left : right));
    const root = mountWithHook(mount, useGetRecoilValueInfo_UNSTABLE, <Value node={side} />);
    root.set(isLeft, false);
    expect(getKeys(root.hook.current(side).deps)).toEqual(getKeys([isLeft, right]));
    expect(getKeys(root.hook.current(left).subscribers.nodes)).toEqual([]);
  });

  it('names one component per mounted reading hook, and none in a snapshot', () => {
    const count = createAtom(0);
    const root = mountWithHook(
      mount,
      useGetRecoilValueInfo_UNSTABLE,
      <>
        <Value node={count} />
        <State node={count} />
        <Hook use={() => useSetRecoilState(count)} />
      </>,
    );
    const getComponents = (getInfo) => [...getInfo(count).subscribers.components];
    const component = { name: expect.any(String) };
    expect(getComponents(root.hook.current)).toEqual([component, component]);
    expect(getComponents(root.snapshot().getInfo_UNSTABLE)).toEqual([]);
    root.show(null);
    expect(getComponents(root.hook.current)).toEqual([]);
  });

  it('comes from the committed state when the hook gives it', () => {
    const count = createAtom(0);
    const root = mountWithHook(mount, useGetRecoilValueInfo_UNSTABLE, <Value node={count} />);
    const getStoredKeys = () => {
      const { loadable, isSet } = root.hook.current(count);
      return [loadable.contents, isSet];
    };
    act(() => {
      root.call(({ set }) => set(count, 1));
      expect(getStoredKeys()).toEqual([0, false]);
    });
    expect(getStoredKeys()).toEqual([1, true]);
  });

  it('keeps its fields when spread', () => {
    const copy = { ...snapshot_UNSTABLE().getInfo_UNSTABLE(createAtom(0)) };
    const all = ['deps', 'isActive', 'isModified', 'isSet', 'loadable', 'subscribers', 'type'];
    expect(Object.keys(copy).sort()).toEqual(pickByLibrary({ recoil: ['type'], ours: all }));
  });
});
