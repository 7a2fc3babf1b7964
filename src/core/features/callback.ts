import { runBatch, setValue } from '../graph/write';
import type { Store } from '../model/store';
import { isPromise } from '../primitives/guards';
import { RESET } from '../primitives/markers';
import type { AnyNode } from '../primitives/node';
import type { Snapshot } from '../primitives/snapshot-types';
import type { SelectorCallbackInterface } from '../primitives/types';
import { restoreSnapshot } from '../snapshots/restore-snapshot';
import { refreshNode } from './refresh';
import { getCurrentSnapshot } from '../snapshots/snapshot';
import { runTransaction } from './transaction';

/** The callback interface before it is proxied: `snapshot` is a function here. */
type CallbackContext = Omit<SelectorCallbackInterface, 'snapshot'> & { snapshot: () => Snapshot };

// Defining a `snapshot` getter on each call's context is several times slower than this proxy.
const LAZY_SNAPSHOT: ProxyHandler<CallbackContext> = {
  get: (context, name) =>
    name === 'snapshot' ? context.snapshot() : context[name as keyof CallbackContext],
};

const createWriters = (store: Store): Store['writers'] => ({
  set: (target, valueOrUpdater) => setValue(store, target, valueOrUpdater),
  reset: (target) => setValue(store, target, RESET),
  refresh: (target) => refreshNode(store, target),
  gotoSnapshot: (target) => restoreSnapshot(store, target),
  transact_UNSTABLE: (body) => runTransaction(store, body),
});

/**
 * Calls `factory(context)(...args)` for `useRecoilCallback` or, if `node` is given, for
 * `getCallback`.
 */
export function runCallback<Args extends readonly unknown[], Result>(
  store: Store,
  factory: (context: SelectorCallbackInterface) => (...args: Args) => Result,
  args: Args,
  node?: AnyNode,
): Result {
  let snapshot: Snapshot | undefined;
  let release: (() => void) | undefined;
  let hasEnded = false;
  function endCallback(): void {
    hasEnded = true;
    release?.();
  }

  const context = {
    snapshot() {
      if (!snapshot) {
        snapshot = getCurrentSnapshot(store);
        if (!hasEnded) release = snapshot.retain();
      }
      return snapshot;
    },
    ...(store.writers ??= createWriters(store)),
  } as CallbackContext;
  if (node) context.node = node as SelectorCallbackInterface['node'];

  let result: Result | undefined;
  try {
    result = runBatch(() => {
      const callback =
        typeof factory === 'function' && factory(new Proxy(context, LAZY_SNAPSHOT) as never);
      if (typeof callback === 'function') return callback(...args);
      throw new Error('useRecoilCallback() expects a function that returns a function.');
    });
    return isPromise(result) ? (Promise.resolve(result).finally(endCallback) as Result) : result;
  } finally {
    if (!isPromise(result)) endCallback();
  }
}
