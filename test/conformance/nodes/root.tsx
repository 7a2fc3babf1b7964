import { act } from '@testing-library/react';
import { useState } from 'react';
import {
  atom,
  RecoilRoot,
  selector,
  snapshot_UNSTABLE,
  useRecoilCallback,
  useRecoilStoreID,
  useRecoilTransactionObserver_UNSTABLE,
  useRecoilValueLoadable,
} from 'recoil';
import { vi } from 'vitest';
import { createDeferred, describeInBothModes, createKey } from '../harness';

/** The root props that give recoil-stage Recoil's process-wide selector cache. Recoil ignores them. */
export const sharedCache = { ownCache: false };

export const LOADING = Symbol('loading');

export const createFailure = (error) => ({ failure: error });

/** Converts a loadable to a comparable value: its contents, `LOADING` or `createFailure(error)`. */
export function getState({ state, contents }) {
  if (state === 'loading') return LOADING;
  return state === 'hasError' ? createFailure(contents) : contents;
}

/** The state of a node in a store of its own, with no React. */
export const readFresh = (node, initialize) =>
  getState(snapshot_UNSTABLE(initialize).getLoadable(node));

export const createAtom = (value, options) =>
  atom({ key: createKey('atom'), default: value, ...options });

export const createSelector = (get, options) =>
  selector({ key: createKey('selector'), get, ...options });

/** A selector with the spy that counts the runs of its getter. */
export function createCountedSelector(get, options) {
  const getter = vi.fn(get);
  return [createSelector(getter, options), getter];
}

/** A selector that loads until the test settles it. */
export function createPendingSelector() {
  const { promise, resolve, reject } = createDeferred();
  return { node: createSelector(() => promise), resolve, reject };
}

/** An async selector that starts a request for each value of `input`; the test answers them. */
export function createQuery(input) {
  const requests = [];
  const node = createSelector(({ get }) => {
    const request = { input: get(input), ...createDeferred() };
    requests.push(request);
    return request.promise;
  });
  return [node, requests];
}

/** Runs `action` in `act`, which stays usable when the action throws. */
function runInAct(action) {
  let thrown;
  act(() => {
    try {
      action();
    } catch (error) {
      thrown = { error };
    }
  });
  if (thrown) throw thrown.error;
}

function mountRoot(render, { reading = [], ...props } = {}) {
  const rendered = new Map();
  const hooks = {};
  const commits = [];

  function Reader({ node }) {
    const loadable = useRecoilValueLoadable(node);
    rendered.set(node, [...(rendered.get(node) ?? []), loadable]);
    return null;
  }

  function Controls() {
    const [nodes, setNodes] = useState(reading);
    const callback = useRecoilCallback((api) => (body) => body(api), []);
    Object.assign(hooks, { nodes, setNodes, callback, storeID: useRecoilStoreID() });
    useRecoilTransactionObserver_UNSTABLE(({ snapshot }) =>
      commits.push([...snapshot.getNodes_UNSTABLE({ isModified: true })].map((node) => node.key)),
    );
    return nodes.map((node) => <Reader key={node.key} node={node} />);
  }

  const { unmount } = render(
    <RecoilRoot {...props}>
      <Controls />
    </RecoilRoot>,
  );

  // Once a callback has returned, its setters apply at once, as those of the hooks do.
  const direct = hooks.callback((api) => api);

  function loadable(node) {
    if (!hooks.nodes.includes(node)) act(() => hooks.setNodes([...hooks.nodes, node]));
    return rendered.get(node).at(-1);
  }

  return {
    unmount,
    storeID: hooks.storeID,
    /** For each commit so far, the keys that it modified. */
    commits,
    /** The interface of a callback, for writes that the test batches itself. */
    direct,
    /** What a component shows for the node. The component stays mounted. */
    read: (node) => getState(loadable(node)),
    loadable,
    /** The state in each render of that component. */
    renders: (node) => rendered.get(node).map(getState),
    stopReading: (node) => act(() => hooks.setNodes(hooks.nodes.filter((other) => other !== node))),
    set: (node, value) => runInAct(() => direct.set(node, value)),
    reset: (node) => runInAct(() => direct.reset(node)),
    refresh: (node) => runInAct(() => direct.refresh(node)),
    transact: (body) => runInAct(() => direct.transact_UNSTABLE(body)),
    goto: (snapshot) => runInAct(() => direct.gotoSnapshot(snapshot)),
    callback: (body) => runInAct(() => hooks.callback(body)),
    snapshot: () => hooks.callback(({ snapshot }) => snapshot),
    info: (node) => hooks.callback(({ snapshot }) => snapshot.getInfo_UNSTABLE(node)),
  };
}

/**
 * Declares the tests with and without StrictMode. `mount` renders a root, with the given props and
 * with readers of the nodes in `reading`, and returns the means to drive it.
 */
export const describeRoots = (title, declare) =>
  describeInBothModes(title, ({ render, strict }) =>
    declare({ render, strict, mount: (options) => mountRoot(render, options) }),
  );
