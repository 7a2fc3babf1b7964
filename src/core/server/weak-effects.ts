import type { AtomEffect } from '../primitives/types';
import { createWeakReference, type WeakReference } from '../primitives/weak-reference';

type Effect = AtomEffect<unknown>;
type EffectParams = Record<string, unknown>;

const finalizers =
  typeof FinalizationRegistry === 'function'
    ? new FinalizationRegistry<() => void>((cleanup) => cleanup())
    : undefined;

/** Copies `params` so that a long-lived source can keep its functions without retaining the store. */
function createWeakEffectParams(params: WeakReference<EffectParams>): EffectParams {
  const copy = { ...params.deref() };
  for (const name in copy) {
    if (typeof copy[name] !== 'function') continue;
    const forwardCall = (argument: never) =>
      (params.deref()?.[name] as Effect | undefined)?.(argument);
    copy[name] = forwardCall;
  }
  return copy;
}

/** Runs `cleanup` at most once, and logs its error, which would end the process from a timer. */
function guardCleanup(cleanup: unknown): () => void {
  return () => {
    const action = cleanup;
    cleanup = undefined;
    try {
      if (typeof action === 'function') action();
    } catch (error) {
      console.error(error);
    }
  };
}

/** Runs `effect` without letting it retain the store, and cleans it up if the store is collected. */
export function runWeakEffect(effect: Effect, params: Parameters<Effect>[0]): () => void {
  const cleanup = guardCleanup(
    effect(createWeakEffectParams(createWeakReference(params)) as never),
  );
  finalizers?.register(params, cleanup);
  // The store references the returned function, which keeps `params` alive.
  return Object.assign(() => cleanup(), { params });
}
