import {
  DefaultValue,
  defineNode,
  trackPromise,
  freezeValue,
  toLoadable,
  isObject,
  isRecoilValue,
  PendingResult,
  RESET,
  ThrownResult,
  unwrapValue,
  createWeakReference,
  wrapValue,
  type Definition,
  type WeakReference,
  type AnyNode,
  type AtomEffect,
  type Loadable,
  type RecoilState,
  type RecoilValue,
  type WrappedValue,
} from '../core';
import { checkKey, toRetainedBy, type Membership, type NodeOptions } from './options';

export type AtomDefault<T> = RecoilValue<T> | Promise<T> | Loadable<T> | WrappedValue<T> | T;

/** Accepted for compatibility with Recoil, and ignored. */
export interface PersistenceSettings<T> {
  type: 'none' | 'url';
  backButton?: boolean;
  validator?: (stored: unknown, defaultValue: DefaultValue) => T | DefaultValue;
}

export interface AtomOptionsWithoutDefault<T> extends NodeOptions {
  effects?: readonly AtomEffect<T>[];
  effects_UNSTABLE?: readonly AtomEffect<T>[];
  persistence_UNSTABLE?: PersistenceSettings<T>;
}

export interface AtomOptionsWithDefault<T> extends AtomOptionsWithoutDefault<T> {
  default: AtomDefault<T>;
}

export type AtomOptions<T> = AtomOptionsWithoutDefault<T> | AtomOptionsWithDefault<T>;

/** The result of an atom without a default, which is pending until the atom is set. */
export function createMissingDefault(): PendingResult {
  const pending = new PendingResult();
  pending.nodeStates = undefined;
  return pending;
}

/** Sets a default of any kind except a node. Returns the default's promise, if it has one. */
export function setDefault(
  definition: Definition,
  defaultOption: unknown,
): Promise<unknown> | undefined {
  const { state, contents } = toLoadable(defaultOption);
  if (state === 'loading') {
    definition.default = trackPromise(contents, definition);
    return contents;
  }
  definition.default = state === 'hasError' ? new ThrownResult(contents) : unwrapValue(contents);
  if (state === 'hasValue') freezeValue(definition.default, definition);
  return undefined;
}

/**
 * `default: new Promise(() => {})` would retain every server request that waited for it. So each request
 * tracks the promise separately, and is collected with it if nothing can settle it.
 */
function createDefaultTracker(
  source: WeakReference<Promise<unknown>>,
): Definition['isolateDefault'] {
  return (copy) => {
    if ((copy.default as PendingResult).settlement) return;
    const promise = source.deref();
    copy.default = promise ? trackPromise(promise, copy) : createMissingDefault();
  };
}

/** Creates the getter of the selector that wraps an atom whose default is a node. */
export const createFallbackGetter =
  (atom: AnyNode, fallback: unknown): Definition['get'] =>
  ({ get }) => {
    const value = get(atom as RecoilState<unknown>);
    return value instanceof DefaultValue ? fallback : wrapValue(value);
  };

export function defineAtom(
  options: AtomOptionsWithoutDefault<unknown>,
  defaultOption: unknown,
  membership?: Membership,
): Definition {
  const { key, dangerouslyAllowMutability: isMutable } = options;
  checkKey(key);
  const effects = options.effects ?? options.effects_UNSTABLE;
  const retainedBy = toRetainedBy(options.retainedBy_UNSTABLE);
  const definition = defineNode({
    identity: undefined,
    node: undefined,
    key,
    family: membership?.family,
    param: membership?.param,
    default: defaultOption,
    ownerID: undefined,
  });
  // A family can have thousands of members, so unused option fields are omitted.
  if (isMutable || retainedBy || effects?.length) {
    definition.isMutable = isMutable;
    definition.retainedBy = retainedBy;
    definition.effects = effects?.length ? effects : undefined;
  }
  if (!isObject(defaultOption) || defaultOption instanceof PendingResult) return definition;

  if (isRecoilValue(defaultOption)) {
    // Recoil creates two nodes here, and persisted data and add-ons rely on both keys.
    const inner = definition.node as RecoilState<unknown>;
    definition.default = RESET;
    const outer = defineNode({
      key: `${key}__withFallback`,
      isMutable,
      retainedBy,
      ...membership,
      atomIdentity: definition.identity,
      maxSize: 1,
      get: createFallbackGetter(inner, defaultOption),
      set: ({ set }, value) => set(inner, typeof value === 'function' ? () => value : value),
    });
    definition.fallback = { node: defaultOption, outer };
    return definition;
  }

  const promise = setDefault(definition, defaultOption);
  if (promise) definition.isolateDefault = createDefaultTracker(createWeakReference(promise));
  return definition;
}

/**
 * Returns the node that the app receives: the wrapping selector if the atom's default is a node.
 */
export const getPublicNode = (atom: Definition): AnyNode => (atom.fallback?.outer ?? atom).node;

/**
 * A piece of state that components and selectors can read and write.
 *
 * @example const count = atom({ key: 'count', default: 0 });
 */
export const atom: {
  <T>(options: AtomOptions<T>): RecoilState<T>;
  /** Makes a promise, loadable or node the default value itself. */
  value: <T>(value: T) => WrappedValue<T>;
} = /* @__PURE__ */ Object.assign(
  <T>(options: AtomOptions<T>) =>
    getPublicNode(
      defineAtom(
        options as AtomOptions<unknown>,
        'default' in options ? options.default : createMissingDefault(),
      ),
    ) as RecoilState<T>,
  { value: wrapValue },
);
