import type { NodeState } from '../../core';
import { getEvaluationPath } from '../../core/staging';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';

/** Whether `start` depends on `client`, directly or through a wrapper such as a service. */
function dependsOnClient(context: StageContext, start: NodeState, client: StagedNode): boolean {
  const reached = new Set(start.deps);
  for (const nodeState of reached) {
    const node = context.nodes.findByState(nodeState);
    if (node === client) return true;
    // Skip pending selectors and selectors with `callsFake`: their values cannot contain `client`.
    if (context.scheduler.pendingStates.has(nodeState) || node?.callsFake) continue;
    for (const dependency of nodeState.deps) reached.add(dependency);
  }
  return false;
}

/**
 * Sets `callsFake` on the calling selector, so that its promise does not count as unmocked async
 * work. After an `await` the caller is unknown, so every pending selector that depends on `client`
 * is marked.
 */
export function recordCaller(context: StageContext, client: StagedNode): void {
  const [running] = getEvaluationPath().slice(-1);
  for (const nodeState of running ? [running] : context.scheduler.pendingStates) {
    const node = context.nodes.findByState(nodeState);
    if (node)
      node.callsFake ||= nodeState === running || dependsOnClient(context, nodeState, client);
  }
}
