import {
  captureState,
  getNodeState,
  DefaultValue,
  isSameResult,
  resultToLoadable,
  PendingResult,
  readResult,
  RESET,
  getStoredValue,
  type NodeState,
  type Loadable,
  type Result,
  type State,
  type Store,
} from '../../core';
import {
  applyWrite,
  getKnownDefinitions,
  invalidateNode,
  isSetByEffect,
  setStored,
  redefineNode,
  getStored,
  writeAtom,
} from '../../core/staging';
import { getNodeName } from '../../fixtures';
import { initializeDefault } from './defaults';
import { ENTRIES } from '../mocks/entry-set';
import { toVisibleLoadable, peekLoadable } from './peek-loadable';
import { CLEARED } from '../mocks/node-evaluator';
import { releaseLoading } from './reset-node';
import { getActiveDefinition } from './initialize-node';
import type { NodeMetadata, StagedNode } from './staged-node';
import { markNodeChanged } from '../inspector/node-changes';
import type { StageContext } from '../stage-context';

type OptionalLoadable = Loadable<unknown> | undefined;

function markWritten(
  context: StageContext,
  store: Store,
  node: StagedNode,
  setBy: NodeMetadata['setBy'],
): void {
  const root = context.roots.getRoot(store);
  if (store.isRoot) releaseLoading(context, root, node);
  const instance = context.mocks.getStateInstance(store, node);
  node.setMetadata(store, {
    instance,
    setBy: setBy && !root.isAttached ? 'initializeState' : setBy,
  });
}

function logWrite(
  context: StageContext,
  store: Store,
  node: StagedNode,
  previous: OptionalLoadable,
  next: OptionalLoadable,
): void {
  const root = context.roots.getRoot(store);
  const { name } = node;
  const id = context.roots.getNodeId(root, node) ?? name;
  const getDeferredNext = next ? undefined : () => toVisibleLoadable(store, node, RESET);
  context.eventLog.recordWrite({ id, name, cause: 'write', previous, next }, getDeferredNext);
  markNodeChanged(context, root, node);
  // The event log subscribes to `ENTRIES`, so it is notified once the whole batch is applied.
  invalidateNode(getNodeState(context.roots.own.store, ENTRIES.identity));
}

/** Gives the atom its entry's value, if the write only stores a response that the entry includes. */
function revertStoredResponse(
  { requests, mocks }: StageContext,
  node: StagedNode,
  nodeState: NodeState,
  previous: Result,
): void {
  if (!requests.storedResponses.claimWrite(node.name, previous, nodeState.result)) return;
  const constant = mocks.getStateInstance(nodeState.store, node)?.constant;
  if (!constant) return;
  setStored(nodeState.store, node.identity, constant);
  redefineNode(nodeState);
}

function handleAtomWrite(
  context: StageContext,
  node: StagedNode,
  nodeState: NodeState,
  previous: Result,
): void {
  const { store } = nodeState;
  if (store.isRoot) revertStoredResponse(context, node, nodeState, previous);
  const wasFollowing = !!nodeState.definition.get;
  const isKnown = !wasFollowing || !!nodeState.evaluation;
  const stored = getStored(store, node.identity);
  // The engine writes an atom when a promise passed to `setSelf` settles.
  const isSettling = !wasFollowing && previous instanceof PendingResult && !!previous.settlement;
  const isByEffect = isSettling || isSetByEffect(nodeState);
  markWritten(context, store, node, isByEffect ? 'effect' : 'write');
  if (wasFollowing) {
    setStored(store, node.identity, stored);
    redefineNode(nodeState, getActiveDefinition(context, store, node));
  }
  if (!getStoredValue(store, node.identity)) initializeDefault(nodeState.definition);
  if (!store.isRoot || isSettling) return;
  const before = isKnown ? toVisibleLoadable(store, node, previous) : undefined;
  logWrite(context, store, node, before, toVisibleLoadable(store, node, nodeState.result));
}

function handleSelectorWrite(
  context: StageContext,
  node: StagedNode,
  written: NodeState,
  previous: Result,
): void {
  const { store } = written;
  const known =
    previous instanceof DefaultValue
      ? context.mocks.getStateInstance(store, node)?.constant
      : { result: previous };
  const before = known ? resultToLoadable(known.result) : peekLoadable(store, node);
  markWritten(context, store, node, written.result instanceof DefaultValue ? undefined : 'write');
  if (store.isRoot)
    logWrite(
      context,
      store,
      node,
      before,
      resultToLoadable(readResult(getNodeState(store, node.identity))),
    );
}

/** Handles every atom write in the stage, including writes to hidden atoms. */
export function handleWrite(context: StageContext, nodeState: NodeState, previous: Result): void {
  const { store, identity, result } = nodeState;
  const atom = context.nodes.byIdentity.get(identity);
  if (atom) return handleAtomWrite(context, atom, nodeState, previous);
  const node = context.nodes.byWritten.get(identity);
  if (!node) return;
  if (!node.isAtom) return handleSelectorWrite(context, node, nodeState, previous);
  // Move the value from the hidden atom to the real atom.
  setStored(store, identity, undefined);
  redefineNode(nodeState);
  writeAtom(getNodeState(store, node.identity), result === CLEARED ? RESET : result);
}

/** A snapshot from outside the stage has no entries, so going to it resets each mocked atom. */
function resetMockedAtoms(context: StageContext, store: Store, source: Store): void {
  for (const original of getKnownDefinitions(store)) {
    if (original.get) continue;
    const names = [getNodeName(original), original.family?.key];
    const isKnown = context.nodes.byIdentity.has(original.identity);
    if (!isKnown && !names.some((name) => name && context.mocks.entries.findTopEntry(name)))
      continue;
    if (!context.mocks.getStateInstance(store, context.nodes.getNode(original))?.replaces) continue;
    const nodeState = getNodeState(store, original.identity);
    if (nodeState.definition.get && !getStoredValue(source, original.identity))
      writeAtom(nodeState, RESET);
  }
}

/**
 * The engine copies only set atoms from a snapshot, so entries and mocked selectors are added here.
 */
export function getSnapshotTargetState(context: StageContext, store: Store, source: Store): State {
  if (source.scope !== store.scope) {
    resetMockedAtoms(context, store, source);
    return source;
  }
  const isUsed = ({ original }: StagedNode): boolean =>
    !!(getStored(source, original.identity) || getStored(store, original.identity));
  const replaced = [...context.nodes.byIdentity.values()].filter(
    (node) => isUsed(node) && context.mocks.getStateInstance(source, node)?.replaces,
  );
  const atoms = replaced
    .filter(({ isAtom }) => isAtom)
    .map(({ identity }) => getNodeState(source, identity));
  const state = captureState(source);

  for (const from of atoms) {
    const to = getNodeState(store, from.identity);
    if (!from.definition.get) continue;
    const result = readResult(from);
    const isUnchanged = result instanceof PendingResult || isSameResult(result, readResult(to));
    setStored(state, from.identity, isUnchanged ? getStored(store, from.identity) : { result });
  }
  for (const node of replaced) {
    if (!node.original.set || !context.mocks.getStateInstance(store, node)?.replaces) continue;
    const target = getStoredValue(source, node.written.identity);
    applyWrite(store, node.written.node, () => (target ? target.result : RESET));
  }
  return state;
}
