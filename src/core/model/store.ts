import type { AnyNode } from '../primitives/node';
import { counts, generateID } from '../primitives/global-singleton';
import type { CallbackInterface, SelectorCallbackInterface, Trigger } from '../primitives/types';

import type { NodeState } from './node-state';
import type { Definition, Registry, NodeIdentity } from './definition';
import type {
  AutoRelease,
  CommitState,
  EffectRecord,
  RetentionTarget,
  SuspenseState,
} from './feature-states';
import { IdMap } from './id-map';
import { getAllDefinitions, registry } from './registry';
import type { Scope } from './scope';
import type { State, Stored } from './state';

/** The graph's interface to the higher layers, which it cannot import. */
export interface Features {
  /** Called for a new `NodeState`. `isNew` is whether the state had never used the node. */
  onFirstUse(nodeState: NodeState, trigger: Trigger, isNew: boolean): void;
  /** Called after the store's node listeners have been notified. */
  onFlush(store: Store, hasSettled?: boolean): void;
  /** `readResult`, for `signals.ts`, which the module that defines it imports. */
  readResult(nodeState: NodeState): unknown;
  /** Runs a callback in the copy of the package that created `store` and owns its snapshot. */
  runCallback<Args extends readonly unknown[], Result>(
    store: Store,
    factory: (tools: SelectorCallbackInterface) => (...args: Args) => Result,
    args: Args,
    node?: AnyNode,
  ): Result;
}

/** A state and the dependency graph computed from it. Each root and each snapshot has one. */
export interface Store extends State {
  readonly id: number;
  readonly scope: Scope;
  readonly features: Features;
  /** The store at the start of this store's fork chain; itself if it is not a fork. */
  origin: Store;
  readonly parentID: number | undefined;
  readonly nodeStates: Map<NodeIdentity, NodeState>;
  /** The registries used by this store's fork family, one per copy of the package. */
  readonly registries: Set<Registry | undefined>;

  /** The value of `counts.revision` that `nodeStates` reflects. */
  revision: number;
  /** Only a root commits. */
  isRoot: boolean;
  /** A root's state before its uncommitted writes; `undefined` if there are none. */
  committed: State | undefined;
  /** For a read fork: the store that it was created for. */
  parentStore: Store | undefined;
  /** The state in which the latest pending evaluation started. A write clears it. */
  lastCapture: State | undefined;
  /** For a read-only snapshot: `stored.root` at the time of the fork. Otherwise `null`. */
  forkedRoot: unknown;
  /** The nodes that have been pending since a caller took their loadable. */
  awaitedNodes: Set<NodeState> | undefined;
  /** The nodes that have been pending since a component suspended on them, even if it has gone. */
  suspendedNodes: Set<NodeState> | undefined;

  // The state of the higher layers, which they create on first use. Forks do not inherit it.
  effectRecords: Map<NodeIdentity, EffectRecord> | undefined;
  /** Called before any atom's effects start. */
  onEffectsStart: (() => void) | undefined;
  /**
   * Whether effects have stopped with no render or microtask since. A restart in this state is
   * StrictMode's simulated remount. Any other follows a real pause, as in a hidden `Activity`.
   */
  didJustStopEffects: boolean;
  commits: CommitState | undefined;
  suspense: SuspenseState | undefined;
  /** The retain count of each node or zone, not counting listeners. */
  retainCounts?: Map<RetentionTarget, number>;
  /** The nodes whose retain count or listener count has dropped since the last commit. */
  unretained?: Set<NodeState>;
  /** The members of the callback interface that all callbacks share. */
  writers: Omit<CallbackInterface, 'snapshot'> | undefined;
  /** The latest timeout of the snapshots that originate from this store. */
  autoRelease: AutoRelease | undefined;
  /** The definition of `ROOT_IDENTITY` in this store and its forks. */
  rootDefinition?: Definition;
  /** The state in which a root hydrated. */
  hydratedState?: State;
  /**
   * The `equals` states reached in this store's snapshots, keyed by the state that they inherited.
   * Otherwise a selector that only callbacks read would always be compared with the root's last value.
   */
  equalityStates?: WeakMap<object, Stored>;
}

/** Creates an empty store, or a fork of `parent` at `state`. */
export function createStore(
  scope: Scope,
  features: Features,
  parent?: Store,
  state = parent as State,
): Store {
  const store: Store = {
    id: generateID(),
    scope,
    features,
    origin: parent?.origin as Store,
    parentID: parent?.id,
    nodeStates: new Map(),
    registries: parent?.registries ?? new Set(),

    revision: counts.revision,
    isRoot: false,
    committed: undefined,
    parentStore: undefined,
    lastCapture: undefined,
    forkedRoot: null,
    snapshot: undefined,
    awaitedNodes: undefined,
    suspendedNodes: undefined,
    effectRecords: undefined,
    onEffectsStart: undefined,
    didJustStopEffects: false,
    commits: undefined,
    suspense: undefined,
    writers: undefined,
    autoRelease: undefined,
    stored: parent ? state.stored.fork() : new IdMap(),
    stateID: parent ? state.stateID : generateID(),
    modified: state?.modified,
    version: 0,
  };
  store.origin ??= store;
  return store;
}

export const forkStore = (store: Store, state?: State): Store =>
  createStore(store.scope, store.features, store, state);

/** Creates a fork for reading only. Effects start in `store`, not in the fork. */
export function createReadFork(store: Store, state?: State): Store {
  const fork = forkStore(store, state);
  fork.parentStore = store.parentStore ?? store;
  return fork;
}

/**
 * Whether `store` is a snapshot of its origin's current state, so that both compute the same
 * results.
 */
export const isInSyncWithOrigin = ({ forkedRoot, origin }: Store): boolean =>
  forkedRoot === origin.stored.root;

/**
 * Returns the origin's state for a node if a snapshot can reuse its result. The snapshot then needs
 * no upstream node states.
 */
export function findReusableRootState(store: Store, identity: NodeIdentity): NodeState | undefined {
  const { origin } = store;
  const rootState =
    isInSyncWithOrigin(store) &&
    origin.revision === counts.revision &&
    origin.nodeStates.get(identity);
  return rootState && !rootState.isStale && !rootState.isProvisional ? rootState : undefined;
}

/**
 * Returns a store that reads `state`: `store` itself if nothing was written since, otherwise a
 * fork.
 */
export function getStoreAtState(store: Store, state: State = store): Store {
  if (state.version === store.version) return store;
  return (state.fork ??= createReadFork(store, state));
}

/**
 * Returns the definitions of this copy of the package, plus those of other copies that `store` has
 * used.
 */
export function getKnownDefinitions(store: Store): Definition[] {
  const definitions = getAllDefinitions();
  for (const other of store.registries) {
    if (other === registry) continue;
    other?.forEach(({ id, definition }) => store.stored.get(id) && definitions.push(definition!));
  }
  return definitions;
}
