import { isPromise } from './guards';

const quoteString = (text: string): string =>
  /["\\]/.test(text) ? JSON.stringify(text) : `"${text}"`;

/**
 * Serializes a family parameter. The text is part of a member's key, under which users have
 * persisted data, so it matches Recoil's output byte for byte.
 */
export function serializeParam(value: unknown, allowFunctions?: boolean): string {
  if (value === undefined) return '';
  if (typeof value === 'string') return quoteString(value);
  if (typeof value === 'function') {
    if (allowFunctions) return `__FUNCTION(${value.name})__`;
    throw new Error('Attempt to serialize function in a Recoil cache key');
  }
  // This throws unless the app defines `BigInt.prototype.toJSON`.
  if (typeof value === 'bigint') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (isPromise(value)) return '__PROMISE__';

  const serializeItem = (item: unknown): string => serializeParam(item, allowFunctions);
  if (Array.isArray(value)) return `[${value.map(serializeItem)}]`;
  const object = value as Record<string, unknown>;
  if (typeof object.toJSON === 'function') return serializeItem(object.toJSON());
  if (value instanceof Map) {
    const named = [...value].map(([key, item]) => [
      typeof key === 'string' ? key : serializeItem(key),
      item,
    ]);
    return serializeItem(Object.fromEntries(named));
  }
  if (Symbol.iterator in value) {
    const items = Array.from(value as Iterable<unknown>, serializeItem);
    // A fixed locale, so that a key is the same on every machine.
    if (value instanceof Set) items.sort((a, b) => a.localeCompare(b, 'en'));
    return `[${items}]`;
  }
  const keys = Object.keys(object).filter((key) => object[key] !== undefined);
  return `{${keys.sort().map((key) => `${quoteString(key)}:${serializeItem(object[key])}`)}}`;
}
