import { trackPromise } from '../graph/atoms';
import { convertToAtom, discardResult } from '../graph/node-states';
import type { NodeState } from '../model/node-state';
import type { Definition, NodeIdentity } from '../model/definition';
import { runtime } from '../model/runtime';
import { UNSET, type State, type Stored } from '../model/state';

import { discardEffects, startEffects } from '../effects/effects';

/** Returns the raw entry for a node: a value, `UNSET`, an evaluation, or `undefined` if unused. */
export const getStored = (state: State, { id }: NodeIdentity): Stored | undefined =>
  state.stored.get(id);

/**
 * Replaces a node's raw entry. This is not a write, and readers see it only after `redefineNode`.
 */
export function setStored(state: State, { id }: NodeIdentity, stored: Stored | undefined): void {
  state.stored.set(id, stored);
}

/**
 * Switches `nodeState` to `definition`, which may turn an atom into a selector or the reverse. An
 * atom takes its stored value, and a selector is reevaluated on its next read.
 */
export function redefineNode(
  nodeState: NodeState,
  definition: Definition = nodeState.definition,
): void {
  nodeState.definition = definition;
  if (definition.get) return discardResult(nodeState);
  if (!getStored(nodeState.store, nodeState.identity))
    setStored(nodeState.store, nodeState.identity, UNSET);
  convertToAtom(nodeState);
}

/** Replaces the default of a scope's `copy` of an atom with `promise`. */
export function replaceDefault(copy: Definition, promise: PromiseLike<unknown>): void {
  copy.default = trackPromise(promise, copy.original!);
  copy.initializeDefault = undefined;
}

/** Discards a selector's cached results and pending evaluations. */
export function clearCache(definition: Definition): void {
  definition.cache = undefined;
}

/** Restarts an atom's effects as on its first use. */
export function restartEffects(nodeState: NodeState): void {
  discardEffects(nodeState);
  startEffects(nodeState, 'get');
}

/** The selectors whose getters are on the call stack, outermost first. */
export const getEvaluationPath = (): readonly NodeState[] => runtime.path;
