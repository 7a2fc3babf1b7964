import type { NodeState } from '../model/node-state';
import {
  settlePending,
  resultToLoadable,
  createNodeLoadable,
  PendingResult,
  ThrownResult,
  type Result,
} from '../model/result';
import { runtime } from '../model/runtime';
import type { Loadable } from '../primitives/loadable';
import { addListener } from './invalidation';
import { updateSelector } from './update';

/**
 * The maximum number of selectors on the call stack, and how far up the chain to resume after
 * unwinding.
 */
const MAX_STACK_DEPTH = 400;
const STACK_STEP = 300;
/** A longer chain is reported as infinite recursion. */
const MAX_CHAIN_LENGTH = 25_000;

const CHAIN_TOO_LONG = new ThrownResult(
  new Error(`Selector recursion exceeds ${MAX_CHAIN_LENGTH} levels.`),
);

/** Unwinds the call stack to the nearest `readResult`, which resumes further up the chain. */
export function unwindStack(): never {
  runtime.isUnwinding = true;
  throw CHAIN_TOO_LONG.thrown;
}

/** Returns the up-to-date result of a dependency. Call it only inside `readResult`. */
export function readDependency(nodeState: NodeState): Result {
  if (!nodeState.isStale) return nodeState.result;
  const { path } = runtime;
  if (nodeState.isUpdating) {
    const keys = path.slice(path.indexOf(nodeState)).map(({ identity }) => identity.key);
    return new ThrownResult(
      new Error(`Recoil selector has circular dependencies: ${keys.join(' → ')}`),
    );
  }
  if (runtime.isUnwinding || path.length - runtime.stackBase >= MAX_STACK_DEPTH) unwindStack();

  nodeState.isUpdating = true;
  path.push(nodeState);
  updateSelector(nodeState);
  path.pop();
  nodeState.isUpdating = nodeState.isStale = false;
  return nodeState.result;
}

function truncatePath(length: number): void {
  while (runtime.path.length > length) runtime.path.pop()!.isUpdating = false;
}

/**
 * Returns the up-to-date result of a node. Getters nest, so a long chain would overflow the call
 * stack. At `MAX_STACK_DEPTH` the stack is unwound, the far end of the chain is read first, and the
 * interrupted getters run again.
 */
export function readResult(nodeState: NodeState): Result {
  if (!nodeState.isStale) return nodeState.result;
  const { path, stackBase, isUnwinding } = runtime;
  const start = path.length;
  try {
    for (let from = start, target = nodeState; from < MAX_CHAIN_LENGTH; target = path[from]) {
      truncatePath(from);
      runtime.stackBase = from;
      runtime.isUnwinding = false;
      try {
        const result = readDependency(target);
        if (from === start) return result;
        from -= STACK_STEP;
      } catch (error) {
        if (!runtime.isUnwinding) throw error;
        from += STACK_STEP;
      }
    }
    return CHAIN_TOO_LONG;
  } finally {
    truncatePath(start);
    runtime.stackBase = stackBase;
    runtime.isUnwinding = isUnwinding;
  }
}

/**
 * Records that a caller may await the node, so its evaluations must not be aborted. A value can
 * contain pending promises too, as with `noWait`.
 */
export function markAwaited(nodeState: NodeState): void {
  if (nodeState.isProvisional) (nodeState.store.awaitedNodes ??= new Set()).add(nodeState);
}

/** Returns the same loadable for as long as the result is unchanged. */
export function readLoadable<T>(
  nodeState: NodeState,
  result: Result = readResult(nodeState),
): Loadable<T> {
  markAwaited(nodeState);
  return (
    result === nodeState.result
      ? (nodeState.loadable ??= createNodeLoadable(nodeState))
      : resultToLoadable(result)
  ) as Loadable<T>;
}

/**
 * Resolves with the node's first settled result. It listens to the node, not to the current
 * evaluation, which the store abandons if the getter reads an input whose value differs in this
 * store.
 */
export function readPromise<T>(nodeState: NodeState): Promise<T> {
  const pending = new PendingResult();
  const checkResult = (): void => {
    const result = readResult(nodeState);
    if (result instanceof PendingResult) return nodeState.store.scope.onAwait?.(nodeState);
    removeListener();
    markAwaited(nodeState);
    settlePending(pending, result);
  };
  const removeListener = addListener(nodeState, checkResult);
  checkResult();
  return pending.thrown as Promise<T>;
}
