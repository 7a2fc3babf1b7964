import { ThrownResult, type GetterContext, type Result } from '../../core';
import { validateMockValue, type Entry, type MockDescriptor } from '../../fixtures';
import { SyncDeferred, type Settle } from '../lifecycle/sync-deferred';
import type { StageContext } from '../stage-context';
import { resolveStep } from './steps';

/** The position of an evaluation within a mock value. */
export interface Cursor {
  /** The number of sequence steps that remain to be skipped. */
  readonly step: number;
  /**
   * Whether user code returned the mock value. Such a value may differ on each evaluation and is
   * not fixture data, so it is neither memoized nor isolated.
   */
  readonly isComputed: boolean;
}

/**
 * Evaluates a mock value to a result, or to a `SyncDeferred` of one. A subclass supplies what
 * depends on the target: `NodeEvaluator` for a node, `CallEvaluator` for a method call or request.
 */
export abstract class MockEvaluator {
  constructor(
    protected readonly context: StageContext,
    /** Named by validation errors. */
    protected readonly entry: Entry,
  ) {}

  /** Returns the descriptor of `mockValue`, reduced to a value where that needs no waiting. */
  protected abstract resolve(mockValue: unknown, cursor: Cursor): MockDescriptor;

  /** Returns the pending result of `loading()`. */
  protected abstract suspend(): SyncDeferred;

  /** Returns the result of the getter of `computed`: a mock value, a node or a promise. */
  protected abstract runGetter(getter: (context: GetterContext) => unknown): unknown;

  /** Evaluates the kinds whose meaning depends on the target, such as `real()`. */
  protected abstract evaluateForTarget(descriptor: MockDescriptor, cursor: Cursor): Result;

  /** Calls `start` and returns the result that it settles. `key` identifies the awaited work. */
  protected defer(_key: object, start: (settle: Settle) => void): SyncDeferred {
    const deferred = new SyncDeferred();
    start(deferred.settle);
    return deferred;
  }

  evaluate(mockValue: unknown, { step: startStep, isComputed }: Cursor): Result {
    const [, step, current] = resolveStep(mockValue, startStep);
    return this.evaluateStep(current, { step, isComputed });
  }

  /** Evaluates a mock value that is not a sequence. */
  protected evaluateStep(mockValue: unknown, cursor: Cursor): Result {
    const { options, scheduler } = this.context;
    const descriptor = this.resolve(mockValue, cursor);
    switch (descriptor.kind) {
      case 'value':
        return descriptor.value;
      case 'error':
        return new ThrownResult(descriptor.error);
      case 'loading':
        return this.suspend();
      case 'delayed': {
        const evaluateChild = (): Result => this.evaluate(descriptor.mockValue, cursor);
        if (options.skipsDelays) return evaluateChild();
        return this.defer(descriptor, (settle) =>
          scheduler.timers.scheduleDelay(descriptor.ms, () => settle(undefined)),
        ).chain(evaluateChild);
      }
      case 'promise':
        return this.defer(descriptor.promise, (settle) => {
          Promise.resolve(descriptor.promise).then(settle, (error) =>
            settle(new ThrownResult(error)),
          );
        }).chain((value) => this.evaluateUnvalidated(value, cursor));
      case 'computed':
        return this.evaluateReturned(this.runGetter(descriptor.getter), cursor.step);
      default:
        return this.evaluateForTarget(descriptor, cursor);
    }
  }

  /** Evaluates the return value of user code. */
  protected evaluateReturned(mockValue: unknown, step: number): Result {
    return this.evaluateUnvalidated(mockValue, { step, isComputed: true });
  }

  protected evaluateUnvalidated(mockValue: unknown, cursor: Cursor): Result {
    validateMockValue(this.entry, mockValue);
    return this.evaluate(mockValue, cursor);
  }
}
