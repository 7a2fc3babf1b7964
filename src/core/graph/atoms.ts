import type { NodeState } from '../model/node-state';
import type { Definition, NodeIdentity } from '../model/definition';
import { settlePending, PendingResult, ThrownResult, type Result } from '../model/result';
import {
  getAtomResult,
  getDefaultResult,
  getStoredValue,
  UNSET,
  type Stored,
} from '../model/state';
import type { Store } from '../model/store';
import { freezeValue } from '../primitives/freeze';
import { DefaultValue } from '../primitives/markers';
import { flushNotifications, markModified } from './changes';
import { invalidateNode, publishResult } from './invalidation';

/** Updates an atom's `NodeState` from its store's stored value. */
export function syncAtom(nodeState: NodeState): void {
  const { store, definition } = nodeState;
  if (definition.initializeDefault && !getStoredValue(store, definition.identity))
    definition.initializeDefault(definition);
  if (publishResult(nodeState, getAtomResult(store, definition))) invalidateNode(nodeState);
}

/** Sets an atom's value retroactively. This is not a write and causes no commit. */
export function seedAtom(nodeState: NodeState, stored: Stored): void {
  const { store, identity } = nodeState;
  store.stored.set(identity.id, stored);
  store.committed?.stored.set(identity.id, stored);
  syncAtom(nodeState);
}

/** Writes to the stored state only. That is a complete write if the atom has no `NodeState` yet. */
export function writeStored(store: Store, identity: NodeIdentity, result: Result): void {
  markModified(store, identity);
  store.registries.add(identity.registry);
  store.version++;
  store.lastCapture = undefined;
  store.stored.set(identity.id, result instanceof DefaultValue ? UNSET : { result });
}

/** Writes an atom, or resets it if `result` is a `DefaultValue`, even if the value is unchanged. */
export function writeAtom(nodeState: NodeState, result: Result): void {
  const { store, result: previous } = nodeState;
  writeStored(store, nodeState.identity, result);
  syncAtom(nodeState);
  store.scope.onWrite?.(nodeState, previous);
}

/** Settles `pending` in every store where it is an atom's value or default. */
function settleAtoms(pending: PendingResult, result: Result, definition: Definition): void {
  settlePending(pending, result instanceof DefaultValue ? getDefaultResult(definition) : result);
  pending.settlement = { result };
  for (const nodeState of pending.nodeStates!) {
    if (nodeState.store.stored.get(definition.identity.id)?.result === pending) {
      writeAtom(nodeState, result);
    } else {
      markModified(nodeState.store, nodeState.identity);
      syncAtom(nodeState);
    }
  }
  flushNotifications(true);
}

/** Returns the `PendingResult` of an atom whose value is `promise`. */
export function trackPromise(
  promise: PromiseLike<unknown>,
  definition: Definition,
  onValue?: (value: unknown) => void,
): PendingResult {
  const pending = new PendingResult();
  promise.then(
    (value) => {
      freezeValue(value, definition);
      onValue?.(value);
      settleAtoms(pending, value, definition);
    },
    (error) => settleAtoms(pending, new ThrownResult(error), definition),
  );
  return pending;
}
