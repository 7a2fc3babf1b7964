import { noop } from '../primitives/control';
import { createLoadable, settledPromises, type Loadable } from '../primitives/loadable';
import { getGlobalSingleton } from '../primitives/global-singleton';
import type { NodeState } from './node-state';

/**
 * The result of reading a node: a `PendingResult` while loading, another `ThrownResult` after an
 * error, and otherwise the value itself, so that the common case allocates nothing.
 */
export type Result = unknown;

export interface ThrownResult {
  /** The error or promise that reading the node throws. */
  readonly thrown: unknown;
}

export const ThrownResult: new (thrown: unknown) => ThrownResult = getGlobalSingleton(
  'Thrown',
  class {
    declare readonly thrown: unknown;

    constructor(thrown: unknown) {
      this.thrown = thrown;
    }
  },
);

export interface PendingResult extends ThrownResult {
  readonly thrown: Promise<unknown>;
  readonly resolve: (value: unknown) => void;
  /** The node states that have this result. `undefined` if it can never settle. */
  nodeStates?: Set<NodeState>;
  /** The final result, for states that still store this `PendingResult`. */
  settlement?: { result: Result };
  /** Set if the evaluation was aborted and not replaced. */
  abortError?: ThrownResult;
  /** Called when `nodeStates` becomes empty. */
  onAbandoned?: () => void;
  /** The last node state to leave `nodeStates`, if it left before settlement. */
  lastNodeState?: NodeState;
}

export const PendingResult = getGlobalSingleton(
  'Pending',
  class extends ThrownResult {
    declare resolve: unknown;
    nodeStates = new Set();

    constructor() {
      let resolve;
      super(new Promise((resolvePromise) => (resolve = resolvePromise)));
      this.resolve = resolve;
    }
  },
) as unknown as new () => PendingResult;

/** Compares with SameValueZero, and thrown results by their `thrown`. */
export function isSameResult(a: Result, b: Result): boolean {
  return (
    a === b ||
    (a !== a && b !== b) ||
    (a instanceof ThrownResult && b instanceof ThrownResult && a.thrown === b.thrown)
  );
}

export function getValueOrThrow(result: Result): unknown {
  if (result instanceof ThrownResult) throw result.thrown;
  return result;
}

export function resultToLoadable<T>(result: Result): Loadable<T> {
  return result instanceof ThrownResult
    ? createLoadable(result instanceof PendingResult ? 'loading' : 'hasError', result.thrown)
    : createLoadable('hasValue', result);
}

/** The `PendingResult` from which each node's last loadable was created. */
const lastPendingResults = new WeakMap<NodeState, PendingResult>();

/**
 * Creates a loadable of the node's result. React's `use` rerenders when a promise settles and
 * expects the same promise again, so the settled loadable reuses the pending loadable's promise.
 */
export function createNodeLoadable(nodeState: NodeState): Loadable<unknown> {
  const { result } = nodeState;
  const loadable = resultToLoadable(result);
  const pending = lastPendingResults.get(nodeState);
  if (result instanceof PendingResult) {
    lastPendingResults.set(nodeState, result);
  } else if (pending) {
    lastPendingResults.delete(nodeState);
    // A restarted getter has chained its promise to the next evaluation.
    const steps = new Set<Result>([pending]);
    for (const step of steps) {
      if (step instanceof PendingResult && step.settlement) steps.add(step.settlement.result);
      else if (isSameResult(step, result)) settledPromises.set(loadable, pending.thrown);
    }
  }
  return loadable;
}

/** Settles the promise of `pending` with `result`, which may itself be pending. */
export function settlePending(pending: PendingResult, result: Result): void {
  pending.settlement = { result };
  if (result instanceof ThrownResult) {
    // Readers receive the error from the node, so do not report an unhandled rejection.
    pending.thrown.catch(noop);
    pending.resolve(resultToLoadable(result).toPromise());
  } else {
    pending.resolve(result);
  }
}
