/* eslint-disable react-hooks/exhaustive-deps -- these hooks memoise on their caller's dependencies */
import { useCallback } from 'react';
import {
  refreshNode,
  getIdentity,
  runTransaction,
  type CallbackInterface,
  type RecoilValue,
  type Store,
  type TransactionInterface_UNSTABLE,
} from '../core';
import { checkNode, requireStore, useOptionalStore } from './context';

/** Without `deps`, the returned function is new in every render. */
export function useStoreCallback<Args extends readonly unknown[], Result>(
  call: (store: Store, args: Args) => Result,
  deps: readonly unknown[] | undefined,
): (...args: Args) => Result {
  const store = useOptionalStore();
  return useCallback((...args) => call(requireStore(store), args), (deps && [...deps, store])!);
}

/**
 * A function that reads and writes state without subscribing the component to it.
 *
 * @example const clear = useRecoilCallback(({ reset }) => () => reset(cart), []);
 */
export function useRecoilCallback<Args extends readonly unknown[], Result>(
  factory: (context: CallbackInterface) => (...args: Args) => Result,
  deps?: readonly unknown[],
): (...args: Args) => Result {
  return useStoreCallback(
    (store, args: Args) => store.features.runCallback(store, factory, args),
    deps,
  );
}

/** A function that writes several atoms together, or none of them if it throws. */
export function useRecoilTransaction_UNSTABLE<Args extends readonly unknown[]>(
  factory: (context: TransactionInterface_UNSTABLE) => (...args: Args) => void,
  deps?: readonly unknown[],
): (...args: Args) => void {
  return useStoreCallback(
    (store, args: Args) => runTransaction(store, (context) => factory(context)(...args)),
    deps,
  );
}

/** Returns a function that reevaluates a selector and its upstream selectors. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Recoil's signature
export function useRecoilRefresher_UNSTABLE(node: RecoilValue<any>): () => void {
  checkNode(node, 'useRecoilRefresher_UNSTABLE');
  return useStoreCallback((store) => refreshNode(store, node), [getIdentity(node)]);
}
