import type { NodeState } from './node-state';
import { copyDefinition, type Definition, type NodeIdentity } from './definition';
import type { PendingResult, Result } from './result';
import type { Evaluation, State } from './state';
import type { Store } from './store';

/**
 * Provides node definitions to stores. A selector's cache is stored on its definition, so a scope
 * that returns copies has separate caches. This is the engine's only interface to fixtures: a stage
 * is a scope that returns other definitions and implements the hooks below.
 */
export interface Scope {
  /** A scope that changes the definition for a store must also update that store's `NodeState`. */
  getDefinition(identity: NodeIdentity, store: Store): Definition | undefined;
  /** Called for a new `NodeState`, before its effects run. */
  onCreate?(nodeState: NodeState): void;
  /** Called for a new `NodeState`, after its effects have run. */
  onUse?(nodeState: NodeState): void;
  /** Called when a node publishes a result, changed or not, or is released. */
  onUpdate?(nodeState: NodeState): void;
  /** Called when an atom is written or reset. */
  onWrite?(nodeState: NodeState, previous: Result): void;
  /** Called when a component renders any Recoil hook or a nested root. */
  onHook?(): void;
  /** Called before a component returns a node's value, suspends on it or throws its error. */
  onRender?(nodeState: NodeState, result: Result): void;
  /** Creates the promise that components throw for a node. It is resolved to retry them. */
  createSuspension?(): PendingResult;
  /** Called when code outside React starts to await a pending node. */
  onAwait?(nodeState: NodeState): void;
  /** Called for each node that a refresh reaches. */
  onRefresh?(store: Store, identity: NodeIdentity): void;
  /** Called before `store` restores a snapshot. Returns the state that its atoms must match. */
  onRestoreSnapshot?(store: Store, source: Store): State;
  /**
   * Called when a `RecoilRoot` under `outer` has created its store, before `initializeState`. A scope
   * with this hook is kept by all nested roots, and must itself apply their `ownCache` prop.
   */
  onRoot?(store: Store, outer: Store, ownCache: boolean | undefined): void;
  /** Called when a `RecoilRoot` with its own store mounts. Returns the unmount callback. */
  onMount?(store: Store): () => void;
  /** Called for each release timer. `action` may be run early, and more than once. */
  onTimer?(timer: ReturnType<typeof setTimeout>, action: () => void): void;

  /** Owned by the engine: the evaluations that have taken their `signal` and may be unsettled. */
  abortable?: Set<Evaluation>;
  /** Owned by the engine: whether `scheduleAbortCheck` has queued a microtask. */
  isQueued?: boolean;
}

/** The scope of roots with `ownCache={false}`, which share the caches on the app's definitions. */
export const sharedScope: Scope = { getDefinition: (identity) => identity.definition };

/**
 * Creates a scope with separate caches. `adapt` may modify each definition copy before its first
 * use. A definition for which `needsCopy` returns a falsy value, before or after that, is used directly.
 */
export function createScope(
  adapt: (copy: Definition) => void,
  needsCopy: (original: Definition) => unknown,
): Scope {
  const copies = new WeakMap<Definition, Definition>();
  return {
    getDefinition({ definition: original }) {
      if (!original || !needsCopy(original)) return original;
      let copy = copies.get(original);
      if (!copy) {
        copy = copyDefinition(original);
        // Adapt before storing, so that an error does not leave a half-adapted copy.
        adapt(copy);
        if (!needsCopy(original)) return original;
        copies.set(original, copy);
      }
      return copy;
    },
  };
}

/**
 * Starts a release timer and returns a function that cancels it. The timer is reported to the scope,
 * so that a stage can clear it.
 */
export function startTimer(
  { scope }: Store,
  action: (() => void) | undefined,
  delayMs: number,
): () => void {
  // A stage may run the callback of a cleared timer, and keeps it reachable meanwhile.
  const runAction = (): void => action?.();
  const timer = setTimeout(runAction, delayMs);
  scope.onTimer?.(timer, runAction);
  return () => {
    action = undefined;
    clearTimeout(timer);
  };
}
