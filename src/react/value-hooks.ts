/* eslint-disable @typescript-eslint/no-explicit-any -- `RecoilState` is invariant, so only any fits all */
import { useCallback } from 'react';
import {
  RecoilEnv,
  RESET,
  setValue,
  getIdentity,
  type AnyNode,
  type NodeState,
  type Loadable,
  type Result,
  type RecoilState,
  type RecoilValue,
} from '../core';
import { checkNode, requireStore, useOptionalStore } from './context';
import { useAsLoadable, useNodeState, useResult, getValueOrSuspend } from './subscription';
import { useTransitionResult } from './transition';

export type SetterOrUpdater<T> = (valueOrUpdater: ((current: T) => T) | T) => void;
export type Resetter = () => void;

type ResultHook = (nodeState: NodeState) => Result;

const getDefaultResultHook = (): ResultHook =>
  RecoilEnv.RECOIL_GKS_ENABLED.has('recoil_transition_support') ? useTransitionResult : useResult;

function useValue<T>(node: AnyNode, useNodeResult = getDefaultResultHook()): T {
  const nodeState = useNodeState(node);
  return getValueOrSuspend(nodeState, useNodeResult(nodeState));
}

function useLoadable<T>(node: AnyNode, useNodeResult = getDefaultResultHook()): Loadable<T> {
  const nodeState = useNodeState(node);
  return useAsLoadable(nodeState, useNodeResult(nodeState));
}

/** The node's value. The component suspends while it loads, and throws its error. */
export function useRecoilValue<T>(node: RecoilValue<T>): T {
  checkNode(node, 'useRecoilValue');
  return useValue(node);
}

/** The node as a loadable. The component neither suspends nor throws. */
export function useRecoilValueLoadable<T>(node: RecoilValue<T>): Loadable<T> {
  checkNode(node, 'useRecoilValueLoadable');
  return useLoadable(node);
}

/** A setter for the node. The component does not subscribe to it. */
export function useSetRecoilState<T>(node: RecoilState<T>): SetterOrUpdater<T> {
  checkNode(node, 'useSetRecoilState');
  const store = useOptionalStore();
  const identity = getIdentity(node);

  return useCallback(
    (valueOrUpdater) => setValue(requireStore(store), node, valueOrUpdater),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- nodes of one identity are interchangeable
    [store, identity],
  );
}

/** Returns a function that resets the node to its default. */
export function useResetRecoilState(node: RecoilState<any>): Resetter {
  checkNode(node, 'useResetRecoilState');
  const set = useSetRecoilState(node);
  return useCallback(() => set(RESET), [set]);
}

/**
 * The node's value and a setter, like `useState`.
 *
 * @example const [count, setCount] = useRecoilState(countState);
 */
export function useRecoilState<T>(node: RecoilState<T>): [T, SetterOrUpdater<T>] {
  checkNode(node, 'useRecoilState');
  return [useValue(node), useSetRecoilState(node)];
}

/** The node as a loadable, and a setter. */
export function useRecoilStateLoadable<T>(node: RecoilState<T>): [Loadable<T>, SetterOrUpdater<T>] {
  checkNode(node, 'useRecoilStateLoadable');
  return [useLoadable(node), useSetRecoilState(node)];
}

/** `useRecoilValue`, but a write in `startTransition` keeps the old content while the node loads. */
export function useRecoilValue_TRANSITION_SUPPORT_UNSTABLE<T>(node: RecoilValue<T>): T {
  checkNode(node, 'useRecoilValue_TRANSITION_SUPPORT_UNSTABLE');
  return useValue(node, useTransitionResult);
}

/** `useRecoilValueLoadable`, but a write in `startTransition` is part of that transition. */
export function useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE<T>(
  node: RecoilValue<T>,
): Loadable<T> {
  checkNode(node, 'useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE');
  return useLoadable(node, useTransitionResult);
}

/** `useRecoilState`, but a write in `startTransition` keeps the old content while the node loads. */
export function useRecoilState_TRANSITION_SUPPORT_UNSTABLE<T>(
  node: RecoilState<T>,
): [T, SetterOrUpdater<T>] {
  checkNode(node, 'useRecoilState_TRANSITION_SUPPORT_UNSTABLE');
  return [useValue(node, useTransitionResult), useSetRecoilState(node)];
}
