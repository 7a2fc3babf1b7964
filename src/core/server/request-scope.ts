import { resumeEffects, stopAllEffects } from '../effects/effects';
import { createIsolatedScope } from '../features/isolated-scope';
import { clearAwaited } from '../graph/signals';
import type { NodeState } from '../model/node-state';
import { PendingResult } from '../model/result';
import type { Scope } from '../model/scope';
import type { Store } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';
import { createObservedLoadable } from '../primitives/loadable';
import { retrySuspended } from '../suspense/suspense';
import { runWeakEffect } from './weak-effects';

/** React does not report the end of a server render. It ends after this long without a wait. */
const IDLE_TIMEOUT_MS = 1000;

/** The timeout while the request is, or may be, waiting for a node. */
const WAIT_TIMEOUT_MS = 120_000;

const getPendingNodes = ({ nodeStates }: Store): NodeState[] =>
  [...nodeStates.values()].filter(({ result }) => result instanceof PendingResult);

const hasSuspensions = (store: Store): boolean => !!store.suspense?.suspensions;

/**
 * Creates the scope of one server request, which shares no results with other requests. The effects
 * and signals of a render end when it no longer waits for state. A snapshot never expires on a
 * server, so its effects end when it is garbage-collected.
 */
export function createRequestScope(isRender: boolean): Scope {
  const stores = new Set<Store>();
  const pendingNodes = new WeakSet<NodeState>();
  /** Whether an effect has started or a getter has taken its `signal`. Otherwise no timer is set. */
  let hasWork = false;
  let hasExposedPromise = false;
  let hasRetried = false;
  /** Also keeps a request that waits for an effect alive, which the effect itself does not. */
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** In a render, only effects listen to the root and its forks, and they must not prolong it. */
  const isWaiting = (store: Store): boolean =>
    hasSuspensions(store) ||
    (!(isRender && (store.isRoot || store.parentStore)) &&
      getPendingNodes(store).some(({ listeners }) => listeners));

  /** Whether the app may await a loadable's promise, including one in a value, as with `noWait`. */
  const hasExposedLoadable = ({ awaitedNodes }: Store): boolean =>
    hasExposedPromise ||
    [...(awaitedNodes ?? [])].some(({ result }) => !(result instanceof PendingResult));

  function startTimer(delayMs = IDLE_TIMEOUT_MS): void {
    if (!hasWork) return;
    clearTimeout(timer);
    timer = setTimeout(handleTimeout, delayMs, delayMs === WAIT_TIMEOUT_MS);
    (timer as { unref?: () => void }).unref?.();
  }

  function handleTimeout(isWaitTimeout: boolean): void {
    timer = undefined;
    const all = [...stores];
    if (isRender && (isWaitTimeout || !hasRetried) && all.some(hasSuspensions)) {
      // A stream suspends again. A finished `renderToString` or an aborted stream does not.
      // See docs/decisions/server-render-end.md.
      hasRetried = true;
      for (const store of all) retrySuspended(store);
      return startTimer();
    }
    const mayBeWaiting = all.some(
      (store) => hasExposedLoadable(store) && getPendingNodes(store).length,
    );
    if (all.some(isWaiting) || (mayBeWaiting && !isWaitTimeout)) return startTimer(WAIT_TIMEOUT_MS);
    if (!isRender) return stores.clear();
    for (const store of all) {
      stopAllEffects(store);
      if (!hasExposedLoadable(store)) clearAwaited(store);
    }
  }

  function onAwait({ store }: NodeState): void {
    if (isRender || hasWork) stores.add(store);
    // A render that was blocked by something else may need effects that have stopped since.
    if (hasWork && !timer) scheduleMicrotask(() => stores.forEach((other) => resumeEffects(other)));
    startTimer();
  }

  const isolatedScope = createIsolatedScope(false, (copy) => {
    copy.isolateDefault?.(copy);
    copy.effects = copy.effects?.map((effect) => (params) => {
      hasWork = true;
      if (!timer) startTimer();
      return runWeakEffect(effect, params);
    });
  });

  return {
    ...isolatedScope,
    onCreate: ({ store, definition }) => definition.effects && stores.add(store),
    onUpdate(nodeState) {
      const { result } = nodeState;
      if (!(result instanceof PendingResult)) {
        if (timer && pendingNodes.delete(nodeState)) startTimer();
        return;
      }
      pendingNodes.add(nodeState);
      // Most readers of a loading loadable only check its state, and await nothing.
      nodeState.loadable ??= createObservedLoadable(
        result.thrown,
        () => (hasExposedPromise = true),
      );
      if (!isRender || !nodeState.evaluation?.controller) return;
      hasWork = true;
      onAwait(nodeState);
    },

    onRender: (nodeState, result) => result instanceof PendingResult && onAwait(nodeState),
    onAwait,
  };
}
