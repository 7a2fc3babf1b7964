/** Builds a root's initial state from the entries, its `initializeState` and earlier writes. */
import { getModifiedNodes, scheduleMicrotask, getStoredValue } from '../../core';
import { flushNotifications, setStored } from '../../core/staging';
import { ENTRIES } from '../mocks/entry-set';
import { resetNodeState, getInitialState } from '../nodes/reset-node';
import type { StageRoot } from './root-registry';
import type { StageContext } from '../stage-context';

function recordInitializedState(context: StageContext, root: StageRoot): void {
  const { store } = root;
  const isByApp = root !== context.roots.own;
  for (const identity of getModifiedNodes(store)) {
    const node = context.nodes.byWritten.get(identity) ?? context.nodes.byIdentity.get(identity);
    if (!node || root.initialized.has(node)) continue;
    const baseStack = context.mocks.entries.getStack(node);
    const saved = node.saveState(store);
    root.initialized.set(node, { saved, baseStack, isByApp });
    if (!isByApp) continue;
    if (node.isAtom) node.initialValue = getStoredValue(store, node.identity);
    const instance = context.mocks.getNodeInstance(node);
    if (instance?.descriptor.kind === 'overlay') context.mocks.resetInstance(node);
    if (instance?.replaces) node.loadState(store, {});
  }
}

function transferWrites(context: StageContext, root: StageRoot, from: StageRoot): void {
  for (const node of context.nodes.byIdentity.values()) {
    const saved = node.saveState(from.store);
    const initialized = from === context.roots.own ? from.initialized.get(node) : undefined;
    const setBy = saved.metadata?.setBy;
    if (setBy !== 'write' && !(initialized && setBy === 'initializeState')) continue;
    const { before } = root.transferred.get(node) ?? { before: root.initialized.get(node) };
    root.transferred.set(node, { saved, before });
    if (initialized) root.initialized.set(node, initialized);
    node.loadState(root.store, saved);
  }
}

/** Attaches `root`, so that it receives the stage's changes. */
export function attachRoot(context: StageContext, root: StageRoot): void {
  if (root.isAttached) return;
  root.isAttached = true;
  context.roots.isInitializing = false;
  setStored(root.store, ENTRIES.identity, { result: context.mocks.entries });
  recordInitializedState(context, root);
  const { own, transferSource, rootsByIndex } = context.roots;
  if (root.isOutermost && !own.hasReaders) {
    transferWrites(context, root, own);
    // React may have discarded an earlier render of this root that has received writes.
    if (!rootsByIndex[0]!.hasMounted) transferWrites(context, root, rootsByIndex[0]!);
  }
  if (transferSource) transferWrites(context, root, transferSource);
}

function revertTransfer(context: StageContext, root: StageRoot): void {
  const transferred = [...root.transferred];
  root.transferred.clear();
  for (const [node, { saved, before }] of transferred) {
    if (before) root.initialized.set(node, before);
    else root.initialized.delete(node);
    const isUntouched = node.getMetadata(root.store) === saved.metadata;
    if (isUntouched) resetNodeState(context, root, node, getInitialState(context, root, node));
  }
  if (transferred.length > 0) flushNotifications();
}

/** The roots that mounted in the current microtask, and so possibly in one commit. */
const justMounted = new WeakSet<StageRoot>();

/**
 * A root receives the stage's writes during render, before it is known to be the app's only root.
 * If it has siblings, the transfer is reverted here.
 */
export function mountRoot(context: StageContext, root: StageRoot): void {
  const { roots } = context;
  const isSuccessor = !!roots.transferSource;
  attachRoot(context, root);
  roots.mount(root);
  if (isSuccessor || !root.isOutermost) return;
  justMounted.add(root);
  scheduleMicrotask(() => justMounted.delete(root));
  if (roots.main !== roots.own) return;
  for (const other of roots.getVisible())
    if (justMounted.has(other)) revertTransfer(context, other);
}
