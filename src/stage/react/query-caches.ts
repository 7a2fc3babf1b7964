// Finds the caches of data-fetching libraries by their public methods, since none is a dependency.

import { noop } from '../../core';
import { isFakeClient } from '../../fixtures';
import { walkContextValues, walkFibers, walkHooks, type Fiber } from '../../react-internals';
import type { QueryCache } from '../requests/refetcher';

type QueryPredicate = (query: { state: { dataUpdatedAt: number } }) => boolean;

/** Each field belongs to one library. */
interface CacheOwner {
  /** TanStack Query's `QueryClient`. */
  resetQueries?: (filters: { predicate?: QueryPredicate }) => unknown;
  /** The value of Apollo's context. */
  client?: { resetStore?: () => unknown; cache: { reset(options: object): unknown } };
  /** The ref in which `useSWR` keeps its configuration, the only path to SWR's default cache. */
  current?: { cache?: object; mutate?: (filter: () => boolean, data: undefined) => unknown };
}

/** Returns the identity of the cache that `candidate` leads to, and its operations. */
function findCache(candidate: unknown): [object, QueryCache] | undefined {
  const owner = Object(candidate) as CacheOwner;
  const { client, current: config } = owner;
  // A fake has a method of every name.
  if ([owner, client, config].some(isFakeClient)) return undefined;
  if (typeof owner.resetQueries === 'function') {
    // Data from before `startTime` was seeded, or belongs to the page around the stage.
    const clear = (startTime: number): unknown =>
      owner.resetQueries!({
        predicate: ({ state }) => (state.dataUpdatedAt || startTime) >= startTime,
      });
    return [owner, { clear, refetch: () => owner.resetQueries!({}) }];
  }
  if (typeof client?.resetStore === 'function') {
    // Apollo unsubscribes after a timeout, so a broadcast would refetch outside the stage.
    const clear = (): unknown => client.cache.reset({ discardWatches: true });
    return [client, { clear, refetch: () => client.resetStore!() }];
  }
  if (!config?.cache || typeof config.mutate !== 'function') return undefined;
  const clear = (): unknown => config.mutate!(() => true, undefined);
  return [config.cache, { clear, refetch: clear }];
}

/** Returns the caches that the descendants of `parent` use. */
export function findQueryCaches(parent: Fiber | undefined): QueryCache[] {
  const caches = new Map<object, QueryCache>();
  for (const fiber of walkFibers(parent)) {
    const hookStates = Array.from(walkHooks(fiber), ({ memoizedState }) => memoizedState);
    for (const candidate of [...walkContextValues(fiber), ...hookStates]) {
      try {
        const found = findCache(candidate);
        if (found) caches.set(...found);
      } catch {
        // A proxy whose traps throw, or another origin's window.
      }
    }
  }
  return [...caches.values()];
}

/** Resets the caches that the descendants of `parent` use. Returns whether there were any. */
export function resetQueryCaches(parent: Fiber | undefined): boolean {
  const caches = findQueryCaches(parent);
  // A failed refetch is reported to the components that use it.
  for (const cache of caches) Promise.resolve(cache.refetch()).catch(noop);
  return caches.length > 0;
}
