import { getGlobalSingleton } from '../core';
import { getNodeBuiltin } from './node/builtins';

/** A value that is set for the duration of a call: across `await` in Node, synchronously elsewhere. */
export interface AsyncVariable<T> {
  run<Result>(value: T, callback: () => Result): Result;
  getStore(): T | undefined;
}

function createSyncVariable<T>(): AsyncVariable<T> {
  let currentValue: T | undefined;
  return {
    getStore: () => currentValue,
    run(value, callback) {
      const outerValue = currentValue;
      currentValue = value;
      try {
        return callback();
      } finally {
        currentValue = outerValue;
      }
    },
  };
}

/** Returns the variable called `name`, which all copies of this package share. */
export function getAsyncVariable<T>(name: string): AsyncVariable<T> {
  const asyncHooks = getNodeBuiltin('async_hooks');
  return getGlobalSingleton(
    name,
    asyncHooks ? new asyncHooks.AsyncLocalStorage<T>() : createSyncVariable<T>(),
  );
}
