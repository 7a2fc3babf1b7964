import { cloneWithChildren } from './clone-with-children';
import { getChildren, getSegmentIndex, type Child } from './children';
import { isContainer, getValueKind } from './kind';
import { Placeholder } from './placeholder';
import { isCloneableInstance } from './cloneable-instance';
import { getNodePath, MAX_VALUE_DEPTH, walkValue, type ValueNode } from './walk';

type Locations = Map<unknown, ValueNode>;

/** Leaves room for the levels that a file adds around a value and inside a placeholder. */
const MAX_DEPTH = MAX_VALUE_DEPTH - 10;
/** A range is addressed by index, so a few properties are safer addressed by name. */
const MIN_KEYED_RANGE_LENGTH = 20;

const hasIdentity = (value: unknown): boolean =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** Returns the shallowest location of every object and function in `root`. */
function indexLocations(root: unknown): Locations {
  const locations: Locations = new Map();
  for (const node of walkValue(root)) {
    if (hasIdentity(node.value) && !locations.has(node.value)) locations.set(node.value, node);
  }
  return locations;
}

const getChildLookupKey = ({ segment }: Child): string | number =>
  typeof segment === 'string' ? segment : getSegmentIndex(segment);

/**
 * Whether `edited` has a value that a same-path placeholder cannot restore from `baseValue`: a new
 * or moved class instance, or a function at a new path.
 */
export function hasMovedReference(baseValue: unknown, edited: unknown): boolean {
  const baseMatches = new Map([[edited, baseValue]]);
  const isMoved = (nestedValue: unknown, baseMatch: unknown): boolean =>
    nestedValue !== baseMatch &&
    (typeof nestedValue === 'function' ? !baseMatch : getValueKind(nestedValue) === 'instance');
  for (const [nestedValue, baseMatch] of baseMatches) {
    if (nestedValue === baseMatch) continue;
    const others = new Map(
      getChildren(baseMatch).map((child) => [getChildLookupKey(child), child.value]),
    );
    for (const child of getChildren(nestedValue)) {
      const other = others.get(getChildLookupKey(child));
      if (isMoved(child.value, other)) return true;
      if (typeof child.value === 'object' && !baseMatches.has(child.value))
        baseMatches.set(child.value, other);
    }
  }
  return isMoved(edited, baseValue);
}

/** Returns the location of the first cloneable instance of each prototype. */
function indexInstanceLocations(locations: Locations): Locations {
  const instances = [...locations].filter(([value]) => isCloneableInstance(value)).reverse();
  return new Map(
    instances.map(([instance, location]) => [Object.getPrototypeOf(instance), location]),
  );
}

/**
 * Returns `edited` with a `Placeholder` for each reference that it shares with `baseValue`, at any
 * path. `fillPlaceholders` is the inverse.
 */
export function createOverlay(baseValue: unknown, edited: unknown): unknown {
  const locations = indexLocations(baseValue);
  const ancestors = new Set<unknown>();
  /** Memoizes `reduceValue` for shared references. */
  const reducedValues = new Map<unknown, unknown>();
  let classes: Locations | undefined;

  /** Counts the children from `start` that are also consecutive siblings in `baseValue`. */
  function getRangeLength(children: Child[], start: number, isKeyed: boolean): number {
    const first = locations.get(children[start].value);
    let count = 0;
    for (; first?.parent && start + count < children.length; count++) {
      const { key, value } = children[start + count];
      const location = locations.get(value);
      const isNext = location?.parent === first.parent && location?.index === first.index + count;
      if (!isNext || (isKeyed && location.child!.key !== key)) break;
    }
    return count;
  }

  function reduceValue(value: unknown): unknown {
    if (hasIdentity(value) && locations.has(value)) {
      return new Placeholder({ from: getNodePath(locations.get(value)!) });
    }
    if (typeof value !== 'object' || !value || ancestors.has(value) || ancestors.size >= MAX_DEPTH)
      return value;
    if (!reducedValues.has(value)) {
      ancestors.add(value);
      reducedValues.set(
        value,
        isCloneableInstance(value) ? reduceInstance(value) : reduceContainer(value),
      );
      ancestors.delete(value);
    }
    return reducedValues.get(value);
  }

  /**
   * A file cannot name a class, so the placeholder refers to an instance of that class in
   * `baseValue`.
   */
  function reduceInstance(instance: object): unknown {
    const prototype: unknown = Object.getPrototypeOf(instance);
    classes ??= indexInstanceLocations(locations);
    if (!classes.has(prototype)) return instance;
    return new Placeholder({
      from: getNodePath(classes.get(prototype)!),
      fields: reduceContainer({ ...instance }),
    });
  }

  function reduceContainer(value: object): object {
    const kind = getValueKind(value);
    if (!isContainer(kind)) return value;
    const isKeyed = kind === 'object' || kind === 'map';
    const children = getChildren(value);
    const reduced: Child[] = [];
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const count = getRangeLength(children, index, isKeyed);
      if (count < (isKeyed ? MIN_KEYED_RANGE_LENGTH : 2)) {
        reduced.push({ ...child, value: reduceValue(child.value) });
        continue;
      }
      const from = getNodePath(locations.get(child.value)!);
      reduced.push({ ...child, value: new Placeholder({ from, count }) });
      index += count - 1;
    }
    return cloneWithChildren(value, reduced);
  }

  return reduceValue(edited);
}
