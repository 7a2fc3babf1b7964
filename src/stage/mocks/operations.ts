import { getNodeState } from '../../core';
import { invalidateNode, writeAtom } from '../../core/staging';
import { getEntryMethod, getMockDescriptor, overridesMethod, type Entry } from '../../fixtures';
import {
  findAffectedNodes,
  applyEntryChange,
  readIfConstant,
  findTargetNodes,
  type EntryChange,
} from './apply-change';
import { ENTRIES } from './entry-set';
import { createImplicitEntryGetter } from './generation';
import { releaseLoading, resetNodeState, getInitialState } from '../nodes/reset-node';
import type { StagedNode } from '../nodes/staged-node';
import { getRefreshAction } from './steps';
import { peekLoadable } from '../nodes/peek-loadable';
import type { StageContext } from '../stage-context';

export function applyMock(context: StageContext, entry: Entry): void {
  const entries = context.mocks.entries.withMock(context.requests.withMockLayer(entry));
  const names = [entry.name];
  const prepareNode = (node: StagedNode): void =>
    node.methods?.forEach(
      (method) =>
        overridesMethod(entry, method.path) && !getEntryMethod(entry) && method.resetSequence(),
    );
  applyEntryChange(context, {
    cause: 'mock',
    entries,
    names,
    nodes: findAffectedNodes(context, names, entries),
    prepare: prepareNode,
  });
}

/**
 * Restores a method, a node, or a family and its members. Restores everything if `name` is
 * `undefined`.
 */
export function restoreTarget(context: StageContext, name: string | undefined): void {
  const nodes =
    name === undefined ? context.nodes.byIdentity.values() : findTargetNodes(context, name);
  const names = context.mocks.entries.getMockedNames(name);
  const entries = context.mocks.entries.withoutMocks(names);
  const prepareNode = (node: StagedNode): void => {
    context.mocks.resetInstance(node);
    const isWhole = name === undefined || name === node.name || name === node.family;
    node.methods?.forEach((method) => (isWhole || method.name === name) && method.resetSequence());
  };
  context.mocks.isolator.reset();
  context.requests.resetSequences(name);
  applyEntryChange(context, { cause: 'restore', entries, names, nodes, prepare: prepareNode });
}

/** Regenerates the generated values after the registered types have changed. */
export function regenerateMocks(context: StageContext): void {
  const entries = context.mocks.entries.withImplicitEntries(createImplicitEntryGetter(context));
  const isGenerated = (node: StagedNode): boolean =>
    !!context.mocks.entries
      .getStack(node)
      ?.entries.some(({ mockValue }) => getMockDescriptor(mockValue).kind === 'generated');
  const nodes = [...context.nodes.byIdentity.values()].filter(
    (node) => isGenerated(node) || entries.getStack(node) !== context.mocks.entries.getStack(node),
  );
  if (nodes.length === 0) return void (context.mocks.entries = entries);
  const getTargetState: EntryChange['getTargetState'] = (root, node) =>
    node.getMetadata(root.store)?.setBy === 'write'
      ? undefined
      : getInitialState(context, root, node);
  const prepareNode = (node: StagedNode): void => context.mocks.resetInstance(node);
  applyEntryChange(context, {
    cause: 'restore',
    entries,
    names: [],
    nodes,
    prepare: prepareNode,
    getTargetState,
  });
}

/** Advances the node's sequence, or reruns its `computed`, after a refresh. */
export function refreshEntry(context: StageContext, node: StagedNode): void {
  const instance = context.mocks.getNodeInstance(node);
  const effect = instance && getRefreshAction(instance.mockValue, instance.step);
  if (!effect) return;
  const next = context.mocks.setInstance(instance.withStep(instance.step + 1));
  for (const root of context.roots.getAttached()) {
    const saved = node.saveState(root.store);
    const isKept = effect === 'rerun' && saved.metadata?.setBy;
    const previous = peekLoadable(root.store, node);
    releaseLoading(context, root, node);
    writeAtom(getNodeState(root.store, ENTRIES.identity), context.mocks.entries);
    resetNodeState(
      context,
      root,
      node,
      isKept ? { ...saved, metadata: { ...saved.metadata, instance: next } } : {},
    );
    const id = context.roots.getNodeId(root, node);
    if (effect !== 'advance' || id === undefined) continue;
    const report = { id, name: node.name, cause: 'refresh', previous, next: undefined } as const;
    context.eventLog.recordWrite(report, () => {
      readIfConstant(context, root, node);
      return peekLoadable(root.store, node);
    });
    // The event log subscribes to `ENTRIES`, so it is notified once the whole batch is applied.
    invalidateNode(getNodeState(context.roots.own.store, ENTRIES.identity));
  }
}
