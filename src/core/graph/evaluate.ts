import { cacheEvaluation, getCacheKey, type Cache } from '../model/cache';
import type { NodeState } from '../model/node-state';
import type { NodeIdentity, TrackDependency } from '../model/definition';
import { PendingResult, ThrownResult, getValueOrThrow, type Result } from '../model/result';
import { throwMissingDefinition, getIdentity } from '../model/registry';
import { runtime } from '../model/runtime';
import type { Evaluation } from '../model/state';
import type { Store } from '../model/store';
import { noop } from '../primitives/control';
import { freezeValue } from '../primitives/freeze';
import { isObject, isPromise } from '../primitives/guards';
import { isLoadable } from '../primitives/loadable';
import { unwrapValue } from '../primitives/markers';
import { isRecoilValue } from '../primitives/node';
import type { GetterContext } from '../primitives/types';
import { getNodeState, ROOT_IDENTITY } from './node-states';
import { readDependency, readResult, unwindStack } from './read';
import { getSignal } from './signals';
import { trackPendingEvaluation } from './async-evaluation';
import { findDependency } from './update';

/** A stack overflow does not depend on the selector's inputs, so it must not be cached. */
const isStackOverflow = (result: Result): boolean =>
  result instanceof ThrownResult &&
  result.thrown instanceof RangeError &&
  /stack/.test(result.thrown.message);

/**
 * A getter's argument. `signal` is on the prototype, so spreading the context does not create one.
 */
class SelectorContext implements GetterContext {
  readonly #store: Store;
  readonly #evaluation: Evaluation;
  declare get: GetterContext['get'];
  declare getCallback: GetterContext['getCallback'];

  constructor(
    store: Store,
    evaluation: Evaluation,
    get: SelectorContext['get'],
    getCallback: SelectorContext['getCallback'],
  ) {
    this.get = get;
    this.getCallback = getCallback;
    this.#store = store;
    this.#evaluation = evaluation;
  }

  get signal(): AbortSignal {
    return getSignal(this.#store, this.#evaluation);
  }
}

/** Runs a selector's getter and records its dependencies. */
export function evaluateSelector(nodeState: NodeState, cache: Cache): Evaluation {
  const { store, definition } = nodeState;
  const expectedIdentities = cache.identities ?? [];
  const inputs = new Array<unknown>(expectedIdentities.length);
  const evaluation: Evaluation = { result: undefined, identities: expectedIdentities, inputs };
  let inputCount = 0;
  let hasReturned = false;
  let trackAsyncDependency: TrackDependency | undefined;

  const trackDependency: TrackDependency = (identity) => {
    if (hasReturned) {
      if (!(evaluation.result instanceof PendingResult))
        return readResult(getNodeState(store, identity));
      return trackAsyncDependency ? trackAsyncDependency(identity) : evaluation.result;
    }
    const result = readDependency(
      findDependency(nodeState, inputCount, identity) ?? throwMissingDefinition(identity),
    );
    if (evaluation.identities[inputCount] !== identity) {
      if (evaluation.identities === expectedIdentities)
        evaluation.identities = evaluation.identities.slice(0, inputCount);
      (evaluation.identities as NodeIdentity[]).push(identity);
      (definition.upstream ??= new Set()).add(identity);
    }
    inputs[inputCount++] = getCacheKey(definition, result);
    return result;
  };

  const context = new SelectorContext(
    store,
    evaluation,
    (node) => getValueOrThrow(trackDependency(getIdentity(node))) as never,
    (factory) => {
      trackDependency(ROOT_IDENTITY);
      return (...args) => {
        if (!hasReturned || evaluation.result instanceof PendingResult) {
          throw new Error('Callbacks from getCallback() should only be called asynchronously.');
        }
        return store.features.runCallback(store.origin, factory, args, definition.node);
      };
    },
  );

  let result: Result;
  let promise: Promise<unknown> | undefined;
  try {
    const get = definition.get as (context: GetterContext) => unknown;
    result = definition.isInternal
      ? definition.get!(context, trackDependency, nodeState)
      : get(context);
    if (isObject(result)) {
      if (isRecoilValue(result)) result = trackDependency(getIdentity(result));
      else if (isLoadable(result) && result.state === 'loading') promise = result.contents;
      else if (isLoadable(result)) result = result.getValue();
      // A promise that is a dependency's value stays a value when the getter returns it.
      else if (isPromise(result) && !inputs.includes(result)) promise = result;
      else result = unwrapValue(result);
      if (!promise) freezeValue(getValueOrThrow(result), definition);
    }
  } catch (thrown) {
    result = new ThrownResult(thrown);
  }
  hasReturned = true;

  // The getter may have caught the unwinding error, so its result is invalid.
  if (runtime.isUnwinding) {
    evaluation.result = new PendingResult();
    promise?.then(undefined, noop);
    unwindStack();
  }
  if (inputCount < evaluation.identities.length)
    evaluation.identities = evaluation.identities.slice(0, inputCount);
  cache.identities = evaluation.identities;
  if (inputCount < inputs.length) inputs.length = inputCount;

  const thrown = result instanceof ThrownResult && result.thrown;
  if (promise || isPromise(thrown)) {
    trackAsyncDependency = trackPendingEvaluation(nodeState, cache, evaluation, promise, thrown);
  } else {
    evaluation.result = result;
    if (!isStackOverflow(result)) cacheEvaluation(cache, evaluation, definition);
  }
  return evaluation;
}
