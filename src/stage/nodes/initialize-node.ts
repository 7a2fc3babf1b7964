import { freezeValue, ThrownResult, type NodeState, type Definition, type Store } from '../../core';
import { copyDefinition, setStored, seedAtom, getStored } from '../../core/staging';
import { getRealDefinition, getMockedDefinition } from './definitions';
import { getMockSelector } from '../mocks/node-evaluator';
import { isImmutableFixtureValue } from '../mocks/value-isolation';
import { warnIfAmbiguous } from '../warnings';
import type { StagedNode } from './staged-node';
import { checkAtomStart } from '../mocks/unmocked';
import type { StageContext } from '../stage-context';

/** A root with its own cache gets a copy of each selector definition. */
function getRootDefinition(
  context: StageContext,
  store: Store,
  definition: Definition,
): Definition {
  const copies = definition.get && context.roots.getRoot(store).copies;
  if (!copies) return definition;
  if (!copies.has(definition)) {
    copies.set(definition, copyDefinition(definition, { original: definition.original }));
  }
  return copies.get(definition)!;
}

/** Returns the node's definition in `store`: the real one, a mocked atom, or a mock selector. */
export function getActiveDefinition(
  context: StageContext,
  store: Store,
  node: StagedNode,
  instance = context.mocks.getStateInstance(store, node),
): Definition {
  if (!instance?.replaces)
    return getRootDefinition(context, store, getRealDefinition(context, node, !!instance));
  const holdsValue = node.isAtom && (instance.constant || node.getMetadata(store)?.setBy);
  return holdsValue
    ? getMockedDefinition(context, node)
    : getRootDefinition(context, store, getMockSelector(context, instance));
}

/**
 * Returns the node's active definition. Also stores an unused atom's constant mock value, so that
 * `getInfo_UNSTABLE` reports the atom as set.
 */
export function prepareNode(context: StageContext, store: Store, node: StagedNode): Definition {
  const instance = context.mocks.getStateInstance(store, node);
  const definition = getActiveDefinition(context, store, node, instance);
  // A stored value would prevent a snapshot from starting the atom's effects.
  if (!node.isAtom || definition.effects) return definition;
  const isUnused = !getStored(store, node.identity) && !node.getMetadata(store);
  const constant = isUnused && instance?.constant;
  if (constant) setStored(store, node.identity, constant);
  return definition;
}

/** Applies the node's entry, unless the store has already done so. */
export function applyEntry(context: StageContext, node: StagedNode, nodeState: NodeState): void {
  const { store, definition } = nodeState;
  const instance = !node.getMetadata(store) && context.mocks.getStateInstance(store, node);
  if (!instance) return;
  node.setMetadata(store, { instance });
  warnIfAmbiguous(context, instance.entry, node);
  if (node.isAtom || !instance.replaces) context.eventLog.recordRead(instance.entry);
  const constant = node.isAtom && instance.constant;
  if (!constant) return;
  const { result } = constant;
  if (!(result instanceof ThrownResult || isImmutableFixtureValue(result)))
    freezeValue(result, definition);
  seedAtom(nodeState, constant);
}

/**
 * Records the initial value from the atom's effects for `restore`, and applies the `unmocked`
 * option.
 */
export function finishAtomStart(
  context: StageContext,
  node: StagedNode,
  nodeState: NodeState,
): void {
  const { store, definition } = nodeState;
  if (!node.isAtom || context.mocks.getStateInstance(store, node)?.replaces) return;
  if (store.isRoot && definition.effects) {
    const root = context.roots.getRoot(store);
    root.effectResults.set(node, getStored(store, definition.identity));
    // A write made before this root existed takes precedence over the effects' value.
    const { metadata, stored } = root.transferred.get(node)?.saved ?? {};
    if (stored && metadata?.setBy === 'write' && metadata === node.getMetadata(store))
      seedAtom(nodeState, stored);
  }
  checkAtomStart(context, node, nodeState);
}
