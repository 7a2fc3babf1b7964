import {
  serializeParam,
  type AnyNode,
  type DefinitionInit,
  type DefaultValue,
  type GetterContext,
  type RecoilState,
  type RecoilValueReadOnly,
  type RetainedBy,
  type SetterContext,
} from '../core';
import type { Equals } from './equals';
import { createFamily, resolveOption } from './family';
import type { FamilyOptions, PerParam, SerializableParam } from './family';
import { toRetainedBy } from './options';
import { defineSelector, type CachePolicy, type GetterResult } from './selector';

export interface ReadOnlySelectorFamilyOptions<
  T,
  P extends SerializableParam,
> extends FamilyOptions {
  get: (param: P) => (context: GetterContext) => GetterResult<T>;
  cachePolicy_UNSTABLE?: CachePolicy;
  /** If it returns true for a member's previous and new result, the previous result is kept. */
  equals?: Equals<T>;
  retainedBy_UNSTABLE?: PerParam<RetainedBy, P>;
}

export interface ReadWriteSelectorFamilyOptions<
  T,
  P extends SerializableParam,
> extends ReadOnlySelectorFamilyOptions<T, P> {
  set: (param: P) => (context: SetterContext, newValue: T | DefaultValue) => void;
}

type AnyOptions = ReadOnlySelectorFamilyOptions<unknown, never> &
  Partial<ReadWriteSelectorFamilyOptions<unknown, never>>;

type Getter = NonNullable<DefinitionInit['get']>;

let memberCount = 0;

/**
 * The library's own families use `overrides` to add fields to a member's definition, and
 * `stringifyParam` to compare parameters faster.
 */
export function createSelectorFamily(
  options: AnyOptions,
  overrides?: Partial<DefinitionInit>,
  stringifyParam: (param: unknown) => string = serializeParam,
): (param: unknown) => AnyNode {
  const { key, get, set } = options;

  function getParamKey(param: unknown): string {
    try {
      return stringifyParam(param);
    } catch (error) {
      const { message } = error as Error;
      throw new Error(`Problem with cache lookup for selector ${key}: ${message}`, {
        cause: error,
      });
    }
  }

  return createFamily(
    options,
    (param, family) =>
      defineSelector(options as never, {
        key: `${key}__selectorFamily/${serializeParam(param, true)}/${memberCount++}`,
        get: (...args) => (get(param as never) as Getter)(...args),
        set: set && ((context, value) => set(param as never)(context, value)),
        retainedBy: toRetainedBy(resolveOption(options.retainedBy_UNSTABLE as RetainedBy, param)),
        family,
        param,
        createGetter: get,
        ...overrides,
      }).node,
    getParamKey,
  );
}

/**
 * A selector for each parameter.
 *
 * @example const user = selectorFamily({ key: 'user', get: (id: number) => () => fetchUser(id) });
 */
export function selectorFamily<T, P extends SerializableParam>(
  options: ReadWriteSelectorFamilyOptions<T, P>,
): (param: P) => RecoilState<T>;
export function selectorFamily<T, P extends SerializableParam>(
  options: ReadOnlySelectorFamilyOptions<T, P>,
): (param: P) => RecoilValueReadOnly<T>;
export function selectorFamily(options: AnyOptions): unknown {
  return createSelectorFamily(options);
}

/** A selector that always has this value. */
export const constSelector = /* @__PURE__ */ createSelectorFamily({
  key: '__constant',
  get: (value) => () => value,
  cachePolicyForParams_UNSTABLE: { equality: 'reference' },
}) as <T extends SerializableParam>(value: T) => RecoilValueReadOnly<T>;

/** A selector that always fails with this message. */
export const errorSelector = /* @__PURE__ */ createSelectorFamily({
  key: '__error',
  get: (message) => () => {
    throw new Error(message);
  },
  cachePolicyForParams_UNSTABLE: { equality: 'reference' },
}) as (message: string) => RecoilValueReadOnly<never>;
