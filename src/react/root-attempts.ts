// When a first render suspends up to a boundary above a `RecoilRoot`, React discards the component
// and creates another for each retry. A new store would repeat the requests and suspend again,
// without end. So a retry at the same position takes over the store, and commits it before its
// children render. See docs/decisions/root-under-suspense.md.

import { useEffect, useLayoutEffect } from 'react';
import { getSuspenseState, isSameList, noop, startMountTimeout, stopAllEffects } from '../core';
import type { RenderPosition } from './render-position';
import { createRootStore, type RootOptions, type RootStore } from './root-store';
import type { StoreProviderProps } from './StoreProvider';

/** A root that has rendered and not mounted. */
interface Attempt extends RootStore {
  readonly position: RenderPosition;

  /** Whether React has been requested to retry the root's suspended components. */
  hasRetried?: boolean;
  /** Restarts the timeout after which the attempt counts as discarded. */
  keepAlive(): void;
}

const attemptsByReactRoot = new WeakMap<object, Set<Attempt>>();

/** Returns the previous attempt's store if this render is its retry, or else a new store. */
export function acquireRoot(
  options: RootOptions,
  position: RenderPosition,
  isHydrating: boolean,
): StoreProviderProps {
  const attempts = attemptsByReactRoot.get(position.reactRoot) ?? new Set();
  attemptsByReactRoot.set(position.reactRoot, attempts);
  const others = [...attempts];
  const previous = others.find((attempt) => isSameList(attempt.position.path, position.path));
  const isResumed = previous && position.isRetry;
  if (previous && !isResumed) discardAttempt(attempts, previous);
  const attempt = isResumed ? previous : createAttempt(attempts, options, position, isHydrating);
  attempt.keepAlive();

  // A hydrating root must match the server's markup, and a resumed one with no fallback on screen is
  // in a transition, which keeps the old content. A new root may be a retry whose position differs,
  // as under a component type that is created during render.
  const canDefer = !isHydrating && (position.hasFallback || !isResumed);
  const hasSuspended = previous && getSuspenseState(previous.store).suspensions;
  const isDeferred = canDefer && (hasSuspended || others.some(({ hasRetried }) => hasRetried));
  // A layout effect restores the fallback before paint, but React 18 then requires a boundary.
  const useDeferral = position.hasFallback ? useLayoutEffect : useEffect;
  return { ...attempt, useDeferral: isDeferred ? useDeferral : undefined };
}

function discardAttempt(attempts: Set<Attempt>, attempt: Attempt): void {
  attempts.delete(attempt);
  stopAllEffects(attempt.store);
}

/** Creates a root that is listed in `attempts` until it mounts, and stopped if it never does. */
function createAttempt(
  attempts: Set<Attempt>,
  options: RootOptions,
  position: RenderPosition,
  isHydrating: boolean,
): Attempt {
  const { store, onMount } = createRootStore(options);
  const suspense = getSuspenseState(store);
  let cancelTimeout = noop;

  function keepAlive(): void {
    if (suspense.mountCount) return;
    cancelTimeout();
    cancelTimeout = startMountTimeout(store, () => {
      const isSuspended = suspense.onRetry && suspense.suspensions;
      if (!isSuspended) discardAttempt(attempts, attempt);
    });
  }

  const attempt: Attempt = {
    store,
    position,

    keepAlive,
    onMount() {
      attempts.delete(attempt);
      cancelTimeout();
      suspense.onRetry = undefined;
      return onMount();
    },
  };
  attempts.add(attempt);
  // A setter that outlives the root can also start an atom's effects.
  store.onEffectsStart = keepAlive;
  function onRetry(): void {
    attempt.hasRetried = true;
    keepAlive();
  }
  // Retry at once, so that the next attempt commits the root. A hydrating root cannot do that.
  // `StoreProvider` removes this callback if the fallback is inside the root.
  function onFallback(retry: () => void): void {
    onRetry();
    suspense.onRetry = suspense.onFallback = undefined;
    retry();
  }
  suspense.onRetry = onRetry;
  if (!isHydrating) suspense.onFallback = onFallback;
  return attempt;
}
