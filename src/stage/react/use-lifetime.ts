import { useEffect, useInsertionEffect, useRef } from 'react';
import { scheduleMicrotask } from '../../core';
import { cleansUpHiddenTrees } from '../../react-internals';

interface LifetimeHandlers {
  onShow?(): void;
  /** Called when StrictMode or `Activity` cleans up the effects of a component that stays. */
  onHide?(): void;
  onUnmount(): void;
}

interface Lifetime {
  readonly handlers: LifetimeHandlers;
  isShown: boolean;
  isRemoved: boolean;
}

/**
 * Distinguishes an unmount from a hide, which both run passive cleanups. `onMount` runs before any
 * layout effect of the commit, and again if `key` changes.
 */
export function useLifetime(key: unknown, onMount: () => LifetimeHandlers): void {
  const lifetimeRef = useRef<Lifetime>(null);

  useInsertionEffect(() => {
    const lifetime = { handlers: onMount(), isShown: false, isRemoved: false };
    lifetimeRef.current = lifetime;
    return () => {
      lifetime.isRemoved = true;
      // A hidden tree has already run its passive cleanups.
      if (!lifetime.isShown) lifetime.handlers.onUnmount();
    };
  }, [key]);

  useEffect(() => {
    const lifetime = lifetimeRef.current!;
    const { handlers } = lifetime;
    lifetime.isShown = true;
    handlers.onShow?.();
    return () => {
      lifetime.isShown = false;
      if (lifetime.isRemoved) return handlers.onUnmount();
      handlers.onHide?.();
      // Without `Activity`, only StrictMode hides a tree, and it shows the tree again at once.
      if (!cleansUpHiddenTrees) scheduleMicrotask(() => lifetime.isShown || handlers.onUnmount());
    };
  }, [key]);
}
