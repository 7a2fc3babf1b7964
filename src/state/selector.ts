import {
  defineNode,
  isDevelopment,
  serializeParam,
  ThrownResult,
  wrapValue,
  type DefinitionInit,
  type DefaultValue,
  type Definition,
  type GetterContext,
  type Loadable,
  type Result,
  type RecoilState,
  type RecoilValue,
  type RecoilValueReadOnly,
  type SetterContext,
  type WrappedValue,
} from '../core';
import { createEqualityOptions, type Equals } from './equals';
import { checkKey, toRetainedBy, type NodeOptions } from './options';

export type EvictionPolicy = 'lru' | 'keep-all' | 'most-recent';

export type CachePolicyWithoutEquality =
  { eviction: 'lru'; maxSize: number } | { eviction: 'keep-all' } | { eviction: 'most-recent' };

export type CachePolicy = (CachePolicyWithoutEquality | { eviction?: undefined }) & {
  equality?: 'reference' | 'value';
};

export type GetterResult<T> = Promise<T> | RecoilValue<T> | Loadable<T> | WrappedValue<T> | T;

export interface ReadOnlySelectorOptions<T> extends NodeOptions {
  get: (context: GetterContext) => GetterResult<T>;
  cachePolicy_UNSTABLE?: CachePolicy;
  /**
   * If it returns true for the previous and new result, the previous one is kept and readers do not
   * update.
   */
  equals?: Equals<T>;
}

export interface ReadWriteSelectorOptions<T> extends ReadOnlySelectorOptions<T> {
  set: (context: SetterContext, newValue: T | DefaultValue) => void;
}

function toValueKey(result: Result): unknown {
  try {
    return result instanceof ThrownResult ? result : serializeParam(result);
  } catch {
    // A value that cannot be serialized, such as a function, is compared by reference.
    return result;
  }
}

export function defineSelector(
  options: ReadOnlySelectorOptions<unknown> & Partial<ReadWriteSelectorOptions<unknown>>,
  overrides?: Partial<DefinitionInit>,
): Definition {
  const { key, get, set, equals, cachePolicy_UNSTABLE: policy } = options;
  checkKey(key);
  if (isDevelopment && process.env.NODE_ENV !== 'production' && typeof get !== 'function') {
    throw new Error(`Selector "${key}" must specify a get callback.`);
  }
  if (
    isDevelopment &&
    process.env.NODE_ENV !== 'production' &&
    equals &&
    typeof equals !== 'function'
  ) {
    throw new Error(
      `The equals of selector "${key}" must be a function that compares two results.`,
    );
  }
  return defineNode({
    identity: undefined,
    node: undefined,
    key,
    isMutable: options.dangerouslyAllowMutability,
    retainedBy: toRetainedBy(options.retainedBy_UNSTABLE),
    get,
    set,
    maxSize:
      policy?.eviction === 'most-recent'
        ? 1
        : policy?.eviction === 'lru'
          ? policy.maxSize
          : undefined,
    toCacheKey: policy?.equality === 'value' ? toValueKey : undefined,
    ...(equals && createEqualityOptions(key, equals)),
    ...overrides,
  });
}

/**
 * State derived from other nodes, at once or asynchronously. With `set` it can be written too.
 *
 * @example const double = selector({ key: 'double', get: ({ get }) => get(count) * 2 });
 */
export const selector = /* @__PURE__ */ Object.assign(
  (options: ReadOnlySelectorOptions<unknown>) => defineSelector(options).node,
  { value: wrapValue },
) as {
  <T>(options: ReadWriteSelectorOptions<T>): RecoilState<T>;
  <T>(options: ReadOnlySelectorOptions<T>): RecoilValueReadOnly<T>;
  /** Makes a promise, loadable or node the getter's value itself. */
  value: <T>(value: T) => WrappedValue<T>;
};

/** The same node, typed so that it cannot be written. */
export function readOnlySelector<T>(node: RecoilValue<T>): RecoilValueReadOnly<T> {
  return node;
}
