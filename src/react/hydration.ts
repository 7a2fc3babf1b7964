import { useSyncExternalStore } from 'react';
import {
  getNodeState,
  noop,
  readResult,
  getStoreAtState,
  type NodeState,
  type Result,
} from '../core';

export const subscribeToNothing = (): (() => void) => noop;

/** Whether this render is a hydration or a server render. */
export function useIsHydrating(): boolean {
  let isHydrating = false;
  useSyncExternalStore(subscribeToNothing, noop, () => void (isHydrating = true));
  return isHydrating;
}

/**
 * A Suspense boundary can hydrate long after its root, and must first render the server's state.
 */
export function readAsHydrated({ store, identity }: NodeState): Result {
  return readResult(getNodeState(getStoreAtState(store, store.hydratedState), identity));
}
