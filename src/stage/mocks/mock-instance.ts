import { ThrownResult, type Definition, type Result } from '../../core';
import type { Entry, MockDescriptor } from '../../fixtures';
import type { Members } from '../fakes/members';
import type { EntryStack } from './entry-stack';
import { resolveStatic } from './resolve-static';
import type { StagedNode } from '../nodes/staged-node';
import { resolveStep, getNodeMockValue } from './steps';
import type { SyncDeferred } from '../lifecycle/sync-deferred';
import type { StageContext } from '../stage-context';

/**
 * The runtime state of an `EntryStack` for one node: the sequence step, the running delays and a
 * cache. The roots and snapshots of a stage share it.
 */
export class MockInstance {
  /** The descriptor of `mockValue` at `step`. */
  readonly descriptor: MockDescriptor;
  /** Keyed by delay or promise, so that each is awaited once. */
  deferreds: WeakMap<object, SyncDeferred> | undefined;
  /** The selector that replaces the node. Created lazily. */
  definition: Definition | undefined;
  /** The value of the instance that this one replaces. Reused if the new value is deeply equal. */
  previousValue: unknown;
  /** The members of the fake client, once it is created. */
  members: Members | undefined;
  private readonly resolved = new Map<unknown, MockDescriptor>();

  constructor(
    readonly context: StageContext,
    readonly node: StagedNode,
    readonly stack: EntryStack,
    readonly isMock: boolean,
    readonly mockValue = getNodeMockValue(stack.entry, node),
    readonly step = 0,
  ) {
    [this.descriptor] = resolveStep(mockValue, step);
  }

  get entry(): Entry {
    return this.stack.entry;
  }

  get replaces(): boolean {
    return this.descriptor.kind !== 'real' || this.stack.hasMethods;
  }

  /** The result, if it is known without running a getter. */
  get constant(): { result: Result } | undefined {
    const descriptor = this.resolve(resolveStep(this.mockValue, this.step)[2]);
    if (descriptor.kind === 'error') return { result: new ThrownResult(descriptor.error) };
    return descriptor.kind === 'value' ? { result: descriptor.value } : undefined;
  }

  /** Memoizes `resolveStatic`, so that a fake or generated value is created once. */
  resolve(mockValue: unknown): MockDescriptor {
    if (!this.resolved.has(mockValue)) this.resolved.set(mockValue, resolveStatic(this, mockValue));
    return this.resolved.get(mockValue)!;
  }

  /** Returns a new instance with no running delays. */
  withStep(step: number, mockValue = this.mockValue): MockInstance {
    return new MockInstance(this.context, this.node, this.stack, this.isMock, mockValue, step);
  }
}
