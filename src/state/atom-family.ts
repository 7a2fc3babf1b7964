import {
  isPromise,
  isRecoilValue,
  isServer,
  PendingResult,
  serializeParam,
  getIdentity,
  ThrownResult,
  createWeakReference,
  type AtomEffect,
  type Definition,
  type RecoilState,
  type RetainedBy,
} from '../core';
import {
  defineAtom,
  createFallbackGetter,
  getPublicNode,
  createMissingDefault,
  setDefault,
  type AtomDefault,
  type PersistenceSettings,
} from './atom';
import { createFamily, resolveOption } from './family';
import type { FamilyOptions, PerParam, SerializableParam } from './family';

export interface AtomFamilyOptionsWithoutDefault<
  T,
  P extends SerializableParam,
> extends FamilyOptions {
  effects?: PerParam<readonly AtomEffect<T>[], P>;
  effects_UNSTABLE?: PerParam<readonly AtomEffect<T>[], P>;
  retainedBy_UNSTABLE?: PerParam<RetainedBy, P>;
  persistence_UNSTABLE?: PersistenceSettings<T>;
}

export interface AtomFamilyOptionsWithDefault<
  T,
  P extends SerializableParam,
> extends AtomFamilyOptionsWithoutDefault<T, P> {
  default: AtomDefault<T> | ((param: P) => AtomDefault<T>);
}

export type AtomFamilyOptions<T, P extends SerializableParam> =
  AtomFamilyOptionsWithDefault<T, P> | AtomFamilyOptionsWithoutDefault<T, P>;

/**
 * A promise that never settles retains every request that has waited for it. So the family references
 * `promise` weakly until it settles.
 */
function retainOnceSettled(promise: Promise<unknown>): () => unknown {
  const box = { source: createWeakReference(promise) };
  storeWhenSettled(box, promise);
  return () => box.source.deref() ?? createMissingDefault();
}

/** Separate from `retainOnceSettled`, because the closures of one function share their variables. */
function storeWhenSettled(box: object, promise: Promise<unknown>): void {
  const storePromise = (): unknown => Object.assign(box, { promise });
  promise.then(storePromise, storePromise);
}

/**
 * An atom for each parameter.
 *
 * @example const isOpen = atomFamily<boolean, number>({ key: 'isOpen', default: false });
 */
export function atomFamily<T, P extends SerializableParam>(
  options: AtomFamilyOptions<T, P>,
): (param: P) => RecoilState<T>;
export function atomFamily(options: AtomFamilyOptions<unknown, never>): unknown {
  const effects = options.effects ?? options.effects_UNSTABLE;
  let defaultOption: unknown = 'default' in options ? options.default : createMissingDefault();
  const isPerParam = typeof defaultOption === 'function';
  if (isServer && isPromise(defaultOption)) {
    defaultOption = retainOnceSettled(defaultOption);
    options = { ...options, default: undefined };
  }
  const isPerUser = isPerParam || typeof effects === 'function';
  const isAsync =
    isPerParam && (defaultOption as Promise<unknown>)[Symbol.toStringTag] === 'AsyncFunction';
  const createEffects = (param: unknown): Definition['effects'] =>
    resolveOption(effects as readonly AtomEffect<unknown>[], param);

  function initializeDefault(target: Definition): void {
    target.initializeDefault = undefined;
    try {
      const memberDefault = resolveOption(defaultOption, target.param);
      if (isRecoilValue(memberDefault)) {
        throw new Error(`The default of "${target.key}" must be a node in all roots or none.`);
      }
      setDefault(target, memberDefault);
    } catch (error) {
      target.default = new ThrownResult(error);
    }
  }

  function deferDefault(target: Definition): void {
    target.default = createMissingDefault();
    target.initializeDefault = initializeDefault;
  }

  /** For the selector that wraps a member whose default is a node, such as `user(currentID())`. */
  function isolateFallback(copy: Definition): void {
    const { node, fallback } = copy.atomIdentity!.definition!;
    // If the node is not a family member, `default` may have defined it, and would redefine it.
    if (!getIdentity(fallback!.node).definition?.family) return;
    copy.get = createFallbackGetter(node, resolveOption(defaultOption, copy.param));
  }

  function isolateMember(copy: Definition, isAdopted: boolean): void {
    if (copy.atomIdentity) return void (isPerParam && !isAdopted && isolateFallback(copy));
    if (!isAdopted) copy.effects = createEffects(copy.param);
    if (!isPerParam || copy.fallback) return;
    if (isAsync) deferDefault(copy);
    else if (!isAdopted || copy.initializeDefault) initializeDefault(copy);
    // Drop the promise from the member's creation, unless a root with the shared cache uses it.
    const original = copy.original!;
    const initial = original.default;
    if (initial instanceof PendingResult && !initial.nodeStates?.size) deferDefault(original);
  }

  return createFamily(options, (param, family) => {
    const definition = defineAtom(
      {
        key: `${options.key}__${serializeParam(param)}`,
        dangerouslyAllowMutability: options.dangerouslyAllowMutability,
        effects: createEffects(param),
        retainedBy_UNSTABLE: resolveOption(options.retainedBy_UNSTABLE as RetainedBy, param),
      },
      // Any other function must be called now, because a node as its result changes the member's key.
      isAsync ? new PendingResult() : resolveOption(defaultOption, param),
      { family, param },
    );
    if (isAsync) definition.initializeDefault = initializeDefault;
    if (isPerUser) family.isolate = isolateMember;
    // Each request calls `default` itself, so there is no shared promise to isolate.
    if (isPerParam) definition.isolateDefault &&= undefined;
    return getPublicNode(definition);
  });
}
