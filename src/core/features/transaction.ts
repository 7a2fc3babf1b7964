import { writeAtom } from '../graph/atoms';
import { getNodeState } from '../graph/node-states';
import { flushNotifications } from '../graph/changes';
import { addToDraft, assertWritable, runAsUpdater, readDraft, type Draft } from '../graph/write';
import type { NodeIdentity } from '../model/definition';
import { PendingResult, getValueOrThrow } from '../model/result';
import { getIdentity } from '../model/registry';
import type { Store } from '../model/store';
import { RESET } from '../primitives/markers';
import type { AnyNode } from '../primitives/node';
import type { TransactionInterface_UNSTABLE } from '../primitives/types';

/** Runs `body`, which reads its own writes, and applies all the writes unless `body` throws. */
export function runTransaction(
  store: Store,
  body: (context: TransactionInterface_UNSTABLE) => void,
): void {
  assertWritable(store);
  const draft: Draft = new Map();

  function getAtomIdentity(node: AnyNode): NodeIdentity {
    const identity = getIdentity(node);
    const definition = store.scope.getDefinition(identity, store);
    if (definition?.get && !definition.atomIdentity) {
      throw new Error(`Using selectors within atomicUpdate is not supported: "${node.key}"`);
    }
    return identity;
  }

  function get(node: AnyNode): unknown {
    const result = readDraft(getNodeState(store, getAtomIdentity(node)), draft);
    if (result instanceof PendingResult)
      throw new Error(`Atom "${node.key}" is in a loading state.`);
    return getValueOrThrow(result);
  }

  function set(node: AnyNode, valueOrUpdater: unknown): void {
    if (typeof valueOrUpdater === 'function') get(node);
    addToDraft(store, getAtomIdentity(node), valueOrUpdater, draft);
  }

  const context = { get, set, reset: (node: AnyNode) => set(node, RESET) };
  runAsUpdater(() => body(context as TransactionInterface_UNSTABLE));
  draft.forEach((value, nodeState) => writeAtom(nodeState, value));
  flushNotifications();
}
