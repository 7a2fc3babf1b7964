import { isServer, startTimer, type Store } from '../core';

/**
 * React can discard a suspended render without notice, so its retentions expire after this timeout.
 */
const RENDER_RETENTION_MS = 120_000;

const releaseCallbacks = new WeakMap<object, () => void>();

/**
 * Retains `target` from a render until `endRenderRetention`. `retain` returns the release function.
 */
export function retainForRender<Target extends object>(
  store: Store,
  target: Target,
  retain: (target: Target) => () => void,
): void {
  if (isServer || releaseCallbacks.has(target)) return;
  const release = retain(target);
  const endRetention = (): void => {
    releaseCallbacks.delete(target);
    cancelTimer();
    release();
  };
  const cancelTimer = startTimer(store, endRetention, RENDER_RETENTION_MS);
  releaseCallbacks.set(target, endRetention);
}

export function endRenderRetention(target: object): void {
  releaseCallbacks.get(target)?.();
}
