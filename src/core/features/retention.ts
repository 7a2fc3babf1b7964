import { linkDependencies } from '../graph/node-states';
import { getDownstreamNodes, publishResult } from '../graph/invalidation';
import type { NodeState } from '../model/node-state';
import type { RetentionTarget } from '../model/feature-states';
import type { Store } from '../model/store';
import { RecoilEnv, RETENTION_FLAG } from '../primitives/env';
import { runAfterCommit } from './commit';
import { discardEffects } from '../effects/effects';

/** Releases the node after the next commit, unless it is retained by then. */
export function scheduleRelease(nodeState: NodeState): void {
  const { store, definition } = nodeState;
  if (definition.retainedBy && RecoilEnv.RECOIL_GKS_ENABLED.has(RETENTION_FLAG)) {
    (store.unretained ??= new Set()).add(nodeState);
    runAfterCommit(store, () => releaseUnretained(store));
  }
}

/** Retains a node or zone until the returned function is called. */
export function retainTarget(store: Store, target: RetentionTarget): () => void {
  const counts = (store.retainCounts ??= new Map<RetentionTarget, number>());
  counts.set(target, (counts.get(target) ?? 0) + 1);
  return () => {
    const count = counts.get(target)! - 1;
    if (count) counts.set(target, count);
    else counts.delete(target);
    const nodeStates = 'id' in target ? [store.nodeStates.get(target)] : store.nodeStates.values();
    for (const nodeState of nodeStates) {
      if (nodeState && !nodeState.listeners && getRetentionTargets(nodeState).includes(target))
        scheduleRelease(nodeState);
    }
  };
}

const getRetentionTargets = ({ identity, definition }: NodeState): unknown[] =>
  [identity, definition.retainedBy].flat();

function isRetained(nodeState: NodeState): boolean {
  return (
    !nodeState.definition.retainedBy ||
    !!nodeState.listeners ||
    getRetentionTargets(nodeState).some((target) =>
      nodeState.store.retainCounts?.has(target as RetentionTarget),
    )
  );
}

function releaseUnretained(store: Store): void {
  const { unretained } = store;
  store.unretained = undefined;
  unretained?.forEach((nodeState) => {
    unretained.delete(nodeState);
    if (store.nodeStates.get(nodeState.identity) !== nodeState || isRetained(nodeState)) return;
    const nodeStates = [...getDownstreamNodes(nodeState)];
    if (nodeStates.some(isRetained)) return;
    for (const released of nodeStates) {
      for (const dep of released.deps) unretained.add(dep);
      releaseNode(released);
    }
  });
}

function releaseNode(nodeState: NodeState): void {
  const { store, identity, definition } = nodeState;
  store.snapshot = undefined;
  store.nodeStates.delete(identity);
  store.stored.set(identity.id, undefined);
  if (definition.equalityIdentity) store.stored.set(definition.equalityIdentity.id, undefined);
  linkDependencies(nodeState, []);
  publishResult(nodeState, undefined);
  discardEffects(nodeState);

  const original = definition.original ?? definition;
  if (--original.rootCount!) return;
  const { cache } = definition;
  if (cache) {
    // Pending evaluations keep the old cache, so they cannot be joined and their results are
    // discarded.
    definition.cache = { tree: cache.tree, recent: cache.recent };
    cache.tree = cache.recent = undefined;
  }
  // Only a family can recreate a node, so only family members are unregistered.
  if (original.family) {
    original.family.deleteMember(original.param);
    identity.registry!.delete(identity.key);
    identity.definition = undefined;
  }
}
