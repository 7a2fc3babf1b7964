import type { StagedNode } from '../nodes/staged-node';
import type { StageRoot } from '../roots/root-registry';
import type { StageContext } from '../stage-context';

/** Marks the `NodeInfo` of `node` in `root`, and those of its methods, as changed. */
export function markNodeChanged(
  { eventLog, roots }: StageContext,
  root: StageRoot,
  node: StagedNode | undefined,
): void {
  if (!node || !eventLog.hasNodeListeners) return;
  const id = roots.getNodeId(root, node);
  if (id === undefined) return;
  eventLog.markChanged(id);
  // An entry is listed under its plain name until a root uses its node.
  eventLog.markChanged(node.name);
  node.methods?.forEach(({ name }) => eventLog.markChanged(name));
}

export function markRootChanged(context: StageContext, root: StageRoot): void {
  if (!context.eventLog.hasNodeListeners) return;
  for (const nodeState of root.store.nodeStates.values()) {
    markNodeChanged(context, root, context.nodes.findByState(nodeState));
  }
}
