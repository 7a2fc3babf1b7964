import { DefaultValue } from '../primitives/markers';
import { getGlobalSingleton } from '../primitives/global-singleton';
import type { Snapshot } from '../primitives/snapshot-types';
import type { Definition, NodeIdentity } from './definition';
import type { IdMap } from './id-map';
import { PendingResult, type Result } from './result';
import type { Store } from './store';

/** A state's entry for a node: a set atom's value, or a selector's latest `Evaluation`. */
export interface Stored {
  result: Result;
  identities?: readonly NodeIdentity[];
}

/** One execution of a getter: its dependencies in read order, their values, and the result. */
export interface Evaluation extends Stored {
  identities: readonly NodeIdentity[];
  inputs: unknown[];
  /** Set in development only, for hot reloading, because a cache may hold many evaluations. */
  isAsync?: boolean;
  /** Created when the getter first accesses `signal`. */
  controller?: AbortController;
}

/** The entry of a node that has been used but has no stored value. */
export const UNSET: Stored = getGlobalSingleton('unset', { result: undefined });

/** An immutable linked list of modified nodes, newest first. */
interface ModifiedList {
  readonly identity: NodeIdentity;
  readonly previous: ModifiedList | undefined;
}

/** The data that a snapshot captures. Capturing takes constant time. */
export interface State {
  /** Indexed by `NodeIdentity.id`. */
  stored: IdMap<Stored>;
  stateID: number;
  modified: ModifiedList | undefined;
  /** The number of writes. */
  version: number;
  /** The read fork that `getStoreAtState` created for this state. */
  fork?: Store;
  /** The latest snapshot of this state. A change to a store clears the store's. */
  snapshot?: Snapshot;
}

export function captureState({ stored, stateID, modified, version }: State): State {
  return { stored: stored.fork(), stateID, modified, version };
}

/** Returns the nodes modified by the commit that produced a state, oldest first. */
export function getModifiedNodes({ modified }: State): Set<NodeIdentity> {
  const identities = [];
  for (let item = modified; item; item = item.previous) identities.push(item.identity);
  return new Set(identities.reverse());
}

/** Returns the value of an atom that is set in `state`. A settled promise counts as its result. */
export function getStoredValue(state: State, { id }: NodeIdentity): Stored | undefined {
  let stored = state.stored.get(id);
  if (!stored || stored === UNSET || stored.identities) return undefined;
  if (stored.result instanceof PendingResult) stored = stored.result.settlement ?? stored;
  return stored.result instanceof DefaultValue ? undefined : stored;
}

export function getDefaultResult({ default: result }: Definition): Result {
  return result instanceof PendingResult && result.settlement ? result.settlement.result : result;
}

export function getAtomResult(state: State, definition: Definition): Result {
  const stored = getStoredValue(state, definition.identity);
  return stored ? stored.result : getDefaultResult(definition);
}
