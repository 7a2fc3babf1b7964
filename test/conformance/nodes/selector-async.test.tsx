import { expect, it, vi } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  LOADING,
  createAtom,
  createSelector,
  createPendingSelector,
  createQuery,
  sharedCache,
} from './root';

watchConsole();
const getInputs = (requests) => requests.map(({ input }) => input);

describeRoots('an execution in flight', ({ mount }) => {
  /** A selector that reads `input` only once the test opens the gate. */
  function createLateReader(input) {
    const gate = createDeferred();
    const [node, getter] = createCountedSelector(async ({ get }) => {
      await gate.promise;
      return get(input);
    });
    return { node, getter, open: () => settleUpdates(gate.resolve) };
  }

  it('reads the state at which it started', async () => {
    const [first, second] = [createAtom('old'), createAtom('old')];
    const gate = createDeferred();
    const seen = [];
    const node = createSelector(async ({ get }) => {
      const early = get(first);
      await gate.promise;
      seen.push(`${early} ${get(second)}`);
    });
    mount({ reading: [node] }).callback(({ set }) => {
      set(first, 'new');
      set(second, 'new');
    });
    await settleUpdates(gate.resolve);
    expect(seen).toEqual(['old old', 'new new']);
  });

  it('is joined by other roots and snapshots with the same inputs', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const roots = [
      mount({ ...sharedCache, reading: [query] }),
      mount({ ...sharedCache, reading: [query] }),
    ];
    const inSnapshot = roots[0].snapshot().getPromise(query);
    expect(requests).toHaveLength(1);
    await settleUpdates(() => requests[0].resolve('done'));
    expect([...roots.map((root) => root.read(query)), await inSnapshot]).toEqual(
      Array(3).fill('done'),
    );
  });

  it('is not joined by a store with other inputs', async () => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const first = mount({ reading: [query] });
    const second = mount({ reading: [query], initializeState: ({ set }) => set(input, 2) });
    expect(getInputs(requests)).toEqual([1, 2]);
    await settleUpdates(() => requests[1].resolve('two'));
    expect([first.read(query), second.read(query)]).toEqual([LOADING, 'two']);
  });

  it('is left by a store that differs in a dependency found later', async () => {
    const input = createAtom('first');
    const { node, getter, open } = createLateReader(input);
    const first = mount({ ...sharedCache, reading: [node] });
    const second = mount({
      ...sharedCache,
      reading: [node],
      initializeState: ({ set }) => set(input, 'second'),
    });
    expect(getter).toHaveBeenCalledOnce();
    await open();
    expect([first.read(node), second.read(node)]).toEqual(['first', 'second']);
    expect(getter).toHaveBeenCalledTimes(2);
  });

  it('is replaced if an atom changed before the getter came to read it', async () => {
    const input = createAtom('old');
    const { node, open } = createLateReader(input);
    const root = mount({ reading: [node] });
    root.set(input, 'new');
    await open();
    expect(root.read(node)).toBe('new');
    expect(root.renders(node)).not.toContain('old');
  });

  it("starts an atom's effects in the root, once, when it reads the atom after a write", async () => {
    const effect = vi.fn(({ setSelf }) => setSelf(Promise.resolve('loaded')));
    const input = createAtom('default', { effects: [effect] });
    const { node, open } = createLateReader(input);
    const root = mount();
    root.read(node);
    root.set(createAtom(0), 1);
    await open();
    const value = pickByLibrary({ recoil: 'default', ours: 'loaded' });
    expect([root.read(node), root.read(input)]).toEqual([value, value]);
    expect(effect).toHaveBeenCalledExactlyOnceWith(
      expect.objectContaining({ storeID: root.storeID }),
    );
  });

  it('is not disturbed by a write to an unrelated atom', async () => {
    const { node, getter, open } = createLateReader(createAtom('value'));
    const root = mount({ reading: [node] });
    root.set(createAtom(0), 1);
    await open();
    expect(root.read(node)).toBe('value');
    expect(getter).toHaveBeenCalledOnce();
  });

  it.each([
    ['after', [1, 0]],
    ['before', [0, 1]],
  ])('that is outdated and ends %s the new one only fills the cache', async (_, order) => {
    const input = createAtom('old');
    const [query, requests] = createQuery(input);
    const root = mount();
    const oldPromise = root.loadable(query).contents;
    root.set(input, 'new');
    for (const index of order)
      await settleUpdates(() => requests[index].resolve(requests[index].input));
    expect(root.read(query)).toBe('new');
    expect(root.renders(query)).not.toContain('old');
    expect(await getPromiseState(oldPromise)).toEqual({ value: 'old' });
    root.set(input, 'old');
    expect(root.read(query)).toBe('old');
    expect(requests).toHaveLength(2);
  });

  it('that is outdated and fails leaves the new one loading', async () => {
    const input = createAtom('old');
    const [query, requests] = createQuery(input);
    const root = mount({ reading: [query] });
    root.set(input, 'new');
    await settleUpdates(() => requests[0].reject(new Error('failed')));
    expect(root.read(query)).toBe(LOADING);
  });

  it('is joined again when the inputs come back to it', async () => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const root = mount({ reading: [query] });
    root.set(input, 2);
    root.set(input, 1);
    await settleUpdates(() => requests.forEach(({ input, resolve }) => resolve(input)));
    expect(root.read(query)).toBe(1);
    expect(getInputs(requests)).toEqual(pickByLibrary({ recoil: [1, 2, 1], ours: [1, 2] }));
  });

  it('settles as a commit in each waiting root, with the selector modified', async () => {
    const { node, resolve } = createPendingSelector();
    const roots = [mount({ reading: [node] }), mount({ reading: [node] }), mount()];
    await settleUpdates(() => resolve('done'));
    expect(roots.map((root) => root.commits)).toEqual([[[node.key]], [[node.key]], []]);
  });

  it('goes on for the others when the root that started it unmounts', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const [starter, joiner] = [
      mount({ ...sharedCache, reading: [query] }),
      mount({ ...sharedCache, reading: [query] }),
    ];
    starter.unmount();
    await settleUpdates(() => requests[0].resolve('done'));
    expect(joiner.read(query)).toBe('done');
  });
});

describeRoots('when a dependency reloads', ({ mount }) => {
  it('a result cached for its new value is used without another run', async () => {
    const version = createAtom(1);
    const [user, requests] = createQuery(version);
    const [greeting, getter] = createCountedSelector(({ get }) => ({ text: `Hello ${get(user)}` }));
    const root = mount({ reading: [greeting] });
    await settleUpdates(() => requests[0].resolve('Ada'));
    const first = root.read(greeting);
    root.set(version, 2);
    expect(root.read(greeting)).toBe(LOADING);
    getter.mockClear();
    await settleUpdates(() => requests[1].resolve('Ada'));
    expect(root.read(greeting)).toBe(first);
    expect(getter).not.toHaveBeenCalled();
  });

  // version -> session (async) -> userID -> slow (async)
  async function startQueryDuringReload() {
    const version = createAtom(1);
    const [session, sessions] = createQuery(version);
    const userID = createSelector(({ get }) => get(session).userID);
    const [slow, requests] = createQuery(userID);
    const root = mount({ reading: [slow] });
    await settleUpdates(() => sessions[0].resolve({ userID: 7 }));
    root.set(version, 2);
    const reload = (id) => settleUpdates(() => sessions[1].resolve({ userID: id }));
    return { root, slow, requests, reload };
  }

  it('a slow query goes on if its direct input ends up the same', async () => {
    const { root, slow, requests, reload } = await startQueryDuringReload();
    await reload(7);
    expect(getInputs(requests)).toEqual(pickByLibrary({ recoil: [7, 7], ours: [7] }));
    await settleUpdates(() => requests[0].resolve('first answer'));
    expect(root.read(slow)).toBe('first answer');
  });

  it('a slow query that ends during the reload is not repeated', async () => {
    const { root, slow, requests, reload } = await startQueryDuringReload();
    await settleUpdates(() => requests[0].resolve('first answer'));
    expect(root.read(slow)).toBe(LOADING);
    await reload(7);
    expect(root.read(slow)).toBe('first answer');
    expect(requests).toHaveLength(1);
  });

  it('a slow query starts again if its direct input ends up different', async () => {
    const { root, slow, requests, reload } = await startQueryDuringReload();
    await reload(8);
    expect(getInputs(requests)).toEqual([7, 8]);
    await settleUpdates(() => requests.forEach(({ input, resolve }) => resolve(input)));
    expect(root.read(slow)).toBe(8);
  });
});

describeRoots('a getter that waits for a dependency while its other input changes', ({ mount }) => {
  function createBlockedSelector() {
    const input = createAtom('old');
    const source = createPendingSelector();
    const [node, getter] = createCountedSelector(({ get }) => `${get(input)} ${get(source.node)}`);
    const root = mount();
    const handedOut = root.loadable(node).contents;
    return {
      input,
      node,
      getter,
      root,
      handedOut,
      arrive: () => settleUpdates(() => source.resolve(1)),
    };
  }

  it('shows the newest result, and settles the promise that it had handed out', async () => {
    const { input, node, root, handedOut, arrive } = createBlockedSelector();
    root.set(input, 'new');
    await arrive();
    expect(root.read(node)).toBe('new 1');
    expect(await getPromiseState(handedOut)).toEqual({
      value: pickByLibrary({ recoil: 'old 1', ours: 'new 1' }),
    });
  });

  it('gives an earlier snapshot the result for its own inputs', async () => {
    const { input, node, root, arrive } = createBlockedSelector();
    const promised = root.snapshot().getPromise(node);
    root.set(input, 'new');
    await arrive();
    expect(await getPromiseState(promised)).toEqual({ value: 'old 1' });
  });
});
