import type { GetterContext } from '../../core';

/** A class, because defining the lazy `signal` on each object would slow every evaluation. */
class WrappedGetterContext implements GetterContext {
  readonly getCallback: GetterContext['getCallback'];
  readonly #original: GetterContext;

  constructor(
    original: GetterContext,
    readonly get: GetterContext['get'],
  ) {
    this.getCallback = original.getCallback;
    this.#original = original;
  }

  get signal(): AbortSignal {
    return this.#original.signal;
  }
}

/** Returns `getterContext` with another `get`. */
export const withGet = (getterContext: GetterContext, get: GetterContext['get']): GetterContext =>
  new WrappedGetterContext(getterContext, get);
