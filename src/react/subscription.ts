import { useEffect, useSyncExternalStore } from 'react';
import {
  getNodeState,
  scheduleAbortCheck,
  clearRenders,
  retainTarget,
  isSameResult,
  getSuspensePromise,
  markAwaited,
  recordRender,
  scheduleRelease,
  PendingResult,
  readReentrantly,
  readLoadable,
  getIdentity,
  clearAwaited,
  getValueOrThrow,
  addListener,
  type AnyNode,
  type NodeState,
  type Loadable,
  type Result,
  type Listener,
} from '../core';
import { useStore } from './context';
import { readAsHydrated } from './hydration';
import { endRenderRetention, retainForRender } from './render-retention';

/**
 * Wraps the result that a component renders. React skips a render whose store snapshot is
 * unchanged, so a component that switched to another node with an equal value would stay subscribed
 * to the old node. Boxes of different nodes always differ.
 */
interface ResultBox {
  result: Result;
}

/**
 * The arguments of `useSyncExternalStore`, shared by all readers of a node to avoid memoization.
 */
interface Binding {
  subscribe: (listener: Listener) => () => void;
  read: () => ResultBox;
  readAsHydrated: () => ResultBox;
  latest: ResultBox | undefined;
  /** The last rendered box. It is reused if the value returns to it before the next render. */
  rendered: ResultBox | undefined;
}

export function useNodeState(node: AnyNode): NodeState {
  const nodeState = getNodeState(useStore(), getIdentity(node));
  if (nodeState.definition.retainedBy && !nodeState.listeners)
    retainForRender(nodeState.store, nodeState, retainNode);
  return nodeState;
}

const retainNode = ({ store, identity }: NodeState): (() => void) => retainTarget(store, identity);

/**
 * A getter suspended by one dependency often suspends on the next. Both count as one suspension.
 */
const isSameSuspension = (previous: Result, next: Result): boolean =>
  previous instanceof PendingResult && next instanceof PendingResult && !!previous.onAbandoned;

/**
 * Filters out repeated notifications of one suspension. React compares against the last committed
 * value, so it would rerender a suspended component on every notification.
 */
function notifyOncePerSuspension(binding: Binding, listener: Listener): Listener {
  let suspendedBox: ResultBox | undefined;
  return (hasSettled) => {
    const box = binding.read();
    const isLoading = box.result instanceof PendingResult;
    if (!isLoading || box !== suspendedBox) listener(hasSettled);
    suspendedBox = isLoading ? box : undefined;
  };
}

function getResultBox(binding: Binding, result: Result): ResultBox {
  const { rendered, latest } = binding;
  if (rendered && isSameResult(rendered.result, result)) return (binding.latest = rendered);
  if (latest && isSameSuspension(latest.result, result)) latest.result = result;
  return latest && isSameResult(latest.result, result) ? latest : (binding.latest = { result });
}

export function getBinding(nodeState: NodeState): Binding {
  return (nodeState.binding ??= createBinding(nodeState)) as Binding;
}

function createBinding(nodeState: NodeState): Binding {
  const binding: Binding = {
    subscribe(listener) {
      const { store } = nodeState;
      nodeState.binding ??= binding;
      clearRenders(store);
      const removeListener = addListener(
        nodeState,
        nodeState.definition.get ? notifyOncePerSuspension(binding, listener) : listener,
      );
      if (nodeState.isProvisional && !(nodeState.result instanceof PendingResult))
        clearAwaited(store, nodeState);
      if (nodeState.definition.retainedBy) endRenderRetention(nodeState);
      return () => {
        removeListener();
        clearRenders(store);
        if (nodeState.listeners) return;
        nodeState.binding = undefined;
        scheduleAbortCheck(store);
        scheduleRelease(nodeState);
      };
    },
    read: () => getResultBox(binding, readReentrantly(nodeState)),
    readAsHydrated: () => getResultBox(binding, readAsHydrated(nodeState)),
    latest: undefined,
    rendered: undefined,
  };
  return binding;
}

/** Subscribes to a node's result, treating every change as urgent. */
export function useResult(nodeState: NodeState): Result {
  const binding = getBinding(nodeState);
  const box = useSyncExternalStore(binding.subscribe, binding.read, binding.readAsHydrated);
  return (binding.rendered = box).result;
}

export function getValueOrSuspend<T>(nodeState: NodeState, result: Result): T {
  const { store } = nodeState;

  store.scope.onRender?.(nodeState, result);
  if (result instanceof PendingResult) throw getSuspensePromise(nodeState, result);
  recordRender(nodeState);
  // Until the component subscribes, only this keeps pending upstream evaluations from aborting.
  if (!nodeState.listeners) markAwaited(nodeState);
  return getValueOrThrow(result) as T;
}

export function useAsLoadable<T>(nodeState: NodeState, result: Result): Loadable<T> {
  recordRender(nodeState);
  // `readLoadable` marks the node as awaited, in case the component throws the promise. Once the
  // render has committed, the subscription takes over.
  const isLoading = nodeState.isProvisional;
  useEffect(
    () => void (isLoading && clearAwaited(nodeState.store, nodeState)),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- it runs after each render that loads
    [isLoading && {}],
  );
  return readLoadable(nodeState, result);
}
