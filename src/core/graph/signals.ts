import { getCacheKey } from '../model/cache';
import type { NodeState } from '../model/node-state';
import { isSameResult, PendingResult, settlePending, ThrownResult } from '../model/result';
import type { Evaluation } from '../model/state';
import type { Store } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';
import { getDownstreamNodes, invalidateNode, publishResult } from './invalidation';

export function getSignal(store: Store, evaluation: Evaluation): AbortSignal {
  if (!evaluation.controller) {
    evaluation.controller = new AbortController();
    (store.scope.abortable ??= new Set()).add(evaluation);
    scheduleAbortCheck(store);
  }
  return evaluation.controller.signal;
}

/**
 * Aborts the evaluations in the store's scope that are superseded or have no subscribers. The check
 * runs in a microtask, because a subscriber that leaves is often replaced in the same commit.
 */
export function scheduleAbortCheck({ scope, features }: Store): void {
  const evaluations = scope.abortable;
  if (!evaluations?.size || scope.isQueued) return;
  scope.isQueued = true;
  scheduleMicrotask(() => {
    scope.isQueued = false;
    for (const evaluation of evaluations) {
      const pending = evaluation.result;
      if (pending instanceof PendingResult) {
        if (!pending.settlement && isNeeded(evaluation, pending, features.readResult)) continue;
        abortEvaluation(evaluation, pending);
      }
      evaluations.delete(evaluation);
    }
  });
}

/** Records that nobody awaits `nodeState` any more or, without `nodeState`, any node of `store`. */
export function clearAwaited(store: Store, nodeState?: NodeState): void {
  if (nodeState) store.awaitedNodes?.delete(nodeState);
  else store.awaitedNodes = store.suspendedNodes = undefined;
  scheduleAbortCheck(store);
}

const isAwaited = (nodeState: NodeState): boolean => !!nodeState.store.awaitedNodes?.has(nodeState);

/** Whether `source` or one of its transitive dependants has a reader. */
export const hasSubscribers = (source: NodeState): boolean =>
  [...getDownstreamNodes(source)].some((nodeState) => {
    // A boundary that hydrates late reads a fork, but suspends on the root's node state.
    const root = nodeState.store.parentStore ?? nodeState.store;
    const isSuspended = root.suspendedNodes?.has(root.nodeStates.get(nodeState.identity)!);
    return isSuspended || nodeState.listeners || isAwaited(nodeState);
  });

/** Whether a refresh, a mock or a changed input has replaced `evaluation`. Evaluates nothing. */
function isSuperseded(nodeState: NodeState, evaluation: Evaluation): boolean {
  const hasChanged = ({ isStale, result }: NodeState, index: number): boolean => {
    const input = evaluation.inputs[index];
    if (isStale || input instanceof PendingResult) return false;
    return !isSameResult(getCacheKey(nodeState.definition, result), input);
  };
  return (
    nodeState.isStale && (nodeState.evaluation !== evaluation || nodeState.deps.some(hasChanged))
  );
}

function isNeeded(
  evaluation: Evaluation,
  pending: PendingResult,
  readResult: (nodeState: NodeState) => unknown,
): boolean {
  return [...pending.nodeStates!].some((source) => {
    // A read after an `await` is linked when its getter's node is next read. No listener does that for
    // a node that is only awaited.
    if (!hasSubscribers(source)) source.store.awaitedNodes?.forEach(readResult);
    if (!isSuperseded(source, evaluation)) return hasSubscribers(source);
    // Start the replacement, so that the promises of loadables can adopt its result.
    [...getDownstreamNodes(source)].filter(isAwaited).forEach(readResult);
    return false;
  });
}

/**
 * Aborts `evaluation`. Its promise adopts the result of the evaluation that replaced it. If there is
 * none, it rejects with the abort reason, as do the promises of the getters suspended on it.
 */
function abortEvaluation(
  evaluation: Evaluation,
  pending: PendingResult,
  cause?: ThrownResult,
): void {
  const { lastNodeState, nodeStates } = pending;
  const rejected = new Set<PendingResult>();
  if (!pending.settlement) {
    if (!nodeStates!.size && lastNodeState && !lastNodeState.isStale) {
      settlePending(pending, lastNodeState.result);
    } else {
      rejected.add(pending);
    }
    for (const source of nodeStates!) {
      invalidateNode(source);
      for (const nodeState of getDownstreamNodes(source)) {
        resetPendingNode(nodeState, pending, rejected);
      }
    }
  }
  const { controller } = evaluation;
  controller?.abort();
  const error = cause ?? new ThrownResult(controller!.signal.reason);
  for (const result of rejected) settlePending(result, (result.abortError = error));
}

/**
 * Aborts a getter that was suspended on an aborted evaluation, unless it has subscribers. Restarting
 * it would repeat the request, which would be aborted again. Returns whether it was aborted.
 */
export function propagateAbort(evaluation: Evaluation, pending: PendingResult): boolean {
  const input = evaluation.inputs.find(
    (input) => input instanceof PendingResult && input.abortError,
  );
  if (!input || [...pending.nodeStates!].some(hasSubscribers)) return false;
  abortEvaluation(evaluation, pending, (input as PendingResult).abortError);
  return true;
}

/** Resets a node that is waiting for `aborted` to its unread state. */
function resetPendingNode(
  nodeState: NodeState,
  aborted: PendingResult,
  rejected: Set<PendingResult>,
): void {
  const { result, store } = nodeState;
  if (!(result instanceof PendingResult && (result === aborted || result.onAbandoned))) return;
  // An unsettled getter would restart, and so repeat the request.
  if (result.nodeStates!.size === 1 && !result.settlement) rejected.add(result);
  const isSuspended = store.suspendedNodes?.has(nodeState);
  nodeState.evaluation = nodeState.dirtyDeps = undefined;
  publishResult(nodeState, undefined);
  // The reader still needs the node's other dependencies when React retries it.
  if (isSuspended) store.suspendedNodes!.add(nodeState);
}
