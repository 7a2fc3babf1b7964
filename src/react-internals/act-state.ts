import * as React from 'react';

/** Before `Activity`, React skipped insertion cleanups when it removed a suspended tree. */
export const cleansUpHiddenTrees = 'Activity' in React;

const getSharedInternals = (): object | undefined =>
  Reflect.get(React, '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE') as
    object | undefined;

/**
 * In development, React 19 captures a stack trace for each element until a counter passes a limit.
 * This keeps the counter above the limit until the returned function is called. Component stacks
 * do not use those traces.
 */
export function disableOwnerStacks(): () => void {
  const name = 'recentlyCreatedOwnerStacks';
  const internals = getSharedInternals();
  const counter = internals && Object.getOwnPropertyDescriptor(internals, name);
  if (!counter?.writable) return () => {};
  Object.defineProperty(internals, name, { get: () => Infinity, set() {} });
  return () => void Object.defineProperty(internals, name, counter);
}

type Listener = ((result: unknown) => unknown) | null | undefined;

export interface UsedPromiseHandlers {
  /** Called each time React subscribes to a pending promise that was passed to `use`. */
  onSubscribe(promise: Promise<unknown>, onSettled: (listener: () => void) => void): void;
  /** Wraps React's reaction to the settlement. */
  wrapReaction(reaction: () => void): void;
}

/** React sets `status` on a promise that is passed to `use`. */
const isPendingInUse = (promise: object): boolean => Reflect.get(promise, 'status') === 'pending';

/** React does not expose the promise that it waits for, so this observes its call of `then`. */
function patchPromiseThen({ onSubscribe, wrapReaction }: UsedPromiseHandlers): () => void {
  const { prototype } = Promise;
  const { then } = prototype;
  const wrapListener = (listener: Listener): Listener =>
    listener &&
    ((result) => {
      let returned: unknown;
      wrapReaction(() => void (returned = listener(result)));
      return returned;
    });
  prototype.then = function (this: Promise<unknown>, ...listeners: Listener[]): unknown {
    if (!isPendingInUse(this)) return Reflect.apply(then, this, listeners);
    onSubscribe(this, (listener) => void then.call(this, listener, listener));
    return Reflect.apply(then, this, listeners.map(wrapListener));
  } as typeof then;
  return () => void (prototype.then = then);
}

/**
 * Runs `callAct`, which calls a synchronous `act`. After `use(promise)`, React 19 postpones the rest
 * of the render until that `act` is awaited. Hiding its `didUsePromise` flag makes React show the
 * fallback instead, as it does in an app.
 */
export function runWithUsedPromises<Returned>(
  callAct: () => Returned,
  handlers: UsedPromiseHandlers,
): Returned {
  const actState = getSharedInternals();
  const flag = actState && Object.getOwnPropertyDescriptor(actState, 'didUsePromise');
  if (!flag?.writable) return callAct();
  let restoreThen: (() => void) | undefined;
  Object.defineProperty(actState, 'didUsePromise', {
    get: () => false,
    set: (didUse: boolean) => void (didUse && (restoreThen ??= patchPromiseThen(handlers))),
  });
  try {
    return callAct();
  } finally {
    Object.defineProperty(actState, 'didUsePromise', flag);
    restoreThen?.();
  }
}
