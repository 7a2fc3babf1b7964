import { PendingResult, readResult, addListener, type NodeState } from '../../core';
import { ROOT_IDENTITY } from '../../core/staging';
import {
  createUsageError,
  describeValue,
  isDeferringMock,
  MAX_DELAY_MS,
  quoteText,
} from '../../fixtures';
import { joinTruncated } from '../../values';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';

/** Less than the 5 s default of test runners, so that this error is reported first. */
const DEFAULT_TIMEOUT = 4000;
const MAX_NAME_COUNT = 10;
/** The number of consecutive idle microtasks after which the stage counts as settled. */
const IDLE_MICROTASK_COUNT = 30;

// Captured before a test can install fake timers, so that the timeout always fires.
const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = globalThis;

const isLoading = (nodeState: NodeState | undefined): nodeState is NodeState =>
  nodeState?.result instanceof PendingResult;

/**
 * Returns the pending nodes, among the arguments and their dependencies, that have no pending
 * dependency.
 */
function findPendingSources(nodeStates: Iterable<NodeState>): NodeState[] {
  const reached = new Set(nodeStates);
  const sources: NodeState[] = [];
  for (const nodeState of reached) {
    const identities = nodeState.evaluation?.identities ?? [];
    const awaited = identities
      .map((identity) => nodeState.store.nodeStates.get(identity))
      .filter(isLoading);
    for (const dependency of awaited) reached.add(dependency);
    if (awaited.length === 0) sources.push(nodeState);
  }
  return sources;
}

function getNodeNames(context: StageContext, nodeStates: NodeState[]): string[] {
  const nodes = nodeStates.flatMap((nodeState) => context.nodes.findByState(nodeState) ?? []);
  return [...new Set(nodes.map(({ name }) => name))];
}

function getLoadingStates({ scheduler, roots }: StageContext): NodeState[] {
  return [...scheduler.pendingStates].filter(({ store, listeners: watchers }) =>
    store.isRoot ? roots.rootsByIndex.includes(roots.getRoot(store)) : watchers,
  );
}

/** Returns the names of the pending nodes that have no pending dependency. Evaluates nothing. */
export function getPendingNames(
  context: StageContext,
  nodeStates = getLoadingStates(context),
): string[] {
  const isCurrent = (nodeState: NodeState): boolean =>
    !(nodeState.result as PendingResult).settlement &&
    (!nodeState.definition.get || !!nodeState.evaluation);
  return getNodeNames(context, findPendingSources(nodeStates).filter(isCurrent));
}

/** Returns the fakes that have a call suspended by `loading()`. */
const getSuspendedClients = ({ nodes }: StageContext): StagedNode[] =>
  [...nodes.clients].filter(({ methods }) =>
    [...methods!.values()].some(({ suspendedCalls: held }) => held.size > 0),
  );

/**
 * Whether the node depends on a suspended fake, or is an atom, whose effect may have called one.
 */
function canAwaitSuspendedCall(context: StageContext, nodeState: NodeState): boolean {
  if (context.requests.isAwaitingSuspendedCall(context.nodes.findByState(nodeState))) return true;
  const suspendedClients = getSuspendedClients(context);
  if (suspendedClients.length === 0) return false;
  const reached = new Set([nodeState]);
  for (const { deps, identity } of reached) {
    if (suspendedClients.some((node) => node.identity === identity)) return true;
    for (const dependency of deps) reached.add(dependency);
  }
  return !nodeState.definition.get;
}

function isMockedLoading(context: StageContext, nodeState: NodeState): boolean {
  const node = context.nodes.findByState(nodeState);
  if (!node) return false;
  if (
    nodeState.identities.includes(ROOT_IDENTITY) &&
    context.roots.getRoot(nodeState.store).loadingDeferreds.has(node)
  )
    return true;
  return (
    !isDeferringMock(node.getMetadata(nodeState.store)?.instance?.descriptor) &&
    canAwaitSuspendedCall(context, nodeState)
  );
}

function getBusyStates(context: StageContext): NodeState[] {
  getLoadingStates(context).forEach(readResult);
  return findPendingSources(getLoadingStates(context)).filter(
    (nodeState) => !isMockedLoading(context, nodeState),
  );
}

export const formatNames = (names: string[]): string =>
  joinTruncated(names.map(quoteText), MAX_NAME_COUNT);

/** Resolves when nothing is pending except `loading()` mocks, or when the stage closes. */
export async function waitUntilSettled(
  context: StageContext,
  timeout: unknown = DEFAULT_TIMEOUT,
): Promise<void> {
  if (typeof timeout !== 'number' || !(timeout >= 0)) {
    throw createUsageError(
      `stage.settled has ${describeValue(timeout)} as its timeout. Pass milliseconds.`,
    );
  }
  let isTimedOut = false;
  let resumeLoop = (): void => {};
  const handleTimeout = (): void => {
    isTimedOut = true;
    resumeLoop();
  };
  const onWorkEnd = (): void => resumeLoop();
  context.scheduler.tasks.onEnd.add(onWorkEnd);
  const ms = Math.min(timeout, MAX_DELAY_MS);
  const timers = [setTimeout(handleTimeout, ms), setRealTimeout(handleTimeout, ms)];
  const stopWaiting = (): void => {
    clearTimeout(timers[0]);
    clearRealTimeout(timers[1]);
    context.lifecycle.closeListeners.delete(stopWaiting);
    context.scheduler.tasks.onEnd.delete(onWorkEnd);
    resumeLoop();
  };
  context.lifecycle.closeListeners.add(stopWaiting);

  try {
    for (
      let idleCount = 0;
      idleCount < IDLE_MICROTASK_COUNT && !context.lifecycle.isClosed;
      idleCount++
    ) {
      await undefined;
      const busy = context.lifecycle.isClosed ? [] : getBusyStates(context);
      const taskNames = context.lifecycle.isClosed
        ? []
        : context.scheduler.tasks.getNames(
            getSuspendedClients(context).length > 0 || context.requests.hasSuspendedCalls,
          );
      if (busy.length === 0 && taskNames.length === 0) continue;
      if (isTimedOut)
        throw createTimeoutError([...getNodeNames(context, busy), ...taskNames], timeout);
      // Wait for all busy nodes: rescanning after each would be quadratic.
      const inRoots = new Set(busy.filter(({ store }) => store.isRoot));
      const stops = [...busy, ...getLoadingStates(context)].map((nodeState) =>
        addListener(nodeState, () => {
          inRoots.delete(nodeState);
          if (inRoots.size === 0) resumeLoop();
        }),
      );
      await new Promise<void>((resolve) => (resumeLoop = resolve));
      for (const stop of stops) stop();
      idleCount = 0;
    }
  } finally {
    stopWaiting();
  }
}

function createTimeoutError(names: string[], timeout: number): Error {
  const [verb, pronoun] = names.length > 1 ? ['are', 'each'] : ['is', 'it'];
  return createUsageError(
    `The stage has not settled after ${timeout} ms: ${formatNames(names)} ${verb} still pending. ` +
      `Give ${pronoun} an entry, advance any fake timers, or pass a longer timeout.`,
  );
}
