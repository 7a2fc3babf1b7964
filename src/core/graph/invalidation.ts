import type { NodeState, Listener } from '../model/node-state';
import { toSet, withItem, withoutItem } from '../model/small-set';
import { isSameResult, PendingResult, type Result } from '../model/result';
import { runtime } from '../model/runtime';

/**
 * The reusable queue of `invalidateNode`. Allocating one per call dominates small invalidations.
 */
const invalidationQueue: (NodeState | undefined)[] = [];
let queueLength = 0;

/** Marks everything downstream of a possibly changed node as stale, without evaluating anything. */
export function invalidateNode(nodeState: NodeState): void {
  if (nodeState.isStale) return;
  nodeState.isStale = !!nodeState.definition.get;
  invalidationQueue[0] = nodeState;
  queueLength = 1;
  for (let index = 0; index < queueLength; index++) {
    const source = invalidationQueue[index]!;
    invalidationQueue[index] = undefined;
    if (source.listeners) runtime.notifications.push(source);
    const { dependants } = source;
    if (dependants instanceof Set) for (const dependant of dependants) markStale(dependant, source);
    else if (dependants) markStale(dependants, source);
  }
}

function markStale(dependant: NodeState, source: NodeState): void {
  dependant.dirtyDeps?.push(source);
  if (dependant.isStale) return;
  dependant.isStale = true;
  invalidationQueue[queueLength++] = dependant;
}

const isProvisional = (nodeState: NodeState): boolean => nodeState.isProvisional;

/** Sets a node's result and returns whether it changed. */
export function publishResult(nodeState: NodeState, result: Result): boolean {
  const previous = nodeState.result;
  const isChange = !isSameResult(previous, result);
  if (isChange) {
    nodeState.result = result;
    nodeState.loadable = undefined;
    if (result instanceof PendingResult) result.nodeStates?.add(nodeState);
    if (
      previous instanceof PendingResult &&
      previous.nodeStates?.delete(nodeState) &&
      !previous.nodeStates.size
    ) {
      if (!previous.settlement) previous.lastNodeState = nodeState;
      previous.onAbandoned?.();
    }
  }
  const isLoading = result instanceof PendingResult;
  nodeState.isProvisional = isLoading || nodeState.deps.some(isProvisional);
  if (!isLoading) {
    nodeState.store.awaitedNodes?.delete(nodeState);
    nodeState.store.suspendedNodes?.delete(nodeState);
  }
  nodeState.store.scope.onUpdate?.(nodeState);
  return isChange;
}

export function addListener(nodeState: NodeState, listener: Listener): () => void {
  nodeState.listeners = withItem(nodeState.listeners, listener);
  return () => void (nodeState.listeners = withoutItem(nodeState.listeners, listener));
}

/** Returns `nodeState` and all its transitive dependants. */
export function getDownstreamNodes(nodeState: NodeState): Set<NodeState> {
  const nodeStates = new Set([nodeState]);
  for (const { dependants } of nodeStates)
    toSet(dependants).forEach((dependant) => nodeStates.add(dependant));
  return nodeStates;
}
