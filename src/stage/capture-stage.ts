import { DefaultValue, getNodeInfo, readResult, type Store } from '../core';
import { ROOT_IDENTITY } from '../core/staging';
import { createFixture, EntryMerger, isFakeClient, type Entry, type Fixture } from '../fixtures';
import { createCapturedEntry, getCapturedLoadable, isCapturable, type CopyValue } from './capture';
import { resolveStep } from './mocks/steps';
import type { StagedNode } from './nodes/staged-node';
import type { StageContext } from './stage-context';

/**
 * Evaluates a stale `computed` whose dependencies are available, because a getter cannot be
 * serialized. If the getter takes another branch, it evaluates the new dependencies.
 */
function updateComputed(store: Store, node: StagedNode): void {
  const nodeState = store.nodeStates.get(node.identity);
  if (!nodeState?.evaluation || node.getMetadata(store)?.instance?.descriptor.kind !== 'computed')
    return;
  if (
    nodeState.identities.every(
      (identity) => identity === ROOT_IDENTITY || getNodeInfo(store, identity).loadable,
    )
  )
    readResult(nodeState);
}

/** Returns the stage's entries, with each advanced sequence replaced by its current step. */
function getInheritedEntries(context: StageContext, stores: Store[]): Entry[] {
  const nodes = [...context.nodes.byIdentity.values()];
  const instances = stores.flatMap((store) =>
    nodes.flatMap((node) => context.mocks.getStateInstance(store, node) ?? []),
  );
  const steps = instances
    .filter(({ step }) => step > 0)
    .map(({ entry, node: { name }, mockValue, step }) => {
      const [, , reached] = resolveStep(mockValue, step);
      return { ...entry, target: name, name, family: undefined, mockValue: reached };
    });
  return [...context.mocks.getStateEntries(stores[0]).all(), ...steps];
}

/** Returns `undefined` if the node's state can be derived from other nodes. */
function captureNode(
  context: StageContext,
  store: Store,
  node: StagedNode,
  name: string | undefined,
  copyValue: CopyValue,
): Entry | undefined {
  const { original } = node;
  const isOwnState = node.isAtom || node.isAsync || node.getMetadata(store)?.instance?.replaces;
  if (!isOwnState || !isCapturable(store, original)) return undefined;
  updateComputed(store, node);
  const loadable = getCapturedLoadable(store, original);
  // A fake is captured as its entries, so that its methods work in another stage.
  if (!loadable || (node.methods && isFakeClient(loadable.contents))) return undefined;
  // An unset atom whose default is a node needs an entry only to override another entry.
  const isUnset = loadable.contents instanceof DefaultValue;
  if (isUnset && !context.mocks.getStateEntries(store).getStack(node)) return undefined;
  // A name would match the members of both families that share the key.
  const hasDuplicateKey =
    !node.isAtom &&
    context.nodes.findByName(node.name).some((other) => other.original.family !== original.family);
  return createCapturedEntry(
    hasDuplicateKey ? node.outer.node : node.name,
    loadable,
    name,
    copyValue,
  );
}

/** `stores` defaults to the visible roots. If several have used a node, the last one wins. */
export function captureStage(
  context: StageContext,
  name: string | undefined,
  {
    stores = context.roots.getVisible().map(({ store }) => store),
    copyValue = (value) => context.mocks.isolator.detachValue(value),
  }: { stores?: Store[]; copyValue?: CopyValue } = {},
): Fixture {
  const entries = new EntryMerger();
  for (const entry of getInheritedEntries(context, stores))
    entries.add(Object.freeze({ ...entry, isInherited: true }));
  const nodes = [...context.nodes.byIdentity.values()];
  for (const store of stores) {
    for (const node of nodes) {
      const entry = captureNode(context, store, node, name, copyValue);
      if (entry) entries.add(entry);
    }
  }
  return createFixture(name, entries.getEntries());
}
