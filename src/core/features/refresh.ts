import { discardResult } from '../graph/node-states';
import { flushNotifications, markModified } from '../graph/changes';
import { getIdentity } from '../model/registry';
import { runtime } from '../model/runtime';
import type { Store } from '../model/store';
import type { AnyNode } from '../primitives/node';

/**
 * Clears the cache of a selector and of every selector that it has ever read, and makes `store`
 * reevaluate them. A pending evaluation writes to the old cache, so its result is discarded.
 */
export function refreshNode(store: Store, node: AnyNode): void {
  const identities = new Set([getIdentity(node)]);
  for (const identity of identities) {
    const definition = store.scope.getDefinition(identity, store);
    if (definition?.get) {
      definition.cache = undefined;
      definition.upstream?.forEach((upstream) => identities.add(upstream));
      const nodeState = store.nodeStates.get(identity);
      if (nodeState) {
        markModified(store, identity);
        discardResult(nodeState);
      } else {
        store.stored.set(identity.id, undefined);
      }
    }
    store.scope.onRefresh?.(store, identity);
  }
  // Inside a callback, notify together with the callback's writes, so that selectors evaluate once.
  if (!runtime.queue) flushNotifications();
}
