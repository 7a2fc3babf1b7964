import {
  getIdentity,
  getNodeState,
  getValueOrThrow,
  isPromise,
  isRecoilValue,
  readResult,
  ThrownResult,
  type AnyNode,
  type GetterContext,
  type Result,
} from '../../core';
import {
  createEntryError,
  createLiteralMock,
  getMockDescriptor,
  type Entry,
  type MockDescriptor,
  type ResponseFields,
} from '../../fixtures';
import { SyncDeferred } from '../lifecycle/sync-deferred';
import type { StageContext } from '../stage-context';
import { MockEvaluator, type Cursor } from './evaluator';

/** The result of `response()`. */
export class MockedResponse {
  constructor(readonly init: ResponseFields) {}
}

/** One call of a fake's method, or one request. */
export interface MockedCall {
  /** The entry that mocks the call, with the name of the called target. */
  readonly entry: Entry;
  /** Passed to a mock value that is a function. */
  readonly args: readonly unknown[];
  /** Returns the mock value that `generated()` stands for. */
  generate(descriptor: Extract<MockDescriptor, { kind: 'generated' }>): unknown;
  /** Makes the real call, for `real()`. */
  callReal(): Promise<unknown>;
  /** Called instead of `onResult` if the call evaluates to `loading()`. */
  onSuspend(): void;
  /** Called with the value or a `ThrownResult`, synchronously if no waiting is needed. */
  onResult(result: Result): void;
}

/** Runs `getter` outside any selector, and reruns it whenever it suspends on a pending node. */
export async function runDetachedGetter(
  context: StageContext,
  getter: (getterContext: GetterContext) => unknown,
): Promise<unknown> {
  const readNode = (node: AnyNode): unknown =>
    getValueOrThrow(readResult(getNodeState(context.store, getIdentity(node))));
  for (;;) {
    try {
      const result = await getter({ get: readNode } as GetterContext);
      return isRecoilValue(result) ? createLiteralMock(readNode(result)) : result;
    } catch (thrown) {
      if (!isPromise(thrown)) throw thrown;
      await thrown;
    }
  }
}

class CallEvaluator extends MockEvaluator {
  constructor(
    context: StageContext,
    private readonly call: MockedCall,
  ) {
    super(context, call.entry);
  }

  protected override evaluateStep(mockValue: unknown, cursor: Cursor): Result {
    return typeof mockValue === 'function' && !cursor.isComputed
      ? this.evaluateReturned(mockValue(...this.call.args), cursor.step)
      : super.evaluateStep(mockValue, cursor);
  }

  protected resolve(mockValue: unknown, { isComputed }: Cursor): MockDescriptor {
    const descriptor = getMockDescriptor(mockValue);
    if (descriptor.kind !== 'value' || isComputed) return descriptor;
    const value = this.context.mocks.isolator.getIsolatedValue(descriptor.value, true);
    return { kind: 'value', value };
  }

  protected suspend(): SyncDeferred {
    this.call.onSuspend();
    return new SyncDeferred();
  }

  protected runGetter(getter: (context: GetterContext) => unknown): unknown {
    return runDetachedGetter(this.context, getter);
  }

  protected evaluateForTarget(descriptor: MockDescriptor, { step }: Cursor): Result {
    switch (descriptor.kind) {
      case 'generated':
        return this.evaluateReturned(this.call.generate(descriptor), step);
      case 'response':
        return new MockedResponse(descriptor.init);
      case 'real':
        return this.evaluateReturned(this.call.callReal().then(createLiteralMock), step);
      default:
        throw createEntryError(
          this.entry,
          `has ${descriptor.kind}() as the result of a call, which only a node can take. Pass a value.`,
        );
    }
  }
}

/** Evaluates `mockValue` for one call. `step` is the number of earlier calls, for `sequence`. */
export function evaluateCall(
  context: StageContext,
  call: MockedCall,
  mockValue: unknown,
  step: number,
): void {
  let result: Result;
  try {
    result = new CallEvaluator(context, call).evaluate(mockValue, { step, isComputed: false });
  } catch (error) {
    result = new ThrownResult(error);
  }
  if (result instanceof SyncDeferred) result.onSettle(call.onResult);
  else call.onResult(result);
}
