import type { NodeState } from '../model/node-state';
import type { Definition, NodeIdentity } from '../model/definition';
import { isSameResult, PendingResult, getValueOrThrow, type Result } from '../model/result';
import { getIdentity } from '../model/registry';
import { runtime } from '../model/runtime';
import { getStoredValue } from '../model/state';
import { createReadFork, type Store } from '../model/store';
import { noop, tryEach } from '../primitives/control';
import { isDevelopment } from '../primitives/env';
import { freezeValue } from '../primitives/freeze';
import { isPromise } from '../primitives/guards';
import { DefaultValue, RESET } from '../primitives/markers';
import type { AnyNode } from '../primitives/node';
import type { SetterContext } from '../primitives/types';
import { writeAtom, writeStored } from './atoms';
import { getNodeState } from './node-states';
import { flushNotifications } from './changes';
import { readResult } from './read';

/** Atom writes that are applied atomically. */
export type Draft = Map<NodeState, unknown>;

export function assertWritable(store: Store): void {
  if (runtime.isInUpdater && store.isRoot) {
    throw new Error('An updater wrote state, but must be a pure function.');
  }
}

export function runAsUpdater<T>(action: () => T): T {
  const { isInUpdater } = runtime;
  runtime.isInUpdater = true;
  try {
    return action();
  } finally {
    runtime.isInUpdater = isInUpdater;
  }
}

function throwPendingError(message: string): never {
  if (isDevelopment && process.env.NODE_ENV !== 'production') console.error(message);
  throw new Error(message);
}

/** Returns the result that the node would have with `draft` applied. */
export function readDraft(nodeState: NodeState, draft?: Draft): Result {
  const { store, definition } = nodeState;
  if (!draft?.size || !(definition.get || draft.has(nodeState))) return readResult(nodeState);
  const value = draft.get(nodeState);
  if (!definition.get && !(value instanceof DefaultValue)) return value;

  const fork = createReadFork(store);
  draft.forEach((result, atom) => fork.stored.set(atom.identity.id, { result }));
  return readResult(getNodeState(fork, nodeState.identity));
}

function callUpdater(
  nodeState: NodeState,
  updater: (current: unknown) => unknown,
  draft?: Draft,
): unknown {
  const current = readDraft(nodeState, draft);
  if (current instanceof PendingResult) {
    throwPendingError(
      `Tried to update "${nodeState.identity.key}" while the current state is pending.`,
    );
  }
  return runAsUpdater(() => updater(getValueOrThrow(current)));
}

function callSetter(nodeState: NodeState, value: unknown, draft: Draft): void {
  const { store, definition } = nodeState;
  const { key } = definition;
  if (!definition.set) throw new Error(`Attempt to set read-only RecoilValue: ${key}`);

  const createAsyncSetError = (): Error => new Error('Async selector sets are not supported.');
  let hasReturned = false;
  let isRejected = false;
  // An async setter continues after it is rejected. Its draft has been discarded by then.
  const set = (node: AnyNode, valueOrUpdater: unknown): void => {
    if (hasReturned) throw createAsyncSetError();
    if (isRejected) return;
    addToDraft(store, getIdentity(node), valueOrUpdater, draft);
  };
  const context = {
    // As in Recoil, `get` reads the state from before the call. Only updaters see the draft.
    get(node: AnyNode) {
      if (hasReturned) throw createAsyncSetError();
      const result = readResult(getNodeState(store, getIdentity(node)));
      if (result instanceof PendingResult) {
        throwPendingError(
          `Getting "${node.key}" in a pending state while setting selector "${key}".`,
        );
      }
      return getValueOrThrow(result);
    },
    set,
    reset: (node: AnyNode) => set(node, RESET),
  };

  const returnValue = runAsUpdater(() => definition.set!(context as SetterContext, value));
  if (isPromise(returnValue)) {
    isRejected = true;
    returnValue.then(undefined, noop);
    throw createAsyncSetError();
  }
  hasReturned = true;
  if (returnValue !== undefined) throw new Error(`The set of "${key}" should be a void function.`);
}

export function addToDraft(
  store: Store,
  identity: NodeIdentity,
  valueOrUpdater: unknown,
  draft: Draft,
): void {
  const isUpdater = typeof valueOrUpdater === 'function';
  const nodeState = getNodeState(store, identity, isUpdater ? 'get' : 'set');
  const value = isUpdater
    ? callUpdater(nodeState, valueOrUpdater as () => unknown, draft)
    : valueOrUpdater;
  if (nodeState.definition.get) callSetter(nodeState, value, draft);
  else draft.set(nodeState, value);
}

function writeIfChanged(
  store: Store,
  definition: Definition,
  value: unknown,
  nodeState?: NodeState,
): void {
  const stored = getStoredValue(store, definition.identity);
  if (value instanceof DefaultValue ? !stored : stored && isSameResult(stored.result, value))
    return;
  freezeValue(value, definition);
  if (nodeState) writeAtom(nodeState, value);
  else writeStored(store, definition.identity, value);
}

/**
 * Writes a value or an updater's result to any writable node. The caller must flush notifications.
 */
export function applyWrite(store: Store, node: AnyNode, valueOrUpdater: unknown): void {
  // Fast path: a plain value for an atom needs no draft, and no `NodeState` unless it is observed.
  const { scope, nodeStates } = store;
  const identity = getIdentity(node);
  const definition = typeof valueOrUpdater !== 'function' && scope.getDefinition(identity, store);
  if (definition && !definition.get) {
    const needsNodeState = definition.effects || scope.onWrite || nodeStates.has(identity);
    const nodeState = needsNodeState ? getNodeState(store, identity, 'set') : undefined;
    return writeIfChanged(store, nodeState?.definition ?? definition, valueOrUpdater, nodeState);
  }

  const draft: Draft = new Map();
  addToDraft(store, identity, valueOrUpdater, draft);
  draft.forEach((value, nodeState) =>
    writeIfChanged(store, nodeState.definition, value, nodeState),
  );
}

/** Implements a setter. The write applies immediately, or when the running callback returns. */
export function setValue(store: Store, node: AnyNode, valueOrUpdater: unknown): void {
  assertWritable(store);
  if (runtime.queue) {
    runtime.queue.push(() => applyWrite(store, node, valueOrUpdater));
  } else {
    applyWrite(store, node, valueOrUpdater);
    flushNotifications();
  }
}

/** Runs `body` and then its queued writes. A failing write does not prevent the others. */
export function runBatch<T>(body: () => T): T {
  const { queue: outer, isApplying } = runtime;
  let returnValue!: T;
  function runBody(): void {
    try {
      returnValue = body();
    } finally {
      runtime.queue = outer;
      runtime.isApplying = true;
    }
  }
  try {
    tryEach((runtime.queue = [runBody]), (action) => action());
  } finally {
    runtime.isApplying = isApplying;
    flushNotifications();
  }
  return returnValue;
}
