import {
  getChildren,
  getValueKind,
  MAX_VALUE_DEPTH,
  parseIsoDate,
  cloneWithChildren,
} from '../values';
import { SchemaValidator } from './validate';
import { matchesKind } from './match';
import { getUnionOptions } from './resolve';
import type { ResolvedSchema, TypeSchema, RootSchema } from './type-schema';

/**
 * Stop after this many invalid children without one conversion: the list has another kind of error.
 */
const MAX_UNCONVERTED_COUNT = 10_000;

const isPair = (item: unknown): boolean => Array.isArray(item) && item.length === 2;

function toUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** Object keys are always strings, so numeric keys are parsed unless `allowsStringKeys` is set. */
function toMap(value: unknown, allowsStringKeys: boolean): Map<unknown, unknown> | undefined {
  if (Array.isArray(value)) return value.every(isPair) ? new Map(value) : undefined;
  if (getValueKind(value) !== 'object') return undefined;
  const parseKey = (key: unknown): unknown =>
    !allowsStringKeys && String(Number(key)) === key ? Number(key) : key;
  return new Map(getChildren(value).map((child) => [parseKey(child.key), child.value]));
}

/** Restores a non-JSON type (`Date`, `Set`, `Map`, `bigint`, `URL`) from its usual JSON form. */
function reviveJsonValue(
  value: unknown,
  option: ResolvedSchema,
  validator: SchemaValidator,
): unknown {
  switch (option.kind) {
    case 'date':
      return typeof value === 'string' ? parseIsoDate(value, true) : undefined;
    case 'set':
      return Array.isArray(value) ? new Set(value) : undefined;
    case 'map':
      return toMap(value, validator.matches('0', option.key));
    case 'bigint': {
      const isDigits = typeof value === 'string' && /^-?\d{1,1000}$/.test(value);
      return isDigits || Number.isSafeInteger(value) ? BigInt(value as string) : undefined;
    }
    case 'instance':
      return option.name === 'URL' && typeof value === 'string' ? toUrl(value) : undefined;
    default:
      return undefined;
  }
}

/**
 * Converts invalid nested values where the schema is unambiguous: an ISO string to a `Date`, an
 * array to a `Set`. Other values keep their identity, and a string never becomes a number.
 */
export function coerceToSchema(root: unknown, { shape: rootShape, table }: RootSchema): unknown {
  const validator = new SchemaValidator(table);
  const ancestors = new Set<unknown>();

  function coerceChildren(value: unknown, option: ResolvedSchema): unknown {
    const converted = new Map<string, unknown>();
    let unconvertedCount = 0;
    ancestors.add(value);
    for (const part of validator.findInvalidChildren(value, option, ancestors.size)) {
      const result = coerceValue(part.value, part.shape);
      if (!Object.is(result, part.value)) converted.set(JSON.stringify(part.segment), result);
      else if (converted.size === 0 && ++unconvertedCount >= MAX_UNCONVERTED_COUNT) break;
    }
    ancestors.delete(value);
    if (converted.size === 0) return value;
    const children = getChildren(value).map((child, index) => ({
      key: converted.get(JSON.stringify({ key: index })) ?? child.key,
      value: converted.get(JSON.stringify(child.segment)) ?? child.value,
    }));
    return cloneWithChildren(value as object, children);
  }

  function coerceValue(value: unknown, shape: TypeSchema): unknown {
    if (
      value === undefined ||
      ancestors.has(value) ||
      ancestors.size > MAX_VALUE_DEPTH ||
      validator.matches(value, shape)
    )
      return value;
    const closest = validator.findClosestOption(value, shape);
    if (closest) return coerceChildren(value, closest);
    const candidates = getUnionOptions(shape, table).flatMap((option) => {
      const reading = reviveJsonValue(value, option, validator);
      return reading !== undefined && matchesKind(reading, option, table)
        ? [{ reading, option }]
        : [];
    });
    return candidates.length === 1
      ? coerceChildren(candidates[0].reading, candidates[0].option)
      : value;
  }

  return coerceValue(root, rootShape);
}
