import { getOwnValue } from './kind';
import { getEditableKind } from './cloneable-instance';

/**
 * A property name, an array index, or the index of a Map value (`entry`), a Map `key` or a Set
 * `member`. Indices keep a path serializable as JSON, whatever the Map's keys are.
 */
export type PathSegment =
  string | number | { entry: number } | { key: number } | { member: number };

export type Path = readonly PathSegment[];

export interface Child {
  segment: PathSegment;
  /** The property name, the index, or the Map key. */
  key: unknown;
  value: unknown;
}

/** Returns `NaN` for a property name. */
export function getSegmentIndex(segment: PathSegment): number {
  if (typeof segment !== 'object') return typeof segment === 'number' ? segment : NaN;
  if ('entry' in segment) return segment.entry;
  return 'key' in segment ? segment.key : segment.member;
}

export const isMapKeySegment = (segment: PathSegment): boolean =>
  typeof segment === 'object' && 'key' in segment;

export function countChildren(value: unknown): number {
  switch (getEditableKind(value)) {
    case 'array':
      return (value as unknown[]).length;
    case 'map':
    case 'set':
      return (value as Set<unknown>).size;
    case 'object':
      return Object.keys(value as object).length;
    default:
      return 0;
  }
}

function sliceIterable<T>(items: Iterable<T>, start: number, end: number): T[] {
  const result: T[] = [];
  let index = 0;
  for (const item of items) {
    if (index >= end) break;
    if (index++ >= start) result.push(item);
  }
  return result;
}

/**
 * Returns the children from `start` up to `end`. Only containers and cloneable instances have
 * children.
 */
export function getChildren(value: unknown, start = 0, end = Infinity): Child[] {
  switch (getEditableKind(value)) {
    case 'array':
      return Array.from((value as unknown[]).slice(start, end), (item, offset) => ({
        segment: start + offset,
        key: start + offset,
        value: item,
      }));
    case 'set':
      return sliceIterable(value as Set<unknown>, start, end).map((item, offset) => ({
        segment: { member: start + offset },
        key: start + offset,
        value: item,
      }));
    case 'map':
      return sliceIterable(value as Map<unknown, unknown>, start, end).map(
        ([key, item], offset) => ({
          segment: { entry: start + offset },
          key,
          value: item,
        }),
      );
    case 'object':
      return Object.keys(value as object)
        .slice(start, end)
        .map((key) => ({ segment: key, key, value: getOwnValue(value as object, key) }));
    default:
      return [];
  }
}

export function getChild(parent: unknown, segment: PathSegment): Child | undefined {
  if (getEditableKind(parent) === 'object') {
    if (typeof segment !== 'string' || !Object.hasOwn(parent as object, segment)) return undefined;
    return { segment, key: segment, value: getOwnValue(parent as object, segment) };
  }
  const index = getSegmentIndex(segment);
  if (!Number.isInteger(index) || index < 0) return undefined;
  const [child] = getChildren(parent, index, index + 1);
  return child && isMapKeySegment(segment) ? { segment, key: child.key, value: child.key } : child;
}

/** Returns the nested value at `path`, or `undefined` if there is none. */
export function getAtPath(root: unknown, path: Path): unknown {
  return path.reduce((value, segment) => getChild(value, segment)?.value, root);
}
