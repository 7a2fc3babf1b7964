import type { Inspector, NodeInfo } from '../../../stage';
import { getChildren, walkValue } from '../../../values';

/** Names of fields that identify an item, typically used as React keys. */
export const ID_FIELD = /^(_?id|uuid|key)$/i;

const MAX_ID_DEPTH = 3;

/** Returns the strings and numbers in `root` that may be ids: list items and id fields. */
export function collectIds(root: unknown): Set<unknown> {
  const ids = new Set<unknown>();
  const nodes = walkValue(root, {
    selectChildren: ({ value, depth }) => (depth < MAX_ID_DEPTH ? getChildren(value) : []),
  });
  for (const { value, child } of nodes) {
    const isIdPosition =
      child && (typeof child.segment !== 'string' || ID_FIELD.test(child.segment));
    if (isIdPosition && (typeof value === 'string' || typeof value === 'number')) ids.add(value);
  }
  return ids;
}

/** Finds the families whose displayed members all have one of `ids` as their parameter. */
export function findIndexedFamilies(
  ids: ReadonlySet<unknown>,
  inspector: Inspector,
): Map<string, NodeInfo> {
  const samples = new Map<string, NodeInfo>();
  const excluded = new Set<string>();
  for (const node of inspector.nodes()) {
    const { family, member } = node;
    if (family === undefined || !member || excluded.has(family) || !node.isWatched) continue;
    if (!ids.has(member.param)) excluded.add(family);
    else if (samples.get(family)?.loadable?.state !== 'hasValue') samples.set(family, node);
  }
  for (const family of excluded) samples.delete(family);
  return samples;
}
