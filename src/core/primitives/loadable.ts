/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Recoil reads errors as any */
import { noop } from './control';
import { isDevelopment } from './env';
import { isPromise } from './guards';
import { getGlobalSingleton } from './global-singleton';

interface BaseLoadable<T> {
  getValue: () => T;
  toPromise: () => Promise<T>;
  valueOrThrow: () => T;
  errorOrThrow: () => any;
  promiseOrThrow: () => Promise<T>;
  is: (other: Loadable<any>) => boolean;
  map: <S>(map: (from: T) => Loadable<S> | Promise<S> | S) => Loadable<S>;
}

export interface ValueLoadable<T> extends BaseLoadable<T> {
  state: 'hasValue';
  contents: T;
  valueMaybe: () => T;
  errorMaybe: () => undefined;
  promiseMaybe: () => undefined;
}

export interface LoadingLoadable<T> extends BaseLoadable<T> {
  state: 'loading';
  contents: Promise<T>;
  valueMaybe: () => undefined;
  errorMaybe: () => undefined;
  promiseMaybe: () => Promise<T>;
}

export interface ErrorLoadable<T> extends BaseLoadable<T> {
  state: 'hasError';
  contents: any;
  valueMaybe: () => undefined;
  errorMaybe: () => any;
  promiseMaybe: () => undefined;
}

/** An immutable view of a node's result: a value, an error, or a promise. */
export type Loadable<T> = ValueLoadable<T> | LoadingLoadable<T> | ErrorLoadable<T>;

type State = Loadable<unknown>['state'];

function getContentsIfState(loadable: { state: State; contents: unknown }, state: State): unknown {
  return loadable.state === state ? loadable.contents : undefined;
}

function expectState(
  loadable: { state: State; contents: unknown },
  state: State,
  name: string,
): unknown {
  if (loadable.state === state) return loadable.contents;
  throw new Error(`Loadable expected ${name}, but in "${loadable.state}" state`);
}

/** React's `use` needs the same promise in each render, so each settled loadable memoizes one. */
export const settledPromises: WeakMap<object, Promise<unknown>> = getGlobalSingleton(
  'promises',
  new WeakMap(),
);

function createSettledPromise(state: State, contents: unknown): Promise<unknown> {
  if (state === 'hasError') return Promise.reject(contents);
  if (isPromise(contents)) return Promise.resolve(contents);
  // `status` and `value` let `use` return the value without suspending.
  return Object.assign(Promise.resolve(contents), { status: 'fulfilled', value: contents });
}

const LoadableClass = getGlobalSingleton(
  'Loadable',
  class {
    declare readonly state: State;
    declare readonly contents: any;

    constructor(state: State, contents: unknown) {
      this.state = state;
      this.contents = contents;
      // Frozen in development only, because freezing costs more than the rest of a read.
      if (isDevelopment && process.env.NODE_ENV !== 'production') Object.freeze(this);
    }

    getValue(): unknown {
      if (this.state === 'hasValue') return this.contents;
      throw this.contents;
    }

    toPromise(): Promise<unknown> {
      if (this.state === 'loading') return this.contents;
      let promise = settledPromises.get(this);
      if (!promise)
        settledPromises.set(this, (promise = createSettledPromise(this.state, this.contents)));
      return promise;
    }

    valueMaybe(): unknown {
      return getContentsIfState(this, 'hasValue');
    }

    errorMaybe(): unknown {
      return getContentsIfState(this, 'hasError');
    }

    promiseMaybe(): unknown {
      return getContentsIfState(this, 'loading');
    }

    valueOrThrow(): unknown {
      return expectState(this, 'hasValue', 'value');
    }

    errorOrThrow(): unknown {
      return expectState(this, 'hasError', 'error');
    }

    promiseOrThrow(): unknown {
      return expectState(this, 'loading', 'promise');
    }

    is(other: Loadable<unknown>): boolean {
      return other.state === this.state && other.contents === this.contents;
    }

    map(map: (from: unknown) => unknown): unknown {
      if (this.state === 'hasError') return this;
      const mapLater = (value: unknown) => mapValue(value, map).toPromise();
      return this.state === 'loading'
        ? createDerivedLoadable(this.contents.then(mapLater))
        : mapValue(this.contents, map);
    }
  },
);

function mapValue(value: unknown, map: (from: unknown) => unknown): Loadable<unknown> {
  try {
    return toLoadable(map(value));
  } catch (thrown) {
    return isPromise(thrown)
      ? createDerivedLoadable(thrown.then(() => mapValue(value, map).toPromise()))
      : createLoadable('hasError', thrown);
  }
}

/** Wraps a promise that the app never receives, and suppresses its unhandled rejection. */
export function createDerivedLoadable<T>(promise: PromiseLike<T>): Loadable<T> {
  promise.then(undefined, noop);
  return createLoadable('loading', promise);
}

export function createLoadable<T>(state: State, contents: unknown): Loadable<T> {
  return new LoadableClass(state, contents) as Loadable<T>;
}

/** Creates a loading loadable that calls `onPromiseAccess` when `contents` is read. */
export function createObservedLoadable<T>(
  promise: Promise<T>,
  onPromiseAccess: () => void,
): Loadable<T> {
  return {
    __proto__: LoadableClass.prototype,
    state: 'loading',
    get contents() {
      onPromiseAccess();
      return promise;
    },
  } as unknown as Loadable<T>;
}

export function isLoadable(value: unknown): value is Loadable<unknown> {
  return value instanceof LoadableClass;
}

export function toLoadable<T>(value: T | Promise<T> | Loadable<T>): Loadable<T> {
  return isLoadable(value)
    ? (value as Loadable<T>)
    : createLoadable(isPromise(value) ? 'loading' : 'hasValue', value);
}
