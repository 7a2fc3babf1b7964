import { getClassName } from './class-name';
import { getTemporalType } from './temporal';

/** The kinds of value that have children. */
export type ContainerKind = 'object' | 'array' | 'map' | 'set';

/** `element` is a React element. `instance` is any other object that is not plain data. */
export type ValueKind =
  | ContainerKind
  | 'date'
  | 'temporal'
  | 'element'
  | 'instance'
  | 'function'
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'symbol'
  | 'null'
  | 'undefined';

const KINDS_BY_CLASS_NAME = new Map<string, ValueKind>([
  ['Object', 'object'],
  ['Array', 'array'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
]);

export function getValueKind(value: unknown): ValueKind {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value as ValueKind;
  try {
    const kind = KINDS_BY_CLASS_NAME.get(getClassName(value));
    if (!kind) return getTemporalType(value) ? 'temporal' : 'instance';
    // React tags elements, portals and wrapped components with a `$$typeof` symbol.
    return kind === 'object' && typeof getOwnValue(value, '$$typeof') === 'symbol'
      ? 'element'
      : kind;
  } catch {
    // A proxy whose traps throw, or another origin's window.
    return 'instance';
  }
}

/** Returns a primitive that is equal for equal Dates or Temporal values, and otherwise `undefined`. */
export function getTimeValue(value: unknown): number | string | undefined {
  const kind = getValueKind(value);
  if (kind === 'date') return Number(value);
  return kind === 'temporal' ? `${getTemporalType(value as object)} ${String(value)}` : undefined;
}

export function isContainer(kind: string): kind is ContainerKind {
  return kind === 'object' || kind === 'array' || kind === 'map' || kind === 'set';
}

/** Returns an own property's value, or `undefined` if its getter throws. */
export function getOwnValue(object: object, key: string): unknown {
  try {
    return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
  } catch {
    return undefined;
  }
}

/** Assigns without running a setter, so that `__proto__` is an ordinary key. */
export function setOwnValue(object: object, key: PropertyKey, value: unknown): void {
  // Assignment is much faster, and equivalent for a key that is neither own nor inherited.
  if (!(key in object)) return void ((object as Record<PropertyKey, unknown>)[key] = value);
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}
