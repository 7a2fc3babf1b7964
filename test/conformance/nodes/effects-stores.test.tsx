import { waitFor } from '@testing-library/react';
import { snapshot_UNSTABLE } from 'recoil';
import { describe, expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { watchConsole } from '../console';
import { describeRoots, LOADING, createAtom, readFresh } from './root';

watchConsole();

/** An atom whose effect records its runs and cleanups, then does `more`. */
function createRecordedAtom(more = () => {}) {
  const events = [];
  const runs = [];
  const recordEffect = (effect) => {
    runs.push({ ...effect, value: effect.getLoadable(effect.node).contents });
    events.push(effect.trigger);
    more(effect, runs.length);
    return () => events.push('cleanup');
  };
  return { node: createAtom('default', { effects: [recordEffect] }), events, runs };
}

describeRoots('effects and initializeState', ({ mount, strict }) => {
  const createInitializeProps = (node) => ({ initializeState: ({ set }) => set(node, 'root') });

  it('run in a temporary store, are cleaned up, and run in the root', () => {
    const { node, events, runs } = createRecordedAtom();
    const root = mount({ ...createInitializeProps(node), reading: [node] });
    // Whether StrictMode's second render initialises again depends on the version of React.
    expect(events.join(' ')).toMatch(
      strict ? /^(set cleanup ){1,2}get cleanup get$/ : /^set cleanup get$/,
    );
    expect(runs[0].storeID).not.toBe(root.storeID);
    expect(runs.at(-1)).toMatchObject({ storeID: root.storeID, value: 'root' });
    expect(root.read(node)).toBe('root');
  });

  it('run in the root when it mounts, if nothing reads the atom', () => {
    const { node, events, runs } = createRecordedAtom();
    const root = mount(createInitializeProps(node));
    expect(events.at(-1)).toBe('get');
    expect(runs.at(-1)).toMatchObject({ storeID: root.storeID, value: 'root' });
  });

  it("give the effect's value the last word", () => {
    const { node } = createRecordedAtom(({ setSelf }) => setSelf('effect'));
    const root = mount({ ...createInitializeProps(node), reading: [node] });
    expect(new Set(root.renders(node))).toEqual(new Set(['effect']));
  });

  it("give the effect's promise the last word", async () => {
    const { node } = createRecordedAtom(({ setSelf }) => setSelf(Promise.resolve('effect')));
    const root = mount({ ...createInitializeProps(node), reading: [node] });
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates();
    expect(root.read(node)).toBe('effect');
  });

  it('keep the initial write from onSet, and report it as the first old value', () => {
    const onChange = vi.fn();
    const { node } = createRecordedAtom(({ onSet }) => onSet(onChange));
    const root = mount({ ...createInitializeProps(node), reading: [node] });
    root.set(node, 'written');
    expect(onChange.mock.calls).toEqual([['written', 'root', false]]);
  });
});

describe('effects in a fresh snapshot', () => {
  it('run once, and lose to the initial write', () => {
    const { node, events } = createRecordedAtom(({ setSelf }) => setSelf('effect'));
    expect(readFresh(node, ({ set }) => set(node, 'written'))).toBe('written');
    expect(events).toEqual(['set']);
  });

  it('are cleaned up when it is released', async () => {
    const { node, events } = createRecordedAtom();
    const snapshot = snapshot_UNSTABLE();
    const release = snapshot.retain();
    snapshot.getLoadable(node);
    await settleUpdates();
    expect(events).toEqual(['get']);
    release();
    await waitFor(() => expect(events).toEqual(['get', 'cleanup']));
  });
});

describeRoots("effects in a root's snapshot", ({ mount }) => {
  it('do not run again if the root had started them', () => {
    const { node, events } = createRecordedAtom(({ setSelf }) => setSelf('effect'));
    const root = mount();
    root.read(node);
    expect(root.snapshot().getLoadable(node).contents).toBe('effect');
    expect(events).toEqual(['get']);
  });

  it('run there for an atom that is new to it, and again in the root', () => {
    const { node, runs } = createRecordedAtom(({ setSelf }, run) => setSelf(`run ${run}`));
    const root = mount();
    const snapshot = root.snapshot();
    expect(snapshot.getLoadable(node).contents).toBe('run 1');
    expect(root.read(node)).toBe('run 2');
    expect(runs).toMatchObject([
      { storeID: snapshot.getStoreID(), parentStoreID_UNSTABLE: root.storeID },
      { storeID: root.storeID, parentStoreID_UNSTABLE: undefined },
    ]);
  });
});

describeRoots('effects of an atom', ({ mount, strict }) => {
  it("in the root's first render are restarted by StrictMode alone", () => {
    const { node, events } = createRecordedAtom(({ setSelf }, run) => setSelf(`run ${run}`));
    const root = mount({ reading: [node] });
    expect(events).toEqual(strict ? ['get', 'cleanup', 'get'] : ['get']);
    expect(root.read(node)).toBe(strict ? 'run 2' : 'run 1');
  });

  it('lose their onSet handlers when they are cleaned up', () => {
    const onSetCalls = [];
    const { node } = createRecordedAtom(({ onSet }, run) => onSet(() => onSetCalls.push(run)));
    mount({ reading: [node] }).set(node, 'written');
    expect(onSetCalls).toEqual([strict ? 2 : 1]);
  });

  it('that is first used later run once', () => {
    const { node, events } = createRecordedAtom();
    mount().read(node);
    expect(events).toEqual(['get']);
  });
});
