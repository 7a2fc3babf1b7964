import type { NodeIdentity } from '../model/definition';
import { type Scope } from '../model/scope';
import { createStore, forkStore, type Features, type Store } from '../model/store';
import { isServer } from '../primitives/env';
import type { MutableSnapshot, Snapshot } from '../primitives/snapshot-types';
import { runCallback } from './callback';
import { requestCommit } from './commit';
import { inheritEffectValue, startEffects, stopAllEffects } from '../effects/effects';
import { createRequestScope } from '../server/request-scope';
import { readResult } from '../graph/read';
import { createIsolatedScope } from './isolated-scope';
import { createMutableSnapshot, createSnapshot } from '../snapshots/snapshot';
import { retryUnblocked } from '../suspense/suspense';

/** The callbacks through which the graph reaches the layers above it. Every store receives them. */
const features: Features = {
  onFirstUse(nodeState, trigger, isNew) {
    const { store, identity, definition } = nodeState;
    const original = identity.definition!;
    if (definition.retainedBy && store.isRoot) original.rootCount = (original.rootCount ?? 0) + 1;
    if (!definition.effects) return;
    // A snapshot inherits the values that effects supplied in its parent store.
    if (store.parentStore && isNew) inheritEffectValue(nodeState, store.parentStore);
    else if (store.isRoot || isNew) startEffects(nodeState, trigger);
  },
  onFlush(store, hasSettled) {
    // Drop the snapshot that callbacks share, so that its values can be collected.
    store.snapshot = undefined;
    const shown = store.parentStore ?? store;
    if (shown.isRoot) retryUnblocked(shown, hasSettled);
    if (store.committed) requestCommit(store);
  },
  readResult,
  runCallback,
};

export function createRoot(scope: Scope): Store {
  const store = createStore(scope, features);
  store.isRoot = true;
  return store;
}

/**
 * Sets a new root's initial state. As in Recoil, `initialize` runs in a temporary store whose
 * effects are cleaned up immediately. Returns the atoms whose effects ran there.
 */
export function initializeRoot(
  store: Store,
  initialize: (snapshot: MutableSnapshot) => void,
): NodeIdentity[] {
  const draft = forkStore(store);
  try {
    initialize(createMutableSnapshot(draft));
  } finally {
    stopAllEffects(draft);
  }
  store.stored = draft.stored.fork();
  store.modified = draft.modified;
  return [...(draft.effectRecords?.keys() ?? [])];
}

/**
 * Creates a snapshot of the default values, or of those that `initialize` writes, without React.
 * Each call has its own selector cache, because it may serve a different user.
 */
export function snapshot_UNSTABLE(initialize?: (snapshot: MutableSnapshot) => void): Snapshot {
  const store = createStore(
    isServer ? createRequestScope(false) : createIsolatedScope(false),
    features,
  );
  if (!initialize) return createSnapshot(store);
  const snapshot = createMutableSnapshot(store);
  initialize(snapshot);
  return snapshot;
}
