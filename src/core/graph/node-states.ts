import type { NodeState } from '../model/node-state';
import type { Definition, NodeIdentity } from '../model/definition';
import { withItem, withoutItem } from '../model/small-set';
import { createIdentity, throwMissingDefinition } from '../model/registry';
import { UNSET, type Evaluation } from '../model/state';
import type { Store } from '../model/store';
import { isDevelopment } from '../primitives/env';
import { isObject } from '../primitives/guards';
import { counts, getGlobalSingleton } from '../primitives/global-singleton';
import type { Trigger } from '../primitives/types';
import { syncAtom } from './atoms';
import { invalidateNode } from './invalidation';

const EMPTY_ARRAY: never[] = [];

/**
 * A hidden atom whose value is unique to a root and shared by its snapshots. A root-specific result
 * depends on this atom, and is therefore cached for that root only.
 */
export const ROOT_IDENTITY: NodeIdentity = getGlobalSingleton('root', createIdentity('root'));

// The value is a function, so that the cache references it weakly and freezing skips it.
const getRootDefinition = ({ origin }: Store): Definition =>
  (origin.rootDefinition ??= { identity: ROOT_IDENTITY, default: () => {} } as Definition);

/**
 * Returns the node's state in `store`, creating it on first use, which starts an atom's effects.
 */
export const getNodeState = (store: Store, identity: NodeIdentity, trigger?: Trigger): NodeState =>
  findNodeState(store, identity, trigger) ?? throwMissingDefinition(identity);

/** Like `getNodeState`, but returns `undefined` for a released family member. */
export function findNodeState(
  store: Store,
  identity: NodeIdentity,
  trigger: Trigger = 'get',
): NodeState | undefined {
  if (store.revision !== counts.revision) adoptDefinitions(store);
  return store.nodeStates.get(identity) ?? createNodeState(store, identity, trigger);
}

function createNodeState(
  store: Store,
  identity: NodeIdentity,
  trigger: Trigger,
): NodeState | undefined {
  const definition =
    identity === ROOT_IDENTITY
      ? getRootDefinition(store)
      : store.scope.getDefinition(identity, store);
  if (!definition) return undefined;

  const { get } = definition;
  const stored = store.stored.get(identity.id);
  if (!stored) {
    store.stored.set(identity.id, UNSET);
    store.registries.add(identity.registry);
  }

  const nodeState: NodeState = {
    store,
    identity,
    definition,
    result: undefined,
    loadable: undefined,
    isStale: !!get,
    isProvisional: false,
    deps: EMPTY_ARRAY,
    identities: EMPTY_ARRAY,
    dependants: undefined,
    listeners: undefined,
    binding: undefined,
  };
  store.nodeStates.set(identity, nodeState);
  if (get) {
    nodeState.isUpdating = false;
    nodeState.evaluation = stored?.identities && (stored as Evaluation);
    nodeState.dirtyDeps = undefined;
  } else {
    syncAtom(nodeState);
  }
  store.scope.onCreate?.(nodeState);
  store.features.onFirstUse(nodeState, trigger, !stored);
  store.scope.onUse?.(nodeState);
  return nodeState;
}

/**
 * Makes `identities` the dependencies of `nodeState`. Evaluations with the same dependencies share
 * one array.
 */
export function linkDependencies(nodeState: NodeState, identities: readonly NodeIdentity[]): void {
  for (const dep of nodeState.deps) dep.dependants = withoutItem(dep.dependants, nodeState);
  nodeState.identities = identities;
  nodeState.deps = identities.map((identity) => {
    const dep = getNodeState(nodeState.store, identity);
    dep.dependants = withItem(dep.dependants, nodeState);
    return dep;
  });
}

/** Forces a selector to be reevaluated on its next read, even if its dependencies are unchanged. */
export function discardResult(nodeState: NodeState): void {
  nodeState.evaluation = nodeState.dirtyDeps = undefined;
  nodeState.store.stored.set(nodeState.identity.id, UNSET);

  invalidateNode(nodeState);
}

/** Clears the selector state of a node that has been redefined as an atom. */
export function convertToAtom(nodeState: NodeState): void {
  linkDependencies(nodeState, EMPTY_ARRAY);

  nodeState.evaluation = undefined;
  nodeState.isStale = false;
  syncAtom(nodeState);
}

/**
 * Applies the new definitions of redefined keys. This runs during a read, often in a render, so
 * listeners are notified only by the next flush.
 */
function adoptDefinitions(store: Store): void {
  store.revision = counts.revision;
  for (const nodeState of store.nodeStates.values()) {
    const previous = nodeState.definition;
    const definition = store.scope.getDefinition(nodeState.identity, store) ?? previous;
    if (definition === previous) continue;
    nodeState.definition = definition;
    definition.upstream ??= previous.upstream;
    if (!definition.get) {
      convertToAtom(nodeState);
    } else if (
      isDevelopment &&
      process.env.NODE_ENV !== 'production' &&
      isOutdated(nodeState, previous)
    ) {
      discardResult(nodeState);
    }
  }
}

/**
 * Whether a hot reload should discard a selector's result. Some apps define a selector on every
 * render; a new object or request each time would cause an infinite render loop.
 */
function isOutdated({ definition, result, evaluation }: NodeState, previous: Definition): boolean {
  const [source, previousSource] = [definition, previous].map((d) => String((d.original ?? d).get));
  return source !== previousSource || !(isObject(result) || evaluation?.isAsync);
}
