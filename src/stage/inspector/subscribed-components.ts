import type { NodeState } from '../../core';
import {
  findRootFibers,
  getComponentName,
  walkFibers,
  walkHooks,
  type Fiber,
} from '../../react-internals';
import { getStageContext } from '../get-context';
import type { Stage } from '../stage-types';

/** An ordinary hook subscribes with the binding's `read`; a transition hook stores `nodeState`. */
function createSubscriptionTest(fibers: readonly Fiber[]): (nodeState: NodeState) => boolean {
  const keys = new Set(
    fibers.flatMap((fiber) =>
      [...walkHooks(fiber)].map(
        ({ memoizedState, queue }) =>
          queue?.getSnapshot ?? (memoizedState as { nodeState?: unknown } | null)?.nodeState,
      ),
    ),
  );
  keys.delete(undefined);
  return (nodeState) =>
    keys.has(nodeState) || keys.has((nodeState.binding as { read?: unknown } | undefined)?.read);
}

/** Returns the ids of the nodes that any of the components `fibers` reads directly. */
export function listSubscribedNodeIds(stage: Stage, fibers: readonly Fiber[]): string[] {
  const context = getStageContext(stage, 'listSubscribedNodeIds');
  const isSubscribed = createSubscriptionTest(fibers);
  return context.roots.getVisible().flatMap((root) =>
    [...root.store.nodeStates.values()].filter(isSubscribed).flatMap((nodeState) => {
      const node = context.nodes.findByState(nodeState);
      return (node && context.roots.getNodeId(root, node)) ?? [];
    }),
  );
}

/** Searches React's tree on demand, so that rendering pays nothing for this feature. */
export function findSubscribedComponents(nodeState: NodeState): string[] {
  return findRootFibers()
    .flatMap((root) => [...walkFibers(root)])
    .flatMap((fiber) => {
      const name = getComponentName(fiber);
      return name && createSubscriptionTest([fiber])(nodeState) ? [name] : [];
    });
}
