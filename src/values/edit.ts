import {
  getChild,
  isMapKeySegment,
  getSegmentIndex,
  type Path,
  type PathSegment,
} from './children';
import { shallowCopy } from './copy';
import { isContainer, setOwnValue } from './kind';
import { getEditableKind } from './cloneable-instance';
import { printPath } from './print-path';

type Pair = [key: unknown, value: unknown];

const getLastSegment = (path: Path): PathSegment | undefined => path[path.length - 1];

/** Copies the containers along `path`, and shares everything else with `root`. */
function updateAtPath(
  root: unknown,
  path: Path,
  update: (nestedValue: unknown) => unknown,
): unknown {
  const parents: unknown[] = [];
  let nestedValue = root;
  for (const segment of path) {
    const child = getChild(nestedValue, segment);
    if (!child) throw new Error(`The value has no path ${printPath(path, root)}.`);
    parents.push(nestedValue);
    nestedValue = child.value;
  }
  const updated = update(nestedValue);
  if (Object.is(updated, nestedValue)) return root;
  return path.reduceRight(
    (child, segment, depth) => replaceChild(parents[depth], segment, child),
    updated,
  );
}

/**
 * Returns a copy in which `mutate` has changed the items (array, Set) or key-value pairs (Map,
 * object).
 */
function updateItems(container: unknown, mutate: (items: unknown[]) => void): unknown {
  const kind = getEditableKind(container);
  if (!isContainer(kind)) throw new Error('That value is not an object, array, Map or Set.');
  if (kind === 'array') {
    const copy = shallowCopy(container as unknown[]);
    mutate(copy);
    return copy;
  }
  if (kind === 'object') return updateProperties(container as object, mutate);
  const items = [...(container as Iterable<unknown>)];
  mutate(items);
  const copy = kind === 'map' ? new Map(items as Pair[]) : new Set(items);
  if (copy.size === items.length) return copy;
  throw new Error(`The ${kind === 'map' ? 'Map has that key' : 'Set has that item'} already.`);
}

/** Works on property descriptors, so that a getter stays a getter. */
function updateProperties(object: object, mutate: (pairs: unknown[]) => void): object {
  const copy = shallowCopy(object) as Record<string, unknown>;
  const pairs = Object.keys(copy).map((key) => [key, Object.getOwnPropertyDescriptor(copy, key)]);
  for (const key of Object.keys(copy)) delete copy[key];
  mutate(pairs);
  for (const [key, descriptor] of pairs as [string, PropertyDescriptor][]) {
    if (Object.hasOwn(copy, key)) throw new Error('The object has that key already.');
    Object.defineProperty(copy, key, descriptor);
  }
  return copy;
}

const getChildIndex = (container: unknown, segment: PathSegment): number =>
  typeof segment === 'string'
    ? Object.keys(container as object).indexOf(segment)
    : getSegmentIndex(segment);

function replaceChild(container: unknown, segment: PathSegment, child: unknown): unknown {
  const kind = getEditableKind(container);
  if (kind === 'object' && typeof segment === 'string') {
    const copy = shallowCopy(container as object);
    setOwnValue(copy, segment, child);
    return copy;
  }
  if (!getChild(container, segment)) throw new Error('That path is not in the value.');
  const index = getSegmentIndex(segment);
  return updateItems(container, (items) => {
    if (kind !== 'map') items[index] = child;
    else (items[index] as Pair)[isMapKeySegment(segment) ? 0 : 1] = child;
  });
}

/** Updates the items of the parent of the value at `path`. Throws if `path` does not exist. */
function updateParentItems(
  root: unknown,
  path: Path,
  mutate: (items: unknown[], index: number) => void,
): unknown {
  const segment = getLastSegment(path);
  return updateAtPath(root, path.slice(0, -1), (container) => {
    if (segment === undefined || !getChild(container, segment)) {
      throw new Error(`The value has no path ${printPath(path, root)}.`);
    }
    return updateItems(container, (items) => mutate(items, getChildIndex(container, segment)));
  });
}

/**
 * Returns a copy of `root` with `nestedValue` at `path`. The last segment may name a new property.
 */
export function setAtPath(root: unknown, path: Path, nestedValue: unknown): unknown {
  const segment = getLastSegment(path);
  if (segment === undefined) return nestedValue;
  return updateAtPath(root, path.slice(0, -1), (container) => {
    const current = getChild(container, segment);
    return current && Object.is(current.value, nestedValue)
      ? container
      : replaceChild(container, segment, nestedValue);
  });
}

/**
 * Inserts into the container at `path`, by default at the end. A Map or an object needs a `key`.
 */
export function insertAtPath(
  root: unknown,
  path: Path,
  { value, key, index = Infinity }: { value: unknown; key?: unknown; index?: number },
): unknown {
  return updateAtPath(root, path, (container) => {
    const kind = getEditableKind(container);
    const descriptor = { value, enumerable: true, writable: true, configurable: true };
    let item = value;
    if (kind === 'map') item = [key, value];
    else if (kind === 'object') item = [String(key), descriptor];
    return updateItems(container, (items) => items.splice(index, 0, item));
  });
}

export function removeAtPath(root: unknown, path: Path): unknown {
  return updateParentItems(root, path, (items, index) => items.splice(index, 1));
}

/** Moves the value at `path` to `targetIndex` among its siblings. */
export function moveAtPath(root: unknown, path: Path, targetIndex: number): unknown {
  return updateParentItems(root, path, (items, index) => {
    items.splice(Math.max(targetIndex, 0), 0, ...items.splice(index, 1));
  });
}

/** Changes the key of the property or Map entry at `path`, and keeps its index. */
export function renameAtPath(root: unknown, path: Path, key: unknown): unknown {
  const segment = getLastSegment(path) ?? '';
  if (typeof segment !== 'string') {
    return setAtPath(root, [...path.slice(0, -1), { key: getSegmentIndex(segment) }], key);
  }
  return updateParentItems(root, path, (pairs, index) => ((pairs[index] as Pair)[0] = String(key)));
}
