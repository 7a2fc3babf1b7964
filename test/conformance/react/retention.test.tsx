import { act } from '@testing-library/react';
import { atomFamily, RecoilEnv, retentionZone, useRetain } from 'recoil';
import { expect, it, onTestFinished, vi } from 'vitest';
import { settleUpdates } from '../async';
import { State, Value } from '../components';
import { pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, createQuery, createObservedAtom } from './mount';

const byComponents = { retainedBy_UNSTABLE: 'components' };

function Retain({ target }) {
  useRetain(target);
  return null;
}

describeWithRoot('retention', ({ mount, strict }) => {
  /** Under StrictMode, Recoil never releases what a component has held. */
  const onRelease = (released, kept) =>
    pickByLibrary({ recoil: strict ? kept : released, ours: released });

  /** Mounts `ui` after the root, so that StrictMode does not restart the effects it starts. */
  function mountLater(ui) {
    const root = mount();
    root.show(ui);
    return root;
  }

  /** Mounts `ui`, and writes to an atom that records whether it has been released since. */
  function mountRetainer(ui, { state, life }) {
    const root = mountLater(ui);
    root.set(state, 'written');
    return { ...root, isReleased: () => life.includes('cleanup') };
  }

  it('releases an atom with its last reader, and starts it afresh on the next use', () => {
    const { state, life } = createObservedAtom('default', byComponents);
    const createReaders = (count) =>
      [0, 1].slice(0, count).map((n) => <Value key={n} node={state} />);
    const root = mountLater(createReaders(2));
    root.set(state, 'written');
    root.show(createReaders(1));
    expect([root.text(), life]).toEqual(['written', ['start']]);
    root.show(null);
    expect(life).toEqual(onRelease(['start', 'cleanup'], ['start']));
    root.show(createReaders(1));
    expect([root.text(), life]).toEqual(
      onRelease(['default', ['start', 'cleanup', 'start']], ['written', ['start']]),
    );
  });

  it('does not call onSet for a release', () => {
    const watched = createObservedAtom('default', byComponents);
    mountRetainer(<Value node={watched.state} />, watched).show(null);
    expect(watched.changes).toEqual([['written', 'default', false]]);
  });

  it('releases when the last reader unmounts in a batch that also writes', () => {
    const watched = createObservedAtom('default', byComponents);
    const root = mountRetainer(<Value node={watched.state} />, watched);
    act(() => {
      root.call(({ set }) => set(createAtom(0), 1));
      root.show(null);
    });
    expect(root.isReleased()).toBe(pickByLibrary({ recoil: false, ours: true }));
  });

  it('releases nothing when one holder is swapped for another in a single update', () => {
    const watched = createObservedAtom('default', byComponents);
    const root = mountRetainer(<Value node={watched.state} />, watched);
    root.show(<State node={watched.state} />);
    root.show(<Retain target={watched.state} />);
    root.show(<Value node={watched.state} />);
    expect([root.text(), root.isReleased()]).toEqual(['written', false]);
  });

  it('releases the node that a hook has moved away from', () => {
    const watched = createObservedAtom('default', byComponents);
    const root = mountRetainer(<Value node={watched.state} />, watched);
    root.show(<Value node={createAtom('other', byComponents)} />);
    expect(root.isReleased()).toBe(true);
  });

  it('does not release an atom that was written but never subscribed to', async () => {
    const wait = installFakeTimers();
    const watched = createObservedAtom('default', byComponents);
    const root = mountRetainer(null, watched);
    await wait(600_000);
    expect([root.read(watched.state), root.isReleased()]).toEqual(['written', false]);
  });

  it('keeps an atom for a retained selector, and releases it with that selector', () => {
    const watched = createObservedAtom('default', byComponents);
    const copy = createSelector(({ get }) => get(watched.state), byComponents);
    const viaSelector = <Value key="selector" node={copy} />;
    const root = mountRetainer([viaSelector, <Value key="atom" node={watched.state} />], watched);
    root.show([viaSelector]);
    expect(root.isReleased()).toBe(false);
    root.show(null);
    expect(root.isReleased()).toBe(onRelease(true, false));
  });

  it('keeps a dependency of a released selector that something else holds', () => {
    const watched = createObservedAtom('default', byComponents);
    const copy = createSelector(({ get }) => get(watched.state), byComponents);
    const direct = <Value key="atom" node={watched.state} />;
    const root = mountRetainer([direct, <Value key="selector" node={copy} />], watched);
    root.show([direct]);
    expect([root.text(), root.isReleased()]).toEqual(['written', false]);
  });

  it('keeps an atom for good once a selector with default retention depends on it', () => {
    const watched = createObservedAtom('default', byComponents);
    const nodes = [watched.state, createSelector(({ get }) => get(watched.state))];
    const root = mountRetainer(
      nodes.map((node) => <Value key={node.key} node={node} />),
      watched,
    );
    root.show(null);
    expect([root.read(watched.state), root.isReleased()]).toEqual(['written', false]);
  });

  it('ignores a result that arrives after its selector was released', async () => {
    const { query, answer } = createQuery(undefined, byComponents);
    const root = mountLater(<State node={query} />);
    root.show(null);
    await answer('late');
    expect(root.snapshot().getInfo_UNSTABLE(query).isActive).toBe(onRelease(false, true));
  });

  it('holds the nodes of a suspended render for two minutes', async () => {
    const wait = installFakeTimers();
    const { state, life } = createObservedAtom('default', byComponents);
    const root = mountLater(<Value node={createQuery(state, byComponents).query} />);
    root.show(null);
    await wait(119_000);
    expect(life).toEqual(['start']);
    await wait(2000);
    expect(life).toEqual(['start', 'cleanup']);
  });

  it('keeps a node across a suspended render until its reader mounts', async () => {
    const { state, life } = createObservedAtom(1, byComponents);
    const { query, answer } = createQuery(state, byComponents);
    const root = mountLater(<Value node={query} />);
    await answer('one', 1);
    expect([root.text(), life]).toEqual(['one', ['start']]);
  });

  it.each([
    ['the node', ({ state }) => state],
    ['its zone', ({ zone }) => zone],
    ['an array of nodes and zones', ({ zone }) => [createAtom(0), retentionZone(), zone]],
  ])('keeps a node while useRetain holds %s', (_, targetOf) => {
    const zone = retentionZone();
    const watched = createObservedAtom('default', { retainedBy_UNSTABLE: zone });
    const holder = <Retain key="holder" target={targetOf({ zone, state: watched.state })} />;
    const root = mountRetainer([holder, <Value key="reader" node={watched.state} />], watched);
    root.show([holder]);
    expect(root.isReleased()).toBe(false);
    root.show(null);
    expect(root.isReleased()).toBe(onRelease(true, false));
  });

  it('keeps a node while any of its zones is retained', () => {
    const zones = [retentionZone(), retentionZone()];
    const watched = createObservedAtom('default', { retainedBy_UNSTABLE: zones });
    const holders = zones.map((zone, index) => <Retain key={index} target={zone} />);
    const root = mountRetainer([...holders, <Value key="reader" node={watched.state} />], watched);
    root.show([holders[1]]);
    expect(root.isReleased()).toBe(false);
    root.show(null);
    expect(root.isReleased()).toBe(onRelease(true, false));
  });

  it('neither subscribes nor evaluates in useRetain', () => {
    const count = createAtom(0, byComponents);
    const get = vi.fn(({ get }) => get(count));
    const target = [count, createSelector(get, byComponents)];
    const Holder = vi.fn(() => useRetain(target) ?? null);
    const root = mountLater(<Holder />);
    Holder.mockClear();
    root.set(count, 1);
    expect([get.mock.calls, Holder.mock.calls]).toEqual([[], []]);
  });

  it('forgets a released family member', () => {
    const family = atomFamily({ key: createKey(), default: 0, ...byComponents });
    const member = family(1);
    const root = mountLater(<Value node={member} />);
    root.show(null);
    const useOld = () => root.read(member);
    if (onRelease(true, false)) expect(useOld).toThrow('Missing definition for RecoilValue');
    expect(family(1) === member).toBe(onRelease(false, true));
  });

  it('keeps a released family member that another root still uses', () => {
    const family = atomFamily({ key: createKey(), default: 0, ...byComponents });
    const member = family(1);
    const [first, second] = [0, 1].map(() => mountLater(<Value node={member} />));
    first.show(null);
    expect(family(1)).toBe(member);
    second.set(member, 1);
    expect(second.text()).toBe('1');
  });

  it('takes a family’s retention from its parameter', () => {
    const family = atomFamily({
      key: createKey(),
      default: 'default',
      retainedBy_UNSTABLE: (name) => (name === 'brief' ? 'components' : 'recoilRoot'),
    });
    const names = ['brief', 'lasting'];
    const createReaders = () => names.map((name) => <Value key={name} node={family(name)} />);
    const root = mountLater(createReaders());
    names.forEach((name) => root.set(family(name), 'written'));
    root.show(null);
    root.show(createReaders());
    expect(root.text()).toBe(onRelease('defaultwritten', 'writtenwritten'));
  });

  it('releases nothing without the memory flag', async () => {
    const flag = 'recoil_memory_managament_2020';
    RecoilEnv.RECOIL_GKS_ENABLED.delete(flag);
    onTestFinished(() => void RecoilEnv.RECOIL_GKS_ENABLED.add(flag));
    const watched = createObservedAtom('default', byComponents);
    const root = mountRetainer(<Value node={watched.state} />, watched);
    await settleUpdates(() => root.show(null));
    expect([root.read(watched.state), root.isReleased()]).toEqual(['written', false]);
  });
});
