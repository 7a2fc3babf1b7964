import { act } from '@testing-library/react';
import { runWithUsedPromises, type UsedPromiseHandlers } from '../react-internals';
import type { PendingTaskSet } from '../stage';

/** A synchronous `act` that also supports components that call `use(promise)`. */
export class ActWrapper {
  /** Tracks the promises passed to `use`. Assigned once the stage exists. */
  tasks: PendingTaskSet | undefined;
  private readonly trackedPromises = new WeakSet<object>();

  readonly act = (update: () => void): void => this.run(() => void act(update));

  private readonly handlers: UsedPromiseHandlers = {
    wrapReaction: this.act,
    onSubscribe: (promise, onSettled) => {
      if (!this.tasks || this.trackedPromises.has(promise)) return;
      this.trackedPromises.add(promise);
      onSettled(this.tasks.begin('use(promise)', true));
    },
  };

  /** Runs a function that calls `act` itself, such as `render`. */
  run<Returned>(callAct: () => Returned): Returned {
    return runWithUsedPromises(callAct, this.handlers);
  }
}
