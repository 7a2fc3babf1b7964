import { getNodeState } from '../graph/node-states';
import { readResult, readPromise } from '../graph/read';
import type { NodeState } from '../model/node-state';
import { PendingResult } from '../model/result';
import { createReadFork } from '../model/store';

const isWaitingForWrite = ({ result }: NodeState): boolean =>
  result instanceof PendingResult && !result.nodeStates;

/**
 * Implements an effect's `getPromise`, which resolves against the current state and ignores later
 * writes. Otherwise `setSelf(getPromise(node).then(...))` would make the atom wait for itself.
 */
export function readPromiseAtCurrentState(nodeState: NodeState): Promise<unknown> {
  if (!(readResult(nodeState) instanceof PendingResult)) return readPromise(nodeState);
  const fork = createReadFork(nodeState.store);
  const forkedNodeState = getNodeState(fork, nodeState.identity);
  readResult(forkedNodeState);
  // An atom without a default is pending until it is written, and a read fork is never written.
  return readPromise(
    [...fork.nodeStates.values()].some(isWaitingForWrite) ? nodeState : forkedNodeState,
  );
}
