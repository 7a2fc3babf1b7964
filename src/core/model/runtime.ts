import { getGlobalSingleton } from '../primitives/global-singleton';
import type { NodeState } from './node-state';
import type { Store } from './store';

/** The state of the operations on the current call stack. It is empty between tasks. */
export const runtime = getGlobalSingleton('runtime', {
  /** The selectors being updated, outermost first. */
  path: [] as NodeState[],
  /** The index in `path` of the first selector that is on the call stack. */
  stackBase: 0,
  /** Whether the call stack is being unwound because `path` is too far above `stackBase`. */
  isUnwinding: false,
  /** The queued writes of the running callback. */
  queue: undefined as (() => void)[] | undefined,
  /** Whether queued writes are being applied, which defers notifications. */
  isApplying: false,
  /** Whether an updater, a selector's setter or a transaction is running. */
  isInUpdater: false,
  /** The nodes whose listeners have not been notified yet. */
  notifications: [] as NodeState[],
  /** The stores that have changed since the last flush. */
  dirtyStores: [] as Store[],
});
