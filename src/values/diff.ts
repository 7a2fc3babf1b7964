import { getChildren, getSegmentIndex, type Child, type Path } from './children';
import { getOwnValue, getTimeValue, isContainer, type ContainerKind } from './kind';
import { getClassName } from './class-name';
import { MAX_VALUE_DEPTH } from './walk';
import { getEditableKind } from './cloneable-instance';
import { printSegment } from './print-path';

export interface Change {
  /** The path in `after`. For a removal, the last segment refers to `before`. */
  path: Path;
  /** The printed path. Empty for the root. */
  text: string;
  /** For `moved`, `before` and `after` are the item's old and new index. */
  type: 'changed' | 'added' | 'removed' | 'moved';
  before: unknown;
  after: unknown;
}

export interface ValueDiff {
  changes: Change[];
  /** The comparison stopped at a limit, so `changes` may be incomplete. */
  isTruncated: boolean;
}

type ChildPair = [before: Child | undefined, after: Child | undefined];

const MAX_COMPARISONS = 50_000;

const hasSameClass = (a: unknown, b: unknown): boolean =>
  getClassName(a as object) === getClassName(b as object);

/** Skips the common prefix and suffix, so that one insertion or removal is one change. */
function pairArrayItems(before: unknown[], after: unknown[]): ChildPair[] {
  const minLength = Math.min(before.length, after.length);
  let start = 0;
  let suffixLength = 0;
  while (start < minLength && Object.is(before[start], after[start])) start++;
  const getItemBeforeSuffix = (items: unknown[]): unknown => items[items.length - 1 - suffixLength];
  while (
    start + suffixLength < minLength &&
    Object.is(getItemBeforeSuffix(before), getItemBeforeSuffix(after))
  )
    suffixLength++;
  const left = getChildren(before, start, before.length - suffixLength);
  const right = getChildren(after, start, after.length - suffixLength);
  // An item with the same identity or id is the same item. The others are paired in order.
  const unmatched = new Map([...left].reverse().map((child) => [getItemIdentity(child), child]));
  const matches = right.map((child) => {
    const match = unmatched.get(getItemIdentity(child));
    unmatched.delete(getItemIdentity(child));
    return match;
  });
  const matched = new Set(matches);
  const rest = left.filter((child) => !matched.has(child)).reverse();
  const pairs = right.map((child, index): ChildPair => [matches[index] ?? rest.pop(), child]);
  return pairs.concat(rest.reverse().map((child) => [child, undefined]));
}

function getItemIdentity({ value }: Child): unknown {
  return (
    (getEditableKind(value) === 'object' ? getOwnValue(value as object, 'id') : undefined) ?? value
  );
}

/** Returns the pairs whose order changed: only one if moving that one explains the new order. */
function findMovedPairs(pairs: ChildPair[]): [Child, Child][] {
  const kept = pairs.filter((pair): pair is [Child, Child] => pair.every(Boolean));
  const getOldIndex = ([previous]: [Child, Child]): number => getSegmentIndex(previous.segment);
  const sorted = [...kept].sort((a, b) => getOldIndex(a) - getOldIndex(b));
  const displaced = kept.filter((pair, index) => pair !== sorted[index]);
  const explainsOrder = (moved: [Child, Child]): boolean =>
    kept
      .filter((pair) => pair !== moved)
      .every(
        (pair, index, rest) => index === 0 || getOldIndex(rest[index - 1]) < getOldIndex(pair),
      );
  const single = [...displaced.slice(0, 1), ...displaced.slice(-1)].find(explainsOrder);
  return single ? [single] : displaced;
}

function pairChildren(kind: ContainerKind, before: unknown, after: unknown): ChildPair[] {
  if (kind === 'array') return pairArrayItems(before as unknown[], after as unknown[]);
  const getIdentity = (child: Child): unknown => (kind === 'set' ? child.value : child.key);
  const unmatched = new Map(getChildren(before).map((child) => [getIdentity(child), child]));
  const matches = getChildren(after).map((child): ChildPair => {
    const previous = unmatched.get(getIdentity(child));
    unmatched.delete(getIdentity(child));
    return [previous, child];
  });
  return matches.concat(Array.from(unmatched.values(), (child): ChildPair => [child, undefined]));
}

/** Returns the deepest paths at which `before` and `after` differ, at most `limit` of them. */
export function diffValues(before: unknown, after: unknown, limit = 20): ValueDiff {
  const diff: ValueDiff = { changes: [], isTruncated: false };
  const ancestors = new Set<unknown>();
  let comparisonCount = 0;

  function recordChange(change: Change): void {
    if (diff.changes.length < limit) diff.changes.push(change);
    else diff.isTruncated = true;
  }

  function compareValues(left: unknown, right: unknown, path: Path, text: string): void {
    const kind = getEditableKind(left);
    const isSameKind =
      kind === getEditableKind(right) && (kind !== 'object' || hasSameClass(left, right));
    const timeValue = getTimeValue(left);
    if (timeValue !== undefined && Object.is(timeValue, getTimeValue(right))) return;
    if (!isSameKind || !isContainer(kind) || path.length >= MAX_VALUE_DEPTH) {
      return recordChange({ path, text, type: 'changed', before: left, after: right });
    }
    if (ancestors.has(right)) return;
    ancestors.add(right);
    const pairs = pairChildren(kind, left, right);
    for (const [previous, current] of kind === 'object' ? [] : findMovedPairs(pairs)) {
      const location = { path: [...path, current.segment], text: text + printSegment(current) };
      const [from, to] = [previous, current].map(({ segment }) => getSegmentIndex(segment));
      recordChange({ ...location, type: 'moved', before: from, after: to });
    }
    for (const [previous, current] of pairs) {
      if (previous && current && Object.is(previous.value, current.value)) continue;
      diff.isTruncated ||= ++comparisonCount > MAX_COMPARISONS;
      if (diff.isTruncated) break;
      const child = (current ?? previous)!;
      const location = { path: [...path, child.segment], text: text + printSegment(child) };
      const type = current ? 'added' : 'removed';
      if (previous && current)
        compareValues(previous.value, current.value, location.path, location.text);
      else recordChange({ ...location, type, before: previous?.value, after: current?.value });
    }
    ancestors.delete(right);
  }

  if (!Object.is(before, after)) compareValues(before, after, [], '');
  return diff;
}
