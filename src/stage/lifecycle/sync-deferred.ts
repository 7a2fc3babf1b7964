import { ThrownResult, type Result } from '../../core';

type Callback = ((value: unknown) => unknown) | null | undefined;

export type Settle = (result: Result) => void;

/**
 * A thenable that calls its listeners synchronously. With a promise, a delay would end one
 * microtask late: after `advanceTimersByTime` has returned and `act` has exited.
 */
export class SyncDeferred {
  settlement: { result: Result } | undefined;
  private listeners: Settle[] = [];

  readonly settle: Settle = (result) => {
    if (this.settlement) return;
    this.settlement = { result };
    for (const listener of this.listeners.splice(0)) listener(result);
  };

  onSettle(listener: Settle): void {
    if (this.settlement) listener(this.settlement.result);
    else this.listeners.push(listener);
  }

  /** Returns the result of `next` if this is settled, and otherwise a `SyncDeferred` of it. */
  chainResult(next: (result: Result) => Result): Result {
    const runNext = (result: Result): Result => {
      try {
        return next(result);
      } catch (error) {
        return new ThrownResult(error);
      }
    };
    if (this.settlement) return runNext(this.settlement.result);
    const chained = new SyncDeferred();
    this.onSettle((result) => {
      const nextResult = runNext(result);
      if (nextResult instanceof SyncDeferred) nextResult.onSettle(chained.settle);
      else chained.settle(nextResult);
    });
    return chained;
  }

  /** Like `chainResult`, but an error skips `next`. */
  chain(next: (value: unknown) => Result): Result {
    return this.chainResult((result) => (result instanceof ThrownResult ? result : next(result)));
  }

  then(onValue?: Callback, onError?: Callback): void {
    this.onSettle((result) =>
      result instanceof ThrownResult ? onError?.(result.thrown) : onValue?.(result),
    );
  }
}
