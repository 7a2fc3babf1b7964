import { getChildren, type Child } from './children';
import { getValueKind, isContainer } from './kind';
import { walkValue, type ValueNode } from './walk';

const MAX_DEPTH = 6;

/** A shorter string, such as a status, occurs in unrelated data too. */
const MIN_DISTINCT_LENGTH = 8;

/**
 * Returns the strings and numbers in `value`, and adds its containers to `visited`, whose members it
 * skips. It also skips class instances, because a data library's client leads to the whole cache.
 */
export function collectPrimitives(value: unknown, visited = new Set<unknown>()): Set<string> {
  const found = new Set<string>();
  function selectChildren({ value: part, depth }: ValueNode): Child[] {
    if (!isContainer(getValueKind(part)) || depth > MAX_DEPTH || visited.has(part)) return [];
    visited.add(part);
    return getChildren(part);
  }
  for (const { value: part } of walkValue(value, { selectChildren })) {
    if (typeof part === 'string' || typeof part === 'number') found.add(String(part));
  }
  return found;
}

/** Returns a test of whether a result of `collectPrimitives` contains most of the data in `value`. */
export function createDataMatcher(value: unknown): (primitives: Set<string>) => boolean {
  const leaves = [...collectPrimitives(value)];
  const distinct = leaves.filter((leaf) => leaf.length >= MIN_DISTINCT_LENGTH);
  const compared = distinct.length > 0 ? distinct : leaves;
  return (primitives) =>
    compared.filter((leaf) => primitives.has(leaf)).length * 2 > compared.length;
}
