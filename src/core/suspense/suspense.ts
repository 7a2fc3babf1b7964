import { readResult } from '../graph/read';
import { clearAwaited } from '../graph/signals';
import type { SuspenseState } from '../model/feature-states';
import type { NodeState } from '../model/node-state';
import { isSameResult, PendingResult, type Result } from '../model/result';
import type { Store } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';

export const getSuspenseState = (store: Store): SuspenseState =>
  (store.suspense ??= {
    rendered: new Set(),
    observed: new Map(),
    mountCount: 0,
    repeatCount: 0,
  });

/** Equals no result, so that any change in the store causes a retry. */
const UNMATCHED_RESULT = {};

/** Records that a hook has read the node without suspending. */
export function recordRender(nodeState: NodeState): void {
  getSuspenseState(nodeState.store).rendered.add(nodeState);
}

/** Call this after a React commit: every component rendered so far has subscribed or never will. */
export function clearRenders(store: Store): void {
  const { rendered } = getSuspenseState(store);
  if (rendered.size) rendered.clear();
}

/** The first `repeatCount` that counts as a retry loop. Each doubling counts again. */
const MIN_LOOP_REPEAT_COUNT = 16;

/**
 * Wraps a promise that a component throws. React calls its `then` once while rendering, and again with
 * a `retry` callback when it commits the fallback. `onFallback` thus runs synchronously in that commit.
 */
function observeFallback(
  promise: Promise<unknown>,
  onFallback: (retry: () => void) => void,
): Promise<unknown> {
  let callCount = 0;
  function then(retry: () => void, onError?: () => void): Promise<unknown> {
    if (++callCount === 2) onFallback(retry);
    return promise.then(retry, onError);
  }
  return Object.assign(promise.then(), { then });
}

/** Returns the promise to throw for a pending `result`. */
export function getSuspensePromise(nodeState: NodeState, result: Result): Promise<unknown> {
  const { store } = nodeState;
  const suspense = getSuspenseState(store);
  const { rendered, observed } = suspense;
  for (const other of rendered) if (!observed.has(other)) observed.set(other, other.result);
  clearRenders(store);
  // A transition, or a boundary that hydrates late, renders an earlier state.
  if (result !== nodeState.result) observed.set(nodeState, UNMATCHED_RESULT);
  if (nodeState.isStale || nodeState.result instanceof PendingResult) {
    (store.suspendedNodes ??= new Set()).add(nodeState);
  }

  const suspensions = (suspense.suspensions ??= new Map<NodeState, PendingResult>());
  if (!suspensions.has(nodeState)) {
    suspensions.set(nodeState, store.scope.createSuspension?.() ?? new PendingResult());
    suspense.repeatCount = 0;
  }
  const { thrown } = suspensions.get(nodeState)!;
  // React 19 can retry two suspended boundaries alternately without end, and an unrelated update stops
  // that. See docs/decisions/suspense-retry-loop.md.
  const count = ++suspense.repeatCount;
  const isPowerOfTwo = !(count & (count - 1));
  const mayBeLoop = count >= MIN_LOOP_REPEAT_COUNT && isPowerOfTwo;
  const onFallback = suspense.onFallback ?? (mayBeLoop && (() => store.commits?.schedule?.()));
  return onFallback ? observeFallback(thrown, onFallback) : thrown;
}

/** After a write this evaluates nothing, because the component may be gone. */
const isStillLoading = (nodeState: NodeState, hasSettled?: boolean): boolean =>
  (hasSettled || !nodeState.isStale) && readResult(nodeState) instanceof PendingResult;

/** Retries the suspended components that the latest changes may have unblocked. */
export function retryUnblocked(store: Store, hasSettled?: boolean): void {
  const { suspensions, observed, onRetry } = getSuspenseState(store);
  if (!suspensions) return;
  for (const [nodeState, result] of observed) {
    const isUnchanged =
      result instanceof PendingResult
        ? isStillLoading(nodeState, hasSettled)
        : !nodeState.isStale && isSameResult(nodeState.result, result);
    if (!isUnchanged) return retrySuspended(store);
  }
  const unblocked = [...suspensions.keys()].filter(
    (nodeState) => !isStillLoading(nodeState, hasSettled),
  );
  // React discards a root that has not mounted, and retries its whole tree.
  if (unblocked.length) retrySuspended(store, onRetry ? undefined : unblocked);
}

/** Makes React retry the components that are suspended on `nodeStates`, or on any node. */
export function retrySuspended(store: Store, nodeStates?: NodeState[]): void {
  const suspense = getSuspenseState(store);
  const { suspensions } = suspense;
  if (!suspensions) return;
  const promises = (nodeStates ?? [...suspensions.keys()]).map((nodeState) => {
    const promise = suspensions.get(nodeState)!;
    suspensions.delete(nodeState);
    return promise;
  });
  if (!suspensions.size) {
    suspense.suspensions = undefined;
    suspense.observed.clear();
  }
  for (const promise of promises) promise.resolve(undefined);
  suspense.onRetry?.();
}

/** Call this when a root mounts, and the returned function when it unmounts, to abort its signals. */
export function trackRootMount(store: Store): () => void {
  const suspense = getSuspenseState(store);
  suspense.mountCount++;
  // Retry the components whose evaluations were aborted while `Activity` hid the root.
  retryUnblocked(store);
  return () => {
    suspense.mountCount--;
    // The microtask would keep the store of every test in a synchronous run alive.
    if (!(store.awaitedNodes || store.suspendedNodes || store.scope.abortable)) return;
    // StrictMode remounts the root synchronously.
    scheduleMicrotask(() => suspense.mountCount || clearAwaited(store));
  };
}
