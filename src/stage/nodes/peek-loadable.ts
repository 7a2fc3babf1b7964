import {
  DefaultValue,
  getNodeInfo,
  resultToLoadable,
  PendingResult,
  getIdentity,
  type Loadable,
  type Result,
  type Store,
} from '../../core';
import type { StagedNode } from './staged-node';

/**
 * Converts `outcome` to the loadable that the app sees: an unset atom whose default is a node has
 * that node's state.
 */
export function toVisibleLoadable(
  store: Store,
  node: StagedNode,
  result: Result,
): Loadable<unknown> | undefined {
  const fallback = result instanceof DefaultValue && node.fallback;
  return fallback ? getNodeInfo(store, getIdentity(fallback)).loadable : resultToLoadable(result);
}

/** Returns the node's last computed state without evaluating it. */
export function peekLoadable(store: Store, node: StagedNode): Loadable<unknown> | undefined {
  const nodeState = store.nodeStates.get(node.identity);
  if (!nodeState || (nodeState.definition.get && !nodeState.evaluation)) return undefined;
  // A promise can settle after its subscribers have left, which leaves the node state outdated.
  const ended =
    nodeState.result instanceof PendingResult &&
    nodeState.definition.get &&
    nodeState.result.settlement;
  return toVisibleLoadable(store, node, ended ? ended.result : nodeState.result);
}
