import type { State } from '../../core';
import { getStored } from '../../core/staging';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';
import { ENTRIES, EntrySet, type EntriesByName } from './entry-set';
import type { EntryStack } from './entry-stack';
import { createImplicitEntryGetter } from './generation';
import { MockInstance } from './mock-instance';
import { ValueIsolator } from './value-isolation';

/** A stage's current entries, and the `MockInstance` of each mocked node. */
export class MockRegistry {
  entries: EntrySet;
  readonly isolator: ValueIsolator;
  /** The atoms whose effects run despite a mock. See `Inspector.keepEffects`. */
  keptEffects: { names: ReadonlySet<string>; isOpening: boolean } | undefined;
  private readonly instances = new WeakMap<EntryStack, Map<StagedNode, MockInstance>>();

  constructor(
    private readonly context: StageContext,
    fixtures: EntriesByName,
  ) {
    this.entries = EntrySet.of(fixtures, createImplicitEntryGetter(context));
    this.isolator = new ValueIsolator(context.options.sideBySide);
  }

  /** A snapshot keeps the entries that it was taken with. */
  getStateEntries(state: State): EntrySet {
    return (getStored(state, ENTRIES.identity)?.result as EntrySet | undefined) ?? this.entries;
  }

  /** Returns the instance that `state` uses for `node`, or will use on the first read. */
  getStateInstance(state: State, node: StagedNode): MockInstance | undefined {
    const metadata = node.getMetadata(state);
    return metadata ? metadata.instance : this.getNodeInstance(node, this.getStateEntries(state));
  }

  getNodeInstance(node: StagedNode, entries = this.entries): MockInstance | undefined {
    const stack = entries.getStack(node);
    return stack && this.getStackInstance(node, stack, entries);
  }

  getStackInstance(node: StagedNode, stack: EntryStack, entries = this.entries): MockInstance {
    const existing = this.instances.get(stack)?.get(node);
    if (existing) return existing;
    const isMock = entries.isMock(stack.entry);
    return this.storeInstance(new MockInstance(this.context, node, stack, isMock), stack);
  }

  /** Makes `instance` the result of `getNodeInstance` for its node. */
  setInstance(instance: MockInstance, entries = this.entries): MockInstance {
    return this.storeInstance(instance, entries.getStack(instance.node) ?? instance.stack);
  }

  /** Resets the node's instance to its first step, with no running delay. */
  resetInstance(node: StagedNode): void {
    const stack = this.entries.getStack(node);
    const existing = stack && this.instances.get(stack)?.get(node);
    if (existing) this.setInstance(existing.withStep(0));
  }

  private storeInstance(instance: MockInstance, stack: EntryStack): MockInstance {
    const byNode = this.instances.get(stack) ?? new Map<StagedNode, MockInstance>();
    this.instances.set(stack, byNode.set(instance.node, instance));
    return instance;
  }
}
