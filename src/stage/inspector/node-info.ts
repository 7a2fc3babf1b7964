import { PendingResult, getIdentity, getStoredValue, type NodeState } from '../../core';
import { getDownstreamNodes } from '../../core/staging';
import {
  findDefinitionByName,
  getEntryMethod,
  getMockDescriptor,
  isFakeClient,
  isFamilyName,
  parseFamilyName,
  type Entry,
} from '../../fixtures';
import type { NodeInfo, Source } from './inspect-types';
import { peekLoadable } from '../nodes/peek-loadable';
import { isFakeNode, getMethodNames, getMethodInfo } from '../fakes/method-info';
import type { StageRoot } from '../roots/root-registry';
import type { StagedNode } from '../nodes/staged-node';
import { getRefreshAction } from '../mocks/steps';
import { isFileEntry } from '../parse-fixture';
import { getRequestInfo } from '../requests/request-info';
import type { StageContext } from '../stage-context';
import { isFilledAtom, lacksType } from '../mocks/generation';

/** Returns `undefined` if the root has not used the node, or the node is an unmocked helper. */
function findUsedState({ store }: StageRoot, node: StagedNode): NodeState | undefined {
  return node.isHelper && !node.getMetadata(store)
    ? undefined
    : store.nodeStates.get(node.identity);
}

function getDependencyIds(context: StageContext, root: StageRoot, node: StagedNode): string[] {
  const nodeStates = [node.identity, node.outer.identity].map((identity) =>
    root.store.nodeStates.get(identity),
  );
  const reached = new Set(nodeStates.flatMap((nodeState) => nodeState?.deps ?? []));
  const ids = new Set<string>();
  for (const nodeState of reached) {
    const other = context.nodes.findByState(nodeState);
    if (!other || other === node) continue;
    if (findUsedState(root, other)) ids.add(context.roots.getNodeId(root, other)!);
    else for (const dependency of nodeState.deps) reached.add(dependency);
  }
  return [...ids];
}

function getValueSource(
  node: StagedNode,
  { store, definition }: NodeState,
  usesFake: boolean,
): Source {
  const { instance, setBy } = node.getMetadata(store) ?? {};
  const isSet = node.isAtom && !!getStoredValue(store, definition.identity);
  if (setBy === 'initializeState') return 'fixture';
  if (setBy === 'write' && (isSet || instance?.replaces)) return 'write';
  if (instance?.replaces) return setBy ?? (instance.isMock ? 'mock' : 'fixture');
  if (node.lazyInstance) return 'fixture';
  if (node.isAsync && !usesFake) return 'async';
  if (isSet) return 'effect';
  return node.isAtom ? 'default' : 'computed';
}

const isWatched = (nodeState: NodeState): boolean =>
  [nodeState, ...getDownstreamNodes(nodeState)].some(({ binding }) => binding);

function getUsedNodeInfo(
  context: StageContext,
  root: StageRoot,
  node: StagedNode,
  nodeState: NodeState,
): NodeInfo {
  const instance = context.mocks.getStateInstance(root.store, node);
  const { outer, original, name } = node;
  const usesFake = node.callsFake || nodeState.deps.some(({ result }) => isFakeClient(result));
  const source = getValueSource(node, nodeState, usesFake);
  const isGenerated = instance ? instance.descriptor.kind === 'generated' : !!node.lazyInstance;
  return {
    id: context.roots.getNodeId(root, node)!,
    name: node.name,
    root: context.roots.rootsByIndex.indexOf(root),
    node: outer.node,
    kind: node.isAtom ? 'atom' : 'selector',
    writable: node.isAtom || !!original.set,
    family: node.family,
    loadable: peekLoadable(root.store, node),
    source,
    replaced: !!instance?.replaces || isGenerated,
    async:
      node.isAsync ||
      original.default instanceof PendingResult ||
      (instance?.entry === node.generatedEntry &&
        !!instance &&
        !isFakeNode(root, node) &&
        !isFilledAtom(node)),
    isUnmocked: node.isAsync && !instance && !usesFake && context.options.unmocked !== 'generate',
    unused: instance?.entry.name === name && !context.eventLog.readNames.has(name),
    dependencies: getDependencyIds(context, root, node),
    isFake: isFakeNode(root, node),
    isGenerated: isGenerated && source !== 'write',
    isUntyped: source === 'default' && lacksType(context, node),
    get isWatched() {
      return isWatched(nodeState);
    },
    isChanged: source === 'write' || source === 'mock' || !!instance?.isMock,
    hasOwnEntry: !!context.mocks.entries.findTopEntry(name),
    isAdvanced:
      !!instance && instance.step > 0 && getRefreshAction(instance.mockValue, 0) === 'advance',
    member: original.family && { param: original.param },
    blocked: context.eventLog.blockedCounts.get(name),
  };
}

/** A family's entry is not reported as unused if its members' own entries take precedence. */
const hasReadMemberEntry = ({ nodes, eventLog }: StageContext, family: string): boolean =>
  nodes.findByName(family).some(({ name }) => eventLog.readNames.has(name));

/** For an entry on a family, or on a node that no root has used. */
function getEntryInfo(context: StageContext, entry: Entry): NodeInfo {
  const { name, target } = entry;
  const definition =
    typeof target === 'object' ? getIdentity(target).definition : findDefinitionByName(name);
  const isFamily = typeof target === 'function' || (!definition && isFamilyName(name));
  const isAtom = definition && (!definition.get || !!definition.atomIdentity);
  const kind = isAtom ? 'atom' : 'selector';
  const [family, method] = [parseFamilyName(name), getEntryMethod(entry)];
  return {
    id: name,
    name,
    root: 0,
    node: isFamily ? undefined : definition?.node,
    kind: isFamily ? 'family' : definition ? kind : 'unknown',
    writable: !!(isAtom || definition?.set),
    family: definition?.family?.key ?? (family && isFamilyName(family) ? family : undefined),
    loadable: undefined,
    source: context.mocks.entries.isMock(entry) ? 'mock' : 'fixture',
    replaced: getMockDescriptor(entry.mockValue).kind !== 'real',
    async: false,
    isUnmocked: false,
    unused:
      !context.eventLog.readNames.has(name) && !(isFamily && hasReadMemberEntry(context, name)),
    dependencies: [],
    method: method && { ...method, calls: 0 },
    isChanged: context.mocks.entries.isMock(entry),
    hasOwnEntry: true,
  };
}

function findUsedByName(
  context: StageContext,
  root: StageRoot,
  name: string,
): StagedNode | undefined {
  const nodes = context.nodes.findByName(name);
  // For a family name, `nodes` lists all members; skip the search.
  return nodes[0]?.name === name
    ? [...nodes].reverse().find((node) => findUsedState(root, node))
    : undefined;
}

/** Resolves a `NodeInfo` id to its root and node, if that root has used the node. */
export function findUsedById(
  context: StageContext,
  id: string,
): [StageRoot, StagedNode] | undefined {
  const [, nested, rootIndex] = /^(.*) \[root (\d+)\]$/s.exec(id) ?? [];
  const root = context.roots.rootsByIndex[Number(rootIndex ?? 0)];
  const node = root && findUsedByName(context, root, nested ?? id);
  return node && [root, node];
}

export function getNodeInfo(context: StageContext, id: string): NodeInfo | undefined {
  const info = findNodeInfo(context, id);
  const isFromFile =
    info?.unused && context.mocks.entries.fixtures.get(info.name)?.some(isFileEntry);
  return isFromFile ? { ...info, isUnusedFileEntry: true } : info;
}

function findNodeInfo(context: StageContext, id: string): NodeInfo | undefined {
  const used = findUsedById(context, id);
  if (used) return getUsedNodeInfo(context, ...used, findUsedState(...used)!);
  const method = getMethodInfo(context, id) ?? getRequestInfo(context, id);
  if (method) return method;
  const entry = context.mocks.entries.findTopEntry(id);
  const isShownElsewhere = context.roots
    .getVisible()
    .some((other) => findUsedByName(context, other, id));
  return entry && !isShownElsewhere ? getEntryInfo(context, entry) : undefined;
}

/** Lists the nodes that each visible root has used, in order of first use. */
export function listUsedNodes(context: StageContext): [StageRoot, StagedNode][] {
  const nodes = [...context.nodes.byIdentity.values()];
  return context.roots
    .getVisible()
    .flatMap((root) =>
      nodes
        .filter((node) => findUsedState(root, node))
        .map((node): [StageRoot, StagedNode] => [root, node]),
    );
}

export function listNodeIds(context: StageContext): string[] {
  context.roots.updateIndexes();
  const used = listUsedNodes(context).map(([root, node]) => context.roots.getNodeId(root, node)!);
  return [
    ...new Set([
      ...used,
      ...getMethodNames(context),
      ...context.requests.targets.keys(),
      ...context.mocks.entries.names(),
    ]),
  ];
}

export function listNodeInfos(context: StageContext): NodeInfo[] {
  return listNodeIds(context).flatMap((id) => getNodeInfo(context, id) ?? []);
}

/** Lists the node called `name` once for each visible root that has used it. */
export function listNodeInfosByName(context: StageContext, name: string): NodeInfo[] {
  return context.roots.getVisible().flatMap((root) => {
    const node = findUsedByName(context, root, name);
    return node ? getUsedNodeInfo(context, root, node, findUsedState(root, node)!) : [];
  });
}
