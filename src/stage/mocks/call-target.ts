import {
  PendingResult,
  resultToLoadable,
  ThrownResult,
  type Loadable,
  type Result,
} from '../../core';
import { getMockDescriptor, isDeepEqual, unwrapMockValue, type Entry } from '../../fixtures';
import type { StageContext } from '../stage-context';
import { evaluateCall, MockedResponse, type MockedCall } from './call-evaluator';

/** The mock value that answers a call, and the entry that defines it. */
export interface CallMock {
  readonly mockValue: unknown;
  readonly entry: Entry;
}

/** One call that has not settled. */
export interface PendingCall extends Pick<MockedCall, 'args' | 'generate' | 'callReal'> {
  /** Returns the mock that applies now, for a call that `loading()` suspended. */
  findMock(): CallMock | undefined;
  /** Called if a suspended call no longer has a mock. */
  onUnmocked(): void;
  settle(result: Result): void;
}

/** An inline fixture is recreated on each render, which must not restart its sequence. */
export const isSameMock = (first: CallMock | undefined, second: CallMock | undefined): boolean =>
  first && second ? isDeepEqual(first.mockValue, second.mockValue, true) : first === second;

/** The runtime state of a target that is called instead of read: a fake's method or a request. */
export class CallTarget {
  calls = 0;
  /** The number of calls of the current mock, which is the step of its sequence. */
  step = 0;
  /** The calls that `loading()` suspends. Each is retried when the target's entry changes. */
  readonly suspendedCalls = new Set<() => void>();
  private mock: CallMock | undefined;
  private latest: { result: Result } | undefined;

  constructor(
    readonly context: StageContext,
    readonly name: string,
  ) {}

  recordCall(mock: CallMock | undefined, args: readonly unknown[]): void {
    const { eventLog } = this.context;
    this.calls++;
    this.setCurrentMock(mock);
    eventLog.recordCall({ name: this.name, args });
    if (mock) eventLog.recordRead(mock.entry);
  }

  /** Evaluates `mock` for a call that `recordCall` has recorded. */
  startCall(mock: CallMock, call: PendingCall, step = this.step++): void {
    const { context, name } = this;
    const latest = this.setLatestResult(new PendingResult());
    const endTask = context.scheduler.tasks.begin(name);
    const retryCall = (): void => {
      const current = call.findMock();
      if (current && isDeepEqual(current.mockValue, mock.mockValue))
        return void this.suspendedCalls.add(retryCall);
      this.setCurrentMock(current);
      // A call that was made under another entry does not advance this entry's sequence.
      if (current) this.startCall(current, call, isSameMock(current, mock) ? step : this.step);
      else call.onUnmocked();
    };
    const mockedCall: MockedCall = {
      ...call,
      entry: { ...mock.entry, name },
      onSuspend: () => {
        this.suspendedCalls.add(retryCall);
        endTask();
      },
      onResult(result) {
        latest.result = result;
        context.eventLog.markChanged(name);
        call.settle(result);
        endTask();
      },
    };
    evaluateCall(context, mockedCall, mock.mockValue, step);
  }

  /** Returns the latest result of `mock`, or its constant result before the first call. */
  peekResult(mock: CallMock | undefined): Loadable<unknown> | undefined {
    if (this.latest && isSameMock(mock, this.mock)) return resultToLoadable(this.latest.result);
    if (!mock || typeof mock.mockValue === 'function') return undefined;
    const descriptor = getMockDescriptor(unwrapMockValue(mock.mockValue)[0]);
    switch (descriptor.kind) {
      case 'loading':
        return resultToLoadable(new PendingResult());
      case 'error':
        return resultToLoadable(new ThrownResult(descriptor.error));
      case 'response':
        return resultToLoadable(new MockedResponse(descriptor.init));
      case 'value':
      case 'field':
        return resultToLoadable(descriptor.value);
      default:
        return undefined;
    }
  }

  setLatestResult(result: Result): { result: Result } {
    this.context.eventLog.markChanged(this.name);
    return (this.latest = { result });
  }

  resetSequence(): void {
    this.step = 0;
    this.latest = undefined;
  }

  retrySuspendedCalls(): void {
    const suspendedCalls = [...this.suspendedCalls];
    this.suspendedCalls.clear();
    for (const retryCall of suspendedCalls) retryCall();
  }

  setCurrentMock(mock: CallMock | undefined): void {
    if (!isSameMock(mock, this.mock)) this.resetSequence();
    this.mock = mock;
  }
}
