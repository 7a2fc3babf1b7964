import { cacheEvaluation, getCacheKey, type Cache } from '../model/cache';
import type { NodeState } from '../model/node-state';
import type { TrackDependency } from '../model/definition';
import { settlePending, PendingResult, ThrownResult, type Result } from '../model/result';
import { runtime } from '../model/runtime';
import { captureState, type Evaluation } from '../model/state';
import { getStoreAtState } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';
import { isDevelopment } from '../primitives/env';
import { freezeValue } from '../primitives/freeze';
import { isPromise } from '../primitives/guards';
import { createWeakReference, type WeakReference } from '../primitives/weak-reference';
import { getNodeState } from './node-states';
import { flushNotifications, markModified } from './changes';
import { invalidateNode } from './invalidation';
import { readResult } from './read';
import { hasSubscribers, propagateAbort, scheduleAbortCheck } from './signals';

function isUnsettled(reference: WeakReference<Evaluation>): boolean {
  const result = reference.deref()?.result;
  return result instanceof PendingResult && !result.settlement;
}

function invalidateWaitingNode(nodeState: NodeState): void {
  markModified(nodeState.store, nodeState.identity);
  nodeState.dirtyDeps = undefined;
  invalidateNode(nodeState);
}

const readSubscribed = (nodeStates: NodeState[]): void =>
  nodeStates.filter(hasSubscribers).forEach(readResult);

/**
 * Tracks an evaluation whose getter returned a promise or was suspended by a thrown one. Until it
 * settles, any store with the same inputs can join it. Returns the implementation of `get` after an
 * `await`, which reads from the state in which the evaluation started.
 */
export function trackPendingEvaluation(
  initiator: NodeState,
  cache: Cache,
  evaluation: Evaluation,
  returned: Promise<unknown> | undefined,
  thrown: unknown,
): TrackDependency {
  const { store, definition } = initiator;
  const pending = (evaluation.result = new PendingResult());
  const waiting = pending.nodeStates!;
  const stateAtStart = (store.lastCapture ??= captureState(store));
  const reference = createWeakReference(evaluation);
  if (isDevelopment && process.env.NODE_ENV !== 'production') evaluation.isAsync = true;
  // An array, because V8 reallocates a Set each time it empties and a second evaluation is rare.
  cache.unsettled = cache.unsettled
    ? [...cache.unsettled.filter(isUnsettled), reference]
    : [reference];

  function endEvaluation(result: Result): void {
    settlePending(pending, result);
    const others = cache.unsettled?.filter((other) => other !== reference);
    cache.unsettled = others?.length ? others : undefined;
    waiting.forEach(invalidateWaitingNode);
  }

  function settleEvaluation(result: Result): void {
    if (pending.settlement) return;
    evaluation.result = result;
    store.scope.abortable?.delete(evaluation);
    cacheEvaluation(cache, evaluation, definition);
    endEvaluation(result);
    flushNotifications(true);
  }

  /** Reruns a suspended getter in each store that still waits. The promise adopts one new result. */
  function restartEvaluation(): void {
    if (pending.settlement || propagateAbort(evaluation, pending)) return;
    const restarted = [...waiting];
    pending.settlement = evaluation;
    scheduleAbortCheck(store);
    // V8 pretenures `inputs`, because most are cached. These are not, and would keep the pending
    // results alive until a major collection.
    evaluation.inputs.length = 0;
    restarted.forEach(invalidateWaitingNode);
    // The first store to read runs the getter. Without a subscriber there, its reads after an `await`
    // would be aborted, and the getter would restart without end.
    if (store.scope.abortable) readSubscribed(restarted);
    restarted.forEach(readResult);
    // A snapshot still has this evaluation's inputs, whereas a root may have been written since.
    const followed = restarted.find((nodeState) => !nodeState.store.isRoot) ?? initiator;
    if (followed.store.nodeStates.get(followed.identity) === followed)
      endEvaluation(readResult(followed));
    flushNotifications(true);
  }

  function handleThrown(reason: unknown): void {
    const rejectEvaluation = (error: unknown): void => settleEvaluation(new ThrownResult(error));
    if (!isPromise(reason)) return rejectEvaluation(reason);
    const blocker = evaluation.inputs.find(
      (input): input is PendingResult => input instanceof PendingResult && input.thrown === reason,
    );
    // The getter may catch a dependency's error, so it then also reruns on rejection.
    if (!blocker || blocker.nodeStates)
      reason.then(restartEvaluation, blocker ? restartEvaluation : rejectEvaluation);
    const scheduleRestart = (): unknown => scheduleMicrotask(restartEvaluation);
    if (blocker || definition.isInternal) pending.onAbandoned = scheduleRestart;
  }

  if (returned) {
    definition.isAsync = true;
    returned.then((value) => {
      freezeValue(value, definition);
      settleEvaluation(value);
    }, handleThrown);
  } else {
    handleThrown(thrown);
  }

  return (identity) => {
    const result = readResult(getNodeState(getStoreAtState(store, stateAtStart), identity));
    evaluation.identities = [...evaluation.identities, identity];
    evaluation.inputs.push(getCacheKey(definition, result));
    (definition.upstream ??= new Set()).add(identity);
    // Each waiting store must now check that it has the same value for this dependency.
    for (const nodeState of waiting) {
      invalidateNode(nodeState);
      runtime.dirtyStores.push(nodeState.store);
    }
    // Link the waiting nodes now, or an evaluation started by this read would be aborted as unused.
    if (store.scope.abortable?.size) readSubscribed([...waiting]);
    scheduleMicrotask(() => flushNotifications(true));
    return result;
  };
}
