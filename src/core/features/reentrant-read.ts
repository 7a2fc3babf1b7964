import { getNodeState } from '../graph/node-states';
import { flushNotifications } from '../graph/changes';
import { readResult } from '../graph/read';
import type { NodeState } from '../model/node-state';
import type { Result } from '../model/result';
import { runtime } from '../model/runtime';
import { createReadFork } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';

/**
 * Reads a node for React. An effect or getter can trigger a synchronous render during a selector's
 * update, where reading that selector would be reported as a cycle. In that case, read from a
 * temporary fork.
 */
export function readReentrantly(nodeState: NodeState): Result {
  if (!nodeState.isStale || !runtime.path.length) return readResult(nodeState);
  runtime.notifications.push(nodeState);
  scheduleMicrotask(flushNotifications);
  return readResult(getNodeState(createReadFork(nodeState.store), nodeState.identity));
}
