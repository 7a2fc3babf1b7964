import { useSyncExternalStore } from 'react';

/** A value that lives outside React, so that a change re-renders only the components that read it. */
export class Observable<Value> {
  #value: Value;
  readonly #listeners = new Set<() => void>();

  constructor(value: Value) {
    this.#value = value;
  }

  readonly get = (): Value => this.#value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  set(value: Value): void {
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    for (const listener of this.#listeners) listener();
  }
}

const subscribeToNothing = (): (() => void) => () => {};
const getUndefined = (): undefined => undefined;

export function useObservable<Value>(observable: Observable<Value>): Value;
export function useObservable<Value>(observable: Observable<Value> | undefined): Value | undefined;
export function useObservable<Value>(observable: Observable<Value> | undefined): Value | undefined {
  return useSyncExternalStore(
    observable?.subscribe ?? subscribeToNothing,
    observable?.get ?? getUndefined,
  );
}
