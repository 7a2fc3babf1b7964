import { isDeepEqual, type Entry } from '../../fixtures';
import { findAffectedNodes, applyEntryChange, type EntryChange } from './apply-change';
import type { EntriesByName, EntrySet } from './entry-set';
import { peekLoadable } from '../nodes/peek-loadable';
import { getInitialState } from '../nodes/reset-node';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';

/**
 * Carries the node's runtime state over to its recreated entry. Returns whether the mock value
 * differs.
 */
function refreshInstance(context: StageContext, node: StagedNode, entries: EntrySet): boolean {
  const [old, fresh] = [
    context.mocks.getNodeInstance(node),
    context.mocks.getNodeInstance(node, entries),
  ];
  if (!old || !fresh) return true;
  const hasMembers = old.members || old.stack.entries.length > 1;
  if (!hasMembers && isDeepEqual(old.mockValue, fresh.mockValue)) {
    context.mocks.setInstance(old, entries);
    return false;
  }
  if (isDeepEqual(old.mockValue, fresh.mockValue, true)) {
    const known = context.roots.getVisible().map(({ store }) => peekLoadable(store, node));
    context.mocks.setInstance(fresh.withStep(old.step), entries).previousValue = known
      .reverse()
      .find(Boolean)
      ?.valueMaybe();
  }
  return true;
}

const isSameEntryList = (
  old: readonly Entry[],
  next: readonly Entry[],
  ignoresFunctions = false,
): boolean =>
  old.length === next.length &&
  old.every(
    ({ mockValue, family }, index) =>
      family === next[index].family &&
      isDeepEqual(mockValue, next[index].mockValue, ignoresFunctions),
  );

/** Replaces the fixtures and applies the entries that differ. */
export function setFixtures(context: StageContext, nextFixtures: EntriesByName): void {
  const { fixtures } = context.mocks.entries;
  const next = new Map(nextFixtures);
  const changed = [...fixtures.keys()].filter((name) => !next.has(name));
  // An inline function is recreated on each render. The new function is used, but writes and mocks
  // are kept.
  const renewed = new Set<string>();
  for (const [name, fresh] of next) {
    const old = fixtures.get(name);
    if (old && isSameEntryList(old, fresh)) next.set(name, old);
    else if (old && isSameEntryList(old, fresh, true)) renewed.add(name);
    else changed.push(name);
  }
  if (changed.length === 0 && renewed.size === 0) return;

  const entries = context.mocks.entries.withoutMocks(changed).withFixtures(next);
  const isRenewed = (node: StagedNode): boolean => {
    const names = entries.getStack(node)?.entries.map(({ name }) => name) ?? [];
    return names.some((name) => renewed.has(name)) && !names.some((name) => changed.includes(name));
  };
  const nodes = findAffectedNodes(context, [...changed, ...renewed], entries).filter(
    (node) => !isRenewed(node) || refreshInstance(context, node, entries),
  );
  const getTargetState: EntryChange['getTargetState'] = (root, node) => {
    const { metadata, stored, written } = node.saveState(root.store);
    if (!metadata?.setBy || !isRenewed(node)) return getInitialState(context, root, node);
    return {
      metadata: { ...metadata, instance: context.mocks.getNodeInstance(node) },
      stored,
      written,
    };
  };
  applyEntryChange(context, { cause: 'mock', entries, names: changed, nodes, getTargetState });
}
