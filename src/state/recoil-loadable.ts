/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Recoil assigns these to any loadable */
import {
  createLoadable,
  createDerivedLoadable,
  noop,
  isLoadable,
  toLoadable,
  type ErrorLoadable,
  type Loadable,
  type LoadingLoadable,
} from '../core';
import { rebuildCollection, type Collection } from './collection';

export type UnwrapLoadable<T> =
  T extends Loadable<infer Value> ? Value : T extends Promise<infer Value> ? Value : T;

export type UnwrapLoadables<T extends readonly any[] | { [key: string]: any }> = {
  [Key in keyof T]: UnwrapLoadable<T[Key]>;
};

export interface LoadableFactory {
  /** A loadable as it is, a promise as loading, and anything else as a value. */
  of<T>(value: T | Promise<T> | Loadable<T>): Loadable<T>;
  error(error: any): ErrorLoadable<any>;
  /** A loadable that never settles. */
  loading(): LoadingLoadable<any>;
  /** Combines loadables, promises and values, keeping the shape. The first error wins. */
  all<Inputs extends any[] | [Loadable<any>]>(inputs: Inputs): Loadable<UnwrapLoadables<Inputs>>;
  all<Inputs extends { [key: string]: any }>(inputs: Inputs): Loadable<UnwrapLoadables<Inputs>>;
  isLoadable(value: any): value is Loadable<any>;
}

function combineLoadables(inputs: Collection<unknown>): Loadable<any> {
  const loadables = Object.values(inputs).map(toLoadable);
  const contents = loadables.map((loadable) => loadable.contents);
  const toCollection = (values: unknown[]): unknown => rebuildCollection(inputs, values);
  return (
    loadables.find(({ state }) => state === 'hasError') ??
    (loadables.some(({ state }) => state === 'loading')
      ? createDerivedLoadable(Promise.all(contents).then(toCollection))
      : createLoadable('hasValue', toCollection(contents)))
  );
}

export const RecoilLoadable: LoadableFactory = {
  of: toLoadable,
  error: (error) => createLoadable('hasError', error) as ErrorLoadable<any>,
  loading: () => createLoadable('loading', new Promise(noop)) as LoadingLoadable<any>,
  all: combineLoadables,
  isLoadable,
};
