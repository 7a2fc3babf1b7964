import type { NodeIdentity } from '../model/definition';
import { runtime } from '../model/runtime';
import { captureState } from '../model/state';
import type { Store } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';
import { generateID } from '../primitives/global-singleton';
import { scheduleAbortCheck } from './signals';

/** Adds a node to the next commit. Call this before the change, to capture the previous state. */
export function markModified(store: Store, identity: NodeIdentity): void {
  if (store.isRoot) {
    if (!store.committed) {
      store.committed = captureState(store);
      store.modified = undefined;
    }
    store.stateID = generateID();
  }
  store.modified = { identity, previous: store.modified };
  // A change to a snapshot affects only its listeners.
  if (!store.isRoot && !store.parentStore) return;
  const { dirtyStores } = runtime;
  if (!dirtyStores.length || dirtyStores[dirtyStores.length - 1] !== store) dirtyStores.push(store);
}

/**
 * Notifies node listeners and then `Features.onFlush` of pending changes. `hasSettled` is true if a
 * settled promise caused the changes, and false for a write.
 */
export function flushNotifications(hasSettled?: boolean): void {
  const { notifications, dirtyStores } = runtime;
  if (runtime.isApplying || !(notifications.length || dirtyStores.length)) return;
  // A listener that read a selector during its update would report a false cycle.
  if (runtime.path.length) return void scheduleMicrotask(flushNotifications);

  runtime.notifications = [];
  runtime.dirtyStores = [];
  for (const { listeners } of notifications) {
    if (typeof listeners === 'function') listeners(hasSettled);
    else listeners?.forEach((listener) => listener(hasSettled));
  }
  for (const store of dirtyStores) {
    store.features.onFlush(store, hasSettled);
    if (!hasSettled) scheduleAbortCheck(store);
  }
}
