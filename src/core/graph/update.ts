import { findCandidate, getCacheKey, type Cache } from '../model/cache';
import type { NodeState } from '../model/node-state';
import type { NodeIdentity } from '../model/definition';
import { isSameResult, PendingResult } from '../model/result';
import type { Evaluation } from '../model/state';
import { findReusableRootState } from '../model/store';
import { findNodeState, linkDependencies } from './node-states';
import { evaluateSelector } from './evaluate';
import { publishResult } from './invalidation';
import { readDependency } from './read';
import { scheduleAbortCheck } from './signals';

const MISSING = {};

/** Fast path: the dependency at `index` is usually the same as in the previous evaluation. */
export function findDependency(
  nodeState: NodeState,
  index: number,
  identity: NodeIdentity,
): NodeState | undefined {
  return index < nodeState.identities.length && nodeState.identities[index] === identity
    ? nodeState.deps[index]
    : findNodeState(nodeState.store, identity);
}

function readInput(nodeState: NodeState, index: number, identity: NodeIdentity): unknown {
  const dep = findDependency(nodeState, index, identity);
  if (!dep) return MISSING;
  // A cycle across an `await` stays pending. Reporting it would restart it indefinitely.
  const result =
    dep.isUpdating && dep.result instanceof PendingResult ? dep.result : readDependency(dep);
  return getCacheKey(nodeState.definition, result);
}

/**
 * Whether the evaluation's inputs match the node's store. The check stops at the first difference,
 * so dependencies on a branch that the getter would no longer take are not evaluated.
 */
function matchesInputs(nodeState: NodeState, evaluation: Evaluation): boolean {
  const { identities, inputs, result } = evaluation;
  const pending = result instanceof PendingResult ? result : undefined;
  if (pending?.settlement) return false;
  for (let index = 0; index < identities.length; index++) {
    const input = readInput(nodeState, index, identities[index]);
    const recordedInput = inputs[index];
    if (isSameResult(input, recordedInput)) continue;
    // A getter suspended by a still pending dependency would only suspend on it again.
    const isStillLoading = input instanceof PendingResult && recordedInput instanceof PendingResult;
    if (!(isStillLoading && pending && evaluation === nodeState.evaluation)) return false;
  }
  return true;
}

function findEvaluation(nodeState: NodeState, cache: Cache): Evaluation | undefined {
  const cached = findCandidate(cache, nodeState, readInput);
  if (cached && matchesInputs(nodeState, cached)) {
    if (cache.recent?.delete(cached)) cache.recent.add(cached);
    return cached;
  }
  if (!cache.unsettled) return undefined;
  for (const reference of cache.unsettled) {
    const evaluation = reference.deref();
    if (evaluation && matchesInputs(nodeState, evaluation)) return evaluation;
  }
  return undefined;
}

/**
 * Updates a stale selector from its last evaluation, a cached one, a pending one, or else a new
 * one.
 */
export function updateSelector(nodeState: NodeState): void {
  const { store, definition } = nodeState;
  const { version } = store;
  const rootState = !nodeState.deps.length && findReusableRootState(store, nodeState.identity);
  if (rootState) return void publishResult(nodeState, rootState.result);

  if (!(nodeState.dirtyDeps && definition.isStillLoading?.(nodeState))) {
    let { evaluation } = nodeState;
    if (!evaluation || !matchesInputs(nodeState, evaluation)) {
      const cache = (definition.cache ??= {});
      evaluation = nodeState.evaluation =
        findEvaluation(nodeState, cache) ?? evaluateSelector(nodeState, cache);
      store.stored.set(nodeState.identity.id, evaluation);
    }
    // The node may be abandoning a pending evaluation or a pending dependency.
    if (nodeState.isProvisional) scheduleAbortCheck(store);
    if (evaluation.identities !== nodeState.identities)
      linkDependencies(nodeState, evaluation.identities);
    if (definition.isStillLoading)
      nodeState.dirtyDeps = evaluation.result instanceof PendingResult ? [] : undefined;
    publishResult(
      nodeState,
      definition.reuseResult ? definition.reuseResult(store, evaluation.result) : evaluation.result,
    );
  }
  // The getter, or an effect that it started, wrote state that it may already have read.
  if (store.version !== version) {
    nodeState.dirtyDeps = undefined;
    updateSelector(nodeState);
  }
}
