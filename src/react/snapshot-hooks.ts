import { useEffect, useInsertionEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import {
  captureState,
  createSnapshot,
  forkStore,
  restoreSnapshot,
  scheduleAutoRelease,
  noop,
  getNodeInfo,
  observeCommits,
  getIdentity,
  getStoreAtState,
  type RecoilStateInfo,
  type RecoilValue,
  type Snapshot,
  type State,
  type Store,
} from '../core';
import { useStoreCallback } from './callback-hooks';
import { requireStore, useOptionalStore, useStore } from './context';
import { endRenderRetention, retainForRender } from './render-retention';

/**
 * Returns one shared snapshot per `state`, and creates a new one only if that has been released.
 */
function getStateSnapshot(store: Store, state: State): Snapshot {
  if (!state.snapshot?.isRetained()) state.snapshot = createSnapshot(forkStore(store, state));
  return state.snapshot;
}

/** Calls the latest `onCommit` after each commit, including those of writes in layout effects. */
function useCommits(store: Store | undefined, onCommit?: (next: State, previous: State) => void) {
  const latest = useRef(onCommit);
  useInsertionEffect(() => {
    latest.current = onCommit;
  });
  const stop = useRef<() => void>(undefined);
  const startObserving = (): (() => void) | undefined => {
    stop.current?.();
    return (stop.current =
      store && observeCommits(store, (...states) => latest.current?.(...states)));
  };
  useInsertionEffect(startObserving, [store]);
  // React 18 does not clean up the insertion effects of a tree that unmounts while it is hidden.
  useEffect(startObserving, [store]);
}

/**
 * The external store behind one `useRecoilSnapshot`. It makes React render each commit before the
 * next write: recoil-sync would treat an outdated snapshot as a change by the app, and write it
 * back.
 */
function createCommitSource(store: Store) {
  let state = captureState(store);
  let onChange = noop;
  function setState(next: State): void {
    state = next;
    onChange();
  }
  function subscribe(listener: () => void): () => void {
    onChange = listener;
    return noop;
  }
  return [subscribe, () => state, setState] as const;
}

/** A snapshot of the root's state. The component renders again after every commit. */
export function useRecoilSnapshot(): Snapshot {
  const store = useStore();
  const [subscribe, getState, setState] = useMemo(() => createCommitSource(store), [store]);
  const state = useSyncExternalStore(subscribe, getState, getState);
  useCommits(store, setState);

  const snapshot = getStateSnapshot(store, state);
  const retained = useRef<Snapshot>(undefined);
  if (retained.current !== snapshot) retainForRender(store, snapshot, () => snapshot.retain());

  useEffect(() => {
    // A commit may have passed between the first render and its effects.
    if (!store.committed && store.stateID !== state.stateID) setState(captureState(store));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- later commits are observed
  }, [store]);

  useEffect(() => {
    if (!snapshot.isRetained()) return setState(captureState(store));
    const release = snapshot.retain();
    retained.current = snapshot;
    endRenderRetention(snapshot);
    return () => void scheduleAutoRelease(store).callbacks.push(release);
  }, [store, setState, snapshot]);
  return snapshot;
}

/** Calls `observer` after each commit, with the states before and after it. */
export function useRecoilTransactionObserver_UNSTABLE(
  observer: (snapshots: { snapshot: Snapshot; previousSnapshot: Snapshot }) => void,
): void {
  const store = useStore();
  useCommits(store, (next, previous) =>
    observer({
      snapshot: getStateSnapshot(store, next),
      previousSnapshot: getStateSnapshot(store, previous),
    }),
  );
}

/** A function that makes the root's atoms match a snapshot. */
export function useGotoRecoilSnapshot(): (snapshot: Snapshot) => void {
  return useStoreCallback((store, [snapshot]: [Snapshot]) => restoreSnapshot(store, snapshot), []);
}

/**
 * Returns a function that describes a node in the root's committed state, without evaluating it.
 */
export function useGetRecoilValueInfo_UNSTABLE(): <T>(node: RecoilValue<T>) => RecoilStateInfo<T> {
  const store = useOptionalStore();
  // Observing keeps commits in step with React, so that each write is visible after it has
  // rendered.
  useCommits(store);
  return (node) =>
    getNodeInfo(getStoreAtState(requireStore(store), store!.committed), getIdentity(node));
}
