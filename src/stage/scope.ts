import {
  noop,
  resultToLoadable,
  PendingResult,
  readLoadable,
  scheduleMicrotask,
  type NodeState,
  type Scope,
} from '../core';
import { createScope } from '../core/staging';
import { STAGE_CONTEXT } from './get-context';
import { refreshEntry } from './mocks/operations';

import { attachRoot, mountRoot } from './roots/initial-state';
import { finishAtomStart, applyEntry, prepareNode } from './nodes/initialize-node';
import { SyncDeferred } from './lifecycle/sync-deferred';
import { markNodeChanged } from './inspector/node-changes';
import type { StageContext } from './stage-context';
import { handleWrite, getSnapshotTargetState } from './nodes/writes';

/**
 * Creates the promise for suspended components. It calls back synchronously, so that React retries
 * inside the current `act`.
 */
function createNextChange(): PendingResult {
  const deferred = new SyncDeferred();
  const promise = new Promise((resolve) => deferred.onSettle(resolve));
  const then = (onEnd?: () => unknown): Promise<unknown> =>
    deferred.settlement
      ? Promise.resolve().then(onEnd)
      : new Promise((resolve) => deferred.onSettle(() => resolve(onEnd?.())));
  return { thrown: Object.assign(promise, { then }), resolve: deferred.settle };
}

/** Creates the `Scope` through which the engine calls into a stage. */
export function createStageScope(context: StageContext): Scope & { [STAGE_CONTEXT]: StageContext } {
  const { nodes, roots } = context;
  const { pendingStates } = context.scheduler;
  // The selector that wraps an atom whose default is a node only needs a separate cache.
  const defaultScope = createScope(noop, () => true);
  /**
   * The pending result for each node state whose settlement is reported, with or without
   * subscribers.
   */
  const awaited = new WeakMap<NodeState, PendingResult>();

  const scope: Scope & { [STAGE_CONTEXT]: StageContext } = {
    [STAGE_CONTEXT]: context,
    onHook: () => context.activation.markUsed(),
    createSuspension: createNextChange,

    getDefinition(identity, store) {
      // The engine calls `getDefinition` before any other operation in a nested root, so the root is
      // attached here.
      if (store.isRoot) attachRoot(context, roots.getRoot(store));
      const original = identity.definition;
      // A hidden atom belongs to the stage, and a released member has no definition.
      if (!original || !identity.registry) return original;
      if (original.atomIdentity) return defaultScope.getDefinition(identity, store);
      return prepareNode(context, store, nodes.getNode(original));
    },

    onRoot(store, outer, ownCache) {
      context.activation.markUsed();
      const root = roots.getRoot(store);
      root.isOutermost = outer === roots.own.store;
      root.copies = (ownCache ?? root.isOutermost) ? new WeakMap() : roots.getRoot(outer).copies;
      context.roots.isInitializing = true;
      // A root that React discards is never attached.
      scheduleMicrotask(() => (context.roots.isInitializing = false));
    },

    onCreate(nodeState) {
      const { store } = nodeState;
      // A component may be about to read the stage's own root, which then becomes the main root
      // again.
      if (store === roots.own.store && roots.rootsByIndex[0] !== roots.own)
        scheduleMicrotask(() => roots.updateIndexes());
      if (store.isRoot) roots.markFirstUse(roots.getRoot(store));
      else if (nodeState.definition.effects) context.lifecycle.snapshotsWithEffects.add(store);
      const node = nodes.byIdentity.get(nodeState.identity);
      if (!node) return;
      context.activation.markUsed();
      applyEntry(context, node, nodeState);
    },

    onUse(nodeState) {
      const node = nodes.byIdentity.get(nodeState.identity);
      if (!node) return;
      finishAtomStart(context, node, nodeState);
      if (nodeState.store.isRoot) markNodeChanged(context, roots.getRoot(nodeState.store), node);
    },

    onUpdate(nodeState) {
      const { store, identity, result } = nodeState;
      if (result instanceof PendingResult && (store.isRoot || nodeState.listeners))
        pendingStates.add(nodeState);
      else pendingStates.delete(nodeState);
      if (!store.isRoot) return;
      const root = roots.getRoot(store);
      const markChanged = (): void => markNodeChanged(context, root, nodes.findByState(nodeState));
      markChanged();
      if (
        result instanceof PendingResult &&
        nodeState.definition.get &&
        awaited.get(nodeState) !== result
      ) {
        awaited.set(nodeState, result);
        result.thrown.then(markChanged, markChanged);
      }
      // A released node restarts from its entry.
      const released =
        store.nodeStates.get(identity) !== nodeState && nodes.byIdentity.get(identity);
      if (!released) return;
      released.loadState(store, {});
      root.effectResults.delete(released);
      root.initialized.delete(released);
      root.transferred.delete(released);
    },

    onRender(nodeState, result) {
      const { store, definition } = nodeState;
      roots.render(roots.getRoot(store));
      if (store === roots.own.store && roots.rootsByIndex[0] !== roots.own) roots.updateIndexes();
      context.eventLog.readListener?.(definition.node, resultToLoadable(result), () =>
        readLoadable(nodeState),
      );
    },

    onMount(store) {
      const root = roots.getRoot(store);
      mountRoot(context, root);
      // The visible state stays readable after the stage closes.
      return () => void (context.lifecycle.isClosed || roots.unmount(root));
    },

    onTimer(timer, action) {
      if (context.lifecycle.isClosed) clearTimeout(timer);
      else context.scheduler.timers.registerRelease(timer, action);
    },

    onRefresh(store, identity) {
      const { atomIdentity, upstream } = defaultScope.getDefinition(identity, store) ?? {};
      // An atom whose default is a node is a selector that wraps an inner atom. The engine
      // refreshes the inner atom only after that selector has been read.
      const target = (atomIdentity && !upstream ? atomIdentity : identity).definition;
      if (target?.identity.registry && !target.atomIdentity)
        refreshEntry(context, nodes.getNode(target));
    },

    onWrite: (nodeState, previous) => handleWrite(context, nodeState, previous),
    onRestoreSnapshot: (store, source) => getSnapshotTargetState(context, store, source),
  };
  return scope;
}
