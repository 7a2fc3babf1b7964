import { getDownstreamNodes } from '../graph/invalidation';
import { findCandidate, getCacheKey } from '../model/cache';
import type { NodeIdentity } from '../model/definition';
import { toSet } from '../model/small-set';
import { isSameResult, resultToLoadable, type Result } from '../model/result';
import { throwMissingDefinition } from '../model/registry';
import { getAtomResult, getModifiedNodes, getStoredValue, type Evaluation } from '../model/state';
import { getKnownDefinitions, type Store } from '../model/store';
import type { AnyNode } from '../primitives/node';
import type { NodeFilter, RecoilStateInfo } from '../primitives/snapshot-types';

const UNKNOWN = {};

/** Omits hidden atoms and released family members. */
const toNodes = (identities: Iterable<NodeIdentity>): AnyNode[] =>
  [...new Set(identities)].flatMap(
    (identity) => (identity.registry && identity.definition?.node) ?? [],
  );

export function listNodes(store: Store, filter: NodeFilter = {}): Iterable<AnyNode> {
  const { isModified, isInitialized } = filter;
  if (isModified) return isInitialized === false ? [] : toNodes(getModifiedNodes(store)).values();

  let definitions = getKnownDefinitions(store);
  if (isInitialized !== undefined) {
    definitions = definitions.filter(
      ({ identity }) => !!store.stored.get(identity.id) === isInitialized,
    );
    if (isInitialized) definitions.sort((a, b) => +!!a.get - +!!b.get);
  }
  return definitions.map(({ node }) => node).values();
}

/** Returns the node's result if it is known without running a getter, otherwise `UNKNOWN`. */
function peekResult(store: Store, identity: NodeIdentity, seen: Map<NodeIdentity, Result>): Result {
  const nodeState = store.nodeStates.get(identity);
  if (nodeState && !nodeState.isStale) return nodeState.result;
  const definition = store.scope.getDefinition(identity, store);
  if (!definition) return UNKNOWN;
  if (!definition.get) return getAtomResult(store, definition);

  if (!seen.has(identity)) {
    seen.set(identity, UNKNOWN);
    const peekInput = (dep: NodeIdentity): unknown => {
      const result = peekResult(store, dep, seen);
      return result === UNKNOWN ? result : getCacheKey(definition, result);
    };
    const matching = [
      store.stored.get(identity.id) as Evaluation | undefined,
      findCandidate(definition.cache ?? {}, store, (_store, _index, dep) => peekInput(dep)),
    ].find((evaluation) =>
      evaluation?.identities?.every((dep, index) =>
        isSameResult(peekInput(dep), evaluation.inputs[index]),
      ),
    );
    if (matching) seen.set(identity, matching.result);
  }
  return seen.get(identity);
}

export function getNodeInfo<T>(store: Store, identity: NodeIdentity): RecoilStateInfo<T> {
  const definition = store.scope.getDefinition(identity, store) ?? throwMissingDefinition(identity);
  const stored = store.stored.get(identity.id);
  const result = peekResult(store, identity, new Map());
  const info: RecoilStateInfo<unknown> = {
    type: definition.get ? 'selector' : 'atom',
    loadable: result === UNKNOWN ? undefined : resultToLoadable(result),
    isActive: !!stored,
    isSet: !definition.get && !!getStoredValue(store, identity),
    get isModified() {
      return getModifiedNodes(store).has(identity);
    },
    deps: toNodes(stored?.identities ?? []),
    get subscribers() {
      // A snapshot has states only for the nodes read through it, so include its origin's graph.
      const nodeStates = [store, store.origin].flatMap(
        ({ nodeStates }) => nodeStates.get(identity) ?? [],
      );
      const identities = nodeStates.flatMap((nodeState) =>
        [...getDownstreamNodes(nodeState)].slice(1).map(({ identity }) => identity),
      );
      const listeners = (store.parentStore ?? store).nodeStates.get(identity)?.listeners;
      return {
        nodes: toNodes(identities),
        components: Array.from(toSet(listeners), () => ({
          name: '<component name not available>',
        })),
      };
    },
  };
  return info as RecoilStateInfo<T>;
}
