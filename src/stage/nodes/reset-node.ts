import {
  getNodeState,
  readPromise,
  scheduleMicrotask,
  ThrownResult,
  type NodeState,
} from '../../core';
import {
  clearCache,
  hasStartedEffects,
  setStored,
  redefineNode,
  restartEffects,
  getStored,
} from '../../core/staging';
import type { StageRoot } from '../roots/root-registry';
import { getActiveDefinition, finishAtomStart, applyEntry } from './initialize-node';
import type { SavedNode, StagedNode } from './staged-node';
import { checkAtomStart } from '../mocks/unmocked';
import { markNodeChanged } from '../inspector/node-changes';
import type { StageContext } from '../stage-context';

/** Settles the promises that `loading()` returned with the node's next result. */
export function releaseLoading(context: StageContext, root: StageRoot, node: StagedNode): void {
  const { store, loadingDeferreds } = root;
  const deferred = loadingDeferreds.get(node);
  if (!deferred) return;
  loadingDeferreds.delete(node);
  // The suspended evaluation ends with a result that must not be cached for the mock instance.
  const definition =
    node.getMetadata(store)?.instance?.definition ??
    context.mocks.getNodeInstance(node)?.definition;
  if (definition) clearCache(context.roots.getRoot(store).copies?.get(definition) ?? definition);
  const nodeState = store.nodeStates.get(node.identity);
  if (nodeState?.definition.get) redefineNode(nodeState);
  scheduleMicrotask(() => {
    if (context.lifecycle.isClosed) return;
    readPromise(getNodeState(store, node.outer.identity)).then(
      (value) => context.scheduler.runUpdate(() => deferred.settle(value)),
      (error) => context.scheduler.runUpdate(() => deferred.settle(new ThrownResult(error))),
    );
  });
}

function getInitializedState(context: StageContext, root: StageRoot, node: StagedNode): SavedNode {
  const initialized = root.initialized.get(node);
  if (!initialized) return {};
  const { saved, baseStack, isByApp } = initialized;
  if (!isByApp) return baseStack === context.mocks.entries.getStack(node) ? saved : {};
  const instance = context.mocks.getNodeInstance(node);
  return instance?.replaces ? {} : { ...saved, metadata: { ...saved.metadata, instance } };
}

/** Returns the node's initial state in `root`, including `initializeState` and effects. */
export function getInitialState(
  context: StageContext,
  root: StageRoot,
  node: StagedNode,
): SavedNode {
  const saved = getInitializedState(context, root, node);
  const isOwn = root.effectResults.has(node) && !context.mocks.getNodeInstance(node)?.replaces;
  return isOwn ? { ...saved, stored: root.effectResults.get(node) } : saved;
}

/** Resets the node in `root` to `saved`. This is not a write, so `onSet` is not called. */
export function resetNodeState(
  context: StageContext,
  root: StageRoot,
  node: StagedNode,
  saved: SavedNode,
): void {
  const { store } = root;
  const nodeState = store.nodeStates.get(node.identity);
  const evaluation = getStored(store, node.identity);
  node.loadState(store, saved);
  const written = node.findWrittenState(store);
  if (written) redefineNode(written);
  if (!nodeState) return;

  const definition = getActiveDefinition(context, store, node);
  const keepsEvaluation = definition.get && definition === nodeState.definition;
  if (keepsEvaluation) setStored(store, node.identity, evaluation);
  else redefineNode(nodeState, definition);
  applyEntry(context, node, nodeState);
  if (node.isAtom) resetAtomState(context, root, node, nodeState, !saved.metadata?.setBy);
  markNodeChanged(context, root, node);
}

function resetAtomState(
  context: StageContext,
  root: StageRoot,
  node: StagedNode,
  nodeState: NodeState,
  isStart: boolean,
): void {
  const { store, definition, identity } = nodeState;
  const isReplaced = context.mocks.getStateInstance(store, node)?.replaces;
  if (!isReplaced && definition.effects && !root.effectResults.has(node)) {
    // An entry disabled or overrode the effects, so they have not supplied their value yet.
    restartEffects(nodeState);
    finishAtomStart(context, node, nodeState);
  } else if (!isReplaced && isStart) {
    checkAtomStart(context, node, nodeState);
  }
  // The next write reports this as the old value.
  if (store.committed && hasStartedEffects(nodeState))
    setStored(store.committed, identity, getStored(store, identity));
}
