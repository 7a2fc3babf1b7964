import {
  readResult,
  scheduleMicrotask,
  ThrownResult,
  type NodeState,
  type PendingResult,
} from '../../core';
import { flushNotifications, getEvaluationPath } from '../../core/staging';
import { runWithoutRequester } from '../../network';
import { PendingTaskSet } from './pending-tasks';
import { SyncDeferred } from './sync-deferred';
import { TimerRegistry } from './timer-registry';

/** Runs an update that notifies React. The test helpers pass `act`. */
export type WrapUpdate = (update: () => void) => void;

/** Tracks a stage's pending work, and runs the updates that originate outside React. */
export class Scheduler {
  readonly timers = new TimerRegistry();
  readonly tasks = new PendingTaskSet();
  /** The pending nodes of root stores, and those of snapshots that have a listener. */
  readonly pendingStates = new Set<NodeState>();

  constructor(
    private readonly lifecycle: { readonly isClosed: boolean },
    readonly wrapUpdate: WrapUpdate | undefined,
  ) {}

  /** Runs `update` and the reevaluations that it causes, inside `wrapUpdate`. */
  runUpdate(update: () => void): void {
    const runToCompletion = (): void => {
      update();
      // A getter that suspended on a dependency would rerun in a microtask, outside `act`.
      for (const nodeState of this.pendingStates) {
        const { isStale, result } = nodeState;
        if (isStale && (result as PendingResult).onAbandoned) readResult(nodeState);
      }
    };
    if (this.wrapUpdate && !this.lifecycle.isClosed) this.wrapUpdate(runToCompletion);
    else runToCompletion();
  }

  /** Returns a thenable for `promise` that settles inside `wrapUpdate`. */
  wrapPromise<T>(promise: PromiseLike<T>): PromiseLike<T> {
    if (!this.wrapUpdate) return promise;
    const deferred = new SyncDeferred();
    Promise.resolve(promise).then(
      (value) => this.runUpdate(() => deferred.settle(value)),
      (error) => this.runUpdate(() => deferred.settle(new ThrownResult(error))),
    );
    return deferred as unknown as PromiseLike<T>;
  }

  /**
   * After a read that follows an `await`, the engine notifies React in a microtask. This schedules
   * an earlier microtask that does so inside `wrapUpdate`.
   */
  flushAfterAsyncRead(): void {
    if (!this.wrapUpdate || getEvaluationPath().length > 0) return;
    runWithoutRequester(() => scheduleMicrotask(() => this.runUpdate(flushNotifications)));
  }
}
