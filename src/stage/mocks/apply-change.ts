import { getNodeState, commitStore, getModifiedNodes, readResult } from '../../core';
import {
  assertWritable,
  flushNotifications,
  hasStartedEffects,
  writeAtom,
} from '../../core/staging';
import { isFakeClient, isRequestName, parseMethodName } from '../../fixtures';
import type { WriteReport } from '../inspector/inspect-types';
import { ENTRIES, type EntrySet } from './entry-set';
import { peekLoadable } from '../nodes/peek-loadable';
import { getMethodInfo } from '../fakes/method-info';
import { releaseLoading, resetNodeState, getInitialState } from '../nodes/reset-node';
import type { StageRoot } from '../roots/root-registry';
import type { SavedNode, StagedNode } from '../nodes/staged-node';
import { getRequestInfo } from '../requests/request-info';
import type { StageContext } from '../stage-context';

export interface EntryChange {
  cause: WriteReport['cause'];
  entries: EntrySet;
  nodes: Iterable<StagedNode>;
  /** The names of the added and removed entries. */
  names: string[];
  /** Called for each node after the stage has the new entries. */
  prepare?: (node: StagedNode) => void;
  /**
   * Returns the node's next state, or `undefined` to keep the current one. Defaults to
   * `getInitialState`.
   */
  getTargetState?: (root: StageRoot, node: StagedNode) => SavedNode | undefined;
}

/** Commits first, so that `onSet` receives the app's latest write before a mock replaces it. */
function commitPendingWrites({ store }: StageRoot, nodes: StagedNode[]): void {
  if (!store.committed) return;
  const withEffects = nodes
    .flatMap(({ identity }) => store.nodeStates.get(identity) ?? [])
    .filter(hasStartedEffects);
  const modified = withEffects.length > 0 && getModifiedNodes(store);
  if (modified && withEffects.some(({ identity }) => modified.has(identity))) commitStore(store);
}

/**
 * Reads the node if that starts no work, so that its `NodeInfo` is current without a subscriber.
 */
export function readIfConstant(
  context: StageContext,
  { store }: StageRoot,
  node: StagedNode,
): void {
  const nodeState = store.nodeStates.get(node.identity);
  const instance = nodeState && context.mocks.getStateInstance(store, node);
  if (instance?.constant || instance?.descriptor.kind === 'loading') readResult(nodeState!);
}

const getCallResult = (context: StageContext, name: string): NodeChange['previous'] =>
  (getMethodInfo(context, name) ?? getRequestInfo(context, name))?.loadable;

/** A node in one root, with its state before the change. */
interface NodeChange {
  root: StageRoot;
  node: StagedNode;
  previous: WriteReport['previous'];
}

/** Notifies the listeners. `previousMethodResults` has each method's result before the change. */
function reportChange(
  context: StageContext,
  { cause, entries, names }: EntryChange,
  before: EntrySet,
  nodeChanges: NodeChange[],
  previousMethodResults: Map<string, NodeChange['previous']>,
): void {
  const { eventLog } = context;
  const unreported = new Set(names);
  for (const name of unreported) eventLog.markChanged(name);
  for (const { root, node, previous } of nodeChanges) {
    const [id, next] = [context.roots.getNodeId(root, node), peekLoadable(root.store, node)];
    const [previousStack, nextStack] = [before.getStack(node), entries.getStack(node)];
    // Mocking a method creates a new client for its node, but is reported under the method's name.
    const isByMethod =
      (previousStack?.hasMethods || nextStack?.hasMethods) && !names.includes(node.name);
    if (isByMethod && previous && isFakeClient(next?.valueMaybe())) continue;
    const isTarget = previousStack !== nextStack && (previous || next);
    const isSame = previous && next ? previous.is(next) : previous === next;
    const isDerived = !node.isAtom && !node.getMetadata(root.store);
    if (id === undefined || (!isTarget && (isSame || isDerived))) continue;
    eventLog.recordWrite({ id, name: node.name, cause, previous, next });
    unreported.delete(node.name);
    unreported.delete(node.family!);
  }
  for (const name of unreported) {
    const [previous, next] = [previousMethodResults.get(name), getCallResult(context, name)];
    eventLog.recordWrite({ id: name, name, cause, previous, next });
  }
  eventLog.deliverWrites();
  if (names.some((name) => before.getMocksByName(name) !== entries.getMocksByName(name)))
    eventLog.deliverMocks();
}

/**
 * Applies `change` to every root in one batch. All changes to a stage's entries go through here.
 */
export function applyEntryChange(context: StageContext, change: EntryChange): void {
  assertWritable(context.store);
  const { eventLog } = context;
  const before = context.mocks.entries;
  const {
    entries,
    names,
    prepare,
    getTargetState = (root, node) => getInitialState(context, root, node),
  } = change;
  const nodes = [...new Set(change.nodes)];
  const roots = context.roots.getAttached();
  for (const root of roots) commitPendingWrites(root, nodes);
  eventLog.deliverWrites();

  const previousMethodResults = new Map(names.map((name) => [name, getCallResult(context, name)]));
  for (const node of nodes) {
    if (!context.mocks.getNodeInstance(node)?.isMock)
      node.beforeMocks = peekLoadable(context.store, node);
  }

  context.mocks.entries = entries;
  const nodeChanges = roots.flatMap((root) => {
    const { store } = root;
    const own = nodes.map((node) => ({ root, node, previous: peekLoadable(store, node) }));
    writeAtom(getNodeState(store, ENTRIES.identity), entries);
    return own;
  });
  for (const node of nodes) {
    prepare?.(node);
    node.methods?.forEach((method) => names.includes(method.name) && method.resetSequence());
  }
  for (const { root, node } of nodeChanges) {
    const saved = getTargetState(root, node);
    if (!saved) continue;
    releaseLoading(context, root, node);
    resetNodeState(context, root, node, saved);
  }
  for (const { root, node } of nodeChanges) readIfConstant(context, root, node);
  for (const node of nodes) node.methods?.forEach((method) => method.retrySuspendedCalls());
  if (names.some(isRequestName)) {
    context.network.update();
    context.requests.applyEntryChange(names);
  }
  flushNotifications();

  reportChange(context, change, before, nodeChanges, previousMethodResults);
}

/**
 * Returns the node called `name`, the members of the family `name`, or the node that has the method
 * `name`.
 */
export function findTargetNodes({ nodes }: StageContext, name: string): readonly StagedNode[] {
  const [own, method] = [nodes.findByName(name), parseMethodName(name)];
  return own.length > 0 || !method ? own : nodes.findByName(method.of);
}

/** Returns the nodes whose entry stack differs between the current entries and `entries`. */
export function findAffectedNodes(
  context: StageContext,
  names: Iterable<string>,
  entries: EntrySet,
): StagedNode[] {
  return [...names]
    .flatMap((name) => findTargetNodes(context, name))
    .filter((node) => entries.getStack(node) !== context.mocks.entries.getStack(node));
}
