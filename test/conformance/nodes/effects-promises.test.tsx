import { DefaultValue, snapshot_UNSTABLE } from 'recoil';
import { expect, it, vi } from 'vitest';
import { getPromiseState, settleUpdates, collectUnhandledRejections } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import {
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createQuery,
  getState,
} from './root';

watchConsole();
const error = new Error('failed');

describeRoots('an atom that an effect gives a promise', ({ mount }) => {
  function createLoadingAtom() {
    const { promise, resolve, reject } = createDeferred();
    const [own, other] = [vi.fn(), vi.fn()];
    const loadValue = ({ setSelf, onSet }) => {
      setSelf(promise);
      onSet(own);
    };
    const node = createAtom('default', { effects: [loadValue, ({ onSet }) => onSet(other)] });
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    return { node, root, resolve, reject, own, other };
  }

  it('gets its value in a commit that only the other effects receive', async () => {
    const { node, root, resolve, own, other } = createLoadingAtom();
    const handedOut = root.loadable(node).contents;
    await settleUpdates(() => resolve('loaded'));
    expect(root.read(node)).toBe('loaded');
    expect(root.commits).toEqual([[node.key]]);
    expect(other.mock.calls).toEqual([['loaded', expect.any(DefaultValue), false]]);
    expect(own).not.toHaveBeenCalled();
    expect(await getPromiseState(handedOut)).toEqual({ value: 'loaded' });
  });

  it('holds up the selectors that read it', async () => {
    const { node, root, resolve } = createLoadingAtom();
    const upper = createSelector(({ get }) => get(node).toUpperCase());
    expect(root.read(upper)).toBe(LOADING);
    await settleUpdates(() => resolve('loaded'));
    expect(root.read(upper)).toBe('LOADED');
  });

  it('fails when it rejects, with no onSet and no unhandled rejection', async () => {
    const { node, root, reject, own, other } = createLoadingAtom();
    const unhandled = await collectUnhandledRejections(() => settleUpdates(() => reject(error)));
    expect(root.read(node)).toEqual(createFailure(error));
    expect([...own.mock.calls, ...other.mock.calls]).toEqual([]);
    expect(unhandled).toEqual(pickByLibrary({ recoil: [error], ours: [] }));
  });

  it('resets when it yields a DefaultValue', async () => {
    const { node, root, resolve } = createLoadingAtom();
    await settleUpdates(() => resolve(new DefaultValue()));
    expect(root.read(node)).toBe('default');
    expect(root.info(node).isSet).toBe(false);
  });

  it('promises its default, not the marker, when it yields a DefaultValue', async () => {
    const { node, root, resolve } = createLoadingAtom();
    const promised = root.snapshot().getPromise(node);
    await settleUpdates(() => resolve(new DefaultValue()));
    expect(await promised).toEqual(
      pickByLibrary({ recoil: expect.any(DefaultValue), ours: 'default' }),
    );
  });

  it.each([
    ['written', (root, node) => root.set(node, 'written'), 'written'],
    ['reset', (root, node) => root.reset(node), 'default'],
  ])('drops the result if it was %s meanwhile', async (_, write, expected) => {
    const { node, root, resolve } = createLoadingAtom();
    write(root, node);
    await settleUpdates(() => resolve('late'));
    expect(root.read(node)).toBe(expected);
  });

  it('can be overtaken by a later setSelf, which releases its readers', async () => {
    let push;
    const subscribeToSource = ({ setSelf }) => {
      setSelf(new Promise(() => {}));
      push = setSelf;
    };
    const node = createAtom('default', { effects: [subscribeToSource] });
    const upper = createSelector(({ get }) => get(node).toUpperCase());
    const root = mount();
    expect(root.read(upper)).toBe(LOADING);
    await settleUpdates(() => push('pushed'));
    expect(root.read(upper)).toBe('PUSHED');
  });

  it('settles in a snapshot that was taken while it was loading', async () => {
    const { node, root, resolve } = createLoadingAtom();
    const snapshot = root.snapshot();
    const release = snapshot.retain();
    await settleUpdates(() => resolve('loaded'));
    expect(getState(snapshot.getLoadable(node))).toBe(
      pickByLibrary({ recoil: LOADING, ours: 'loaded' }),
    );
    release();
  });

  it('fails in such a snapshot too, and so do the selectors that read it', async () => {
    const { node, root, reject } = createLoadingAtom();
    const reader = createSelector(({ get }) => get(node));
    const snapshot = root.snapshot();
    const release = snapshot.retain();
    await collectUnhandledRejections(() => settleUpdates(() => reject(error)));
    const expected = pickByLibrary({ recoil: LOADING, ours: createFailure(error) });
    expect(getState(snapshot.getLoadable(node))).toEqual(expected);
    await collectUnhandledRejections(() =>
      expect(getState(snapshot.getLoadable(reader))).toEqual(expected),
    );
    release();
  });

  it('settles in a snapshot that started the effect itself', async () => {
    const node = createAtom('default', { effects: [({ setSelf }) => setSelf(Promise.resolve(1))] });
    const snapshot = snapshot_UNSTABLE();
    const release = snapshot.retain();
    expect(await snapshot.getPromise(node)).toBe(1);
    expect(getState(snapshot.getLoadable(node))).toBe(1);
    release();
  });

  it('is not left loading by going to such a snapshot', async () => {
    const { node, root, resolve } = createLoadingAtom();
    const snapshot = root.snapshot();
    const release = snapshot.retain();
    await settleUpdates(() => resolve('loaded'));
    root.set(node, 'written');
    root.goto(snapshot);
    await settleUpdates();
    expect(root.read(node)).toBe(pickByLibrary({ recoil: LOADING, ours: 'loaded' }));
    release();
  });

  it('stays loading for an effect that has only asked for its promise', async () => {
    const { promise, resolve } = createDeferred();
    let promised;
    const effects = [
      ({ setSelf }) => setSelf(promise),
      ({ node, getPromise }) => void (promised = getPromise(node)),
    ];
    expect(mount().read(createAtom('default', { effects }))).toBe(LOADING);
    await settleUpdates(() => resolve('loaded'));
    expect(await getPromiseState(promised)).toEqual({ value: 'loaded' });
  });
});

describeRoots('an effect that starts from an async selector', ({ mount }) => {
  it('gives the atom its value, and then leaves it alone', async () => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const node = createAtom('default', {
      effects: [({ setSelf, getPromise }) => setSelf(getPromise(query))],
    });
    const root = mount({ reading: [node] });
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates(() => requests[0].resolve('loaded'));
    root.set(input, 2);
    expect(root.read(node)).toBe('loaded');
    expect(requests).toHaveLength(1);
  });

  it('may throw the promise of its loadable, which then supplies the value', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const node = createAtom('default', {
      effects: [({ setSelf, getLoadable }) => setSelf(getLoadable(query).getValue())],
    });
    const root = mount();
    const failed = createFailure(expect.any(Promise));
    expect(root.read(node)).toEqual(pickByLibrary({ recoil: failed, ours: LOADING }));
    await settleUpdates(() => requests[0].resolve('loaded'));
    expect(root.read(node)).toEqual(pickByLibrary({ recoil: failed, ours: 'loaded' }));
  });
});
