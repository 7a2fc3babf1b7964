import { validateValue, type TypeSchema, type ValidationCache } from '../../../schema';
import { getChildren, getOwnValue, setAtPath } from '../../../values';
import { isObject } from './columns';
import type { ValueCursor } from './value-cursor';

const MAX_LISTED_COUNT = 3;
const LONG_LIST_LENGTH = 500;
const MAX_DEPTH = 5;

/**
 * Validation cache. An edit shares most objects with the previous value, and those are not
 * validated again.
 */
const verdicts: ValidationCache = new WeakMap();

/** The last valid edited value, by schema. */
const lastValidValues = new WeakMap<TypeSchema, unknown>();

/** Drops unchanged items of long arrays: even a cache lookup per item would make typing lag. */
function omitValidatedItems(value: unknown, known: unknown, depth = 0): unknown {
  if (value === known || depth > MAX_DEPTH) return value;
  if (Array.isArray(value) && Array.isArray(known) && value.length > LONG_LIST_LENGTH) {
    return value.filter((item, index) => index >= known.length || item !== known[index]);
  }
  if (!isObject(value) || !isObject(known)) return value;
  return getChildren(value).reduce<unknown>((whole, { segment: step, value: part }) => {
    const rest = omitValidatedItems(part, getOwnValue(known, step as string), depth + 1);
    return rest === part ? whole : setAtPath(whole, [step], rest);
  }, value);
}

/**
 * Returns messages for the first validation errors of a node's value, or `undefined` if it is
 * valid.
 */
export function describeValidationErrors(
  { value, type }: ValueCursor,
  name: string,
): string[] | undefined {
  if (!type) return undefined;
  const findErrors = (part: unknown) =>
    validateValue(part, type, { limit: MAX_LISTED_COUNT + 1, cache: verdicts });
  if (findErrors(omitValidatedItems(value, lastValidValues.get(type.shape))).length === 0) {
    lastValidValues.set(type.shape, value);
    return undefined;
  }
  return findErrors(value).map(({ text, expected, found }, index) =>
    index < MAX_LISTED_COUNT
      ? `${name}${text} does not fit its type: expected ${expected}, found ${found}.`
      : 'More parts do not fit.',
  );
}
