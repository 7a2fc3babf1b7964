import type { AnyNode } from '../primitives/node';
import type { AtomEffect, GetterContext, RetainedBy, SetterContext } from '../primitives/types';
import type { Cache } from './cache';
import type { NodeState } from './node-state';
import type { Result } from './result';
import type { Store } from './store';

/** Records a dependency of the running getter and returns its result without throwing. */
export type TrackDependency = (identity: NodeIdentity) => Result;

export interface Family {
  readonly key: string;
  readonly options: object;
  /** Deletes a member, so that the next lookup creates a new one. */
  readonly deleteMember: (param: unknown) => void;
  /**
   * Calls the family's functions again for an isolated scope's copy of a member. `isAdopted` is whether
   * the scope may keep the results from the member's creation. Absent if the family has no functions.
   */
  isolate?: (copy: Definition, isAdopted: boolean) => void;
}

/**
 * The part of a node that survives a redefinition of its key, as in a hot reload. Stores index
 * nodes by identity, so equal keys in two copies of the package do not collide.
 */
export interface NodeIdentity {
  readonly key: string;
  /** The node's index in `State.stored`. */
  readonly id: number;
  /** The latest definition; `undefined` for a released family member. */
  definition: Definition | undefined;
  /** The registry that lists the node; `undefined` for a hidden atom. */
  readonly registry: Registry | undefined;
}

/** The identities created by one copy of the package, by key. */
export type Registry = Map<string, NodeIdentity>;

/** A node's behaviour. Values live in stores. A definition with `get` is a selector. */
export interface Definition {
  key: string;
  identity: NodeIdentity;
  node: AnyNode;
  /** On a scope's copy: the app's definition. */
  original?: Definition;
  isMutable?: boolean;
  /** `undefined` for a node that lives as long as its root. */
  retainedBy?: Exclude<RetainedBy, 'recoilRoot'>;
  /** The number of roots that use a releasable node. */
  rootCount?: number;
  family?: Family;
  param?: unknown;

  default?: Result;
  /** For a family member whose `default` is a placeholder: computes the real default of `target`. */
  initializeDefault?: (target: Definition) => void;
  /** Makes a server request's `copy` track a promise default separately from other requests. */
  isolateDefault?: (copy: Definition) => void;
  /** For a family member: the isolated scope that has adopted its initial default and effects. */
  ownerID?: number;
  effects?: readonly AtomEffect<unknown>[];
  /**
   * For an atom whose default is a node: that node, and the selector that chooses between the two.
   */
  fallback?: { node: AnyNode; outer: Definition };

  /** The second and third arguments are passed only if `isInternal` is set. */
  get?: (context: GetterContext, track: TrackDependency, nodeState: NodeState) => unknown;
  isInternal?: boolean;
  /** For a selector family member: the user's `get` option, from parameter to getter. */
  createGetter?: (param: never) => (context: GetterContext) => unknown;
  /**
   * Whether the getter has ever returned a promise, in which case a capture includes its result.
   */
  isAsync?: boolean;
  set?: (context: SetterContext, value: unknown) => unknown;
  /** For the selector that wraps an atom whose default is a node: the wrapped atom. */
  atomIdentity?: NodeIdentity;
  /** The maximum number of cached results; unbounded if `undefined`. */
  maxSize?: number;
  /** Maps a dependency's result to its cache key. The default is the result itself. */
  toCacheKey?: (result: Result) => unknown;
  /** For a selector with `equals`: maps an evaluation's result to the result to publish. */
  reuseResult?: (store: Store, result: Result) => Result;
  /** The entry of `State.stored` that holds the previous result for `keepEqual`. */
  equalityIdentity?: NodeIdentity;
  /** Lets a pending selector skip its getter by checking only `dirtyDeps`. */
  isStillLoading?: (nodeState: NodeState) => boolean;
  cache?: Cache;
  /** Every node that the getter has ever read. A refresh propagates through these. */
  upstream?: Set<NodeIdentity>;
}

/** A definition without its `identity` and `node`. */
export type DefinitionInit = Omit<Definition, 'identity' | 'node'> & Partial<Definition>;

/** Copies `original` with `changes` applied and an empty cache. */
export function copyDefinition(original: Definition, changes?: Partial<Definition>): Definition {
  // With a leading spread, V8 gives each copy its own hidden class, which slows every read.
  return Object.assign({}, original, { original, cache: undefined, upstream: undefined }, changes);
}
