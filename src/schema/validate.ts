import { getValueKind, MAX_VALUE_DEPTH, printSegment, type Path } from '../values';
import { describeSchema, describeValue } from './describe';
import { findCandidateOptions, isOmitted, iterateTypedChildren, type TypedChild } from './match';
import { findField, getUnionOptions, findDiscriminant } from './resolve';
import type { ResolvedSchema, TypeSchema, SchemaTable, RootSchema } from './type-schema';

/** A nested value that does not match its schema. */
export interface ValidationError {
  path: Path;
  /** `path` as text. Empty for the root value. */
  text: string;
  expected: string;
  found: string;
}

/** Validation results by schema and object. Valid only while those objects are not mutated. */
export type ValidationCache = WeakMap<ResolvedSchema, WeakMap<object, boolean>>;

const MAX_COUNTED_ERRORS = 100;

/** Validates values against the schemas of one `table`, each object at most once per schema. */
export class SchemaValidator {
  constructor(
    readonly table: SchemaTable,
    private readonly cache: ValidationCache = new WeakMap(),
  ) {}

  matches(value: unknown, shape: TypeSchema, depth = 0): boolean {
    if (depth > MAX_VALUE_DEPTH) return true;
    const candidates = findCandidateOptions(value, shape, this.table);
    if (typeof value !== 'object' || value === null) return candidates.length > 0;
    return candidates.some((option) => this.matchesChildren(value, option, depth));
  }

  /** Yields the children of `value` that do not match their schema in `option`. */
  *findInvalidChildren(value: unknown, option: ResolvedSchema, depth = 0): Iterable<TypedChild> {
    for (const part of iterateTypedChildren(value, option))
      if (!this.matchesChild(part, depth)) yield part;
  }

  /** Returns the union option of `shape` for which `value` has the fewest invalid children. */
  findClosestOption(value: unknown, shape: TypeSchema): ResolvedSchema | undefined {
    const candidates = findCandidateOptions(value, shape, this.table);
    if (candidates.length < 2) return candidates[0];
    const errorCounts = candidates.map((option) => this.countInvalidChildren(value, option));
    return candidates[errorCounts.indexOf(Math.min(...errorCounts))];
  }

  private countInvalidChildren(value: unknown, option: ResolvedSchema): number {
    const parts = this.findInvalidChildren(value, option)[Symbol.iterator]();
    let count = 0;
    while (count < MAX_COUNTED_ERRORS && !parts.next().done) count++;
    return count;
  }

  private matchesChild(part: TypedChild, depth: number): boolean {
    return isOmitted(part) || this.matches(part.value, part.shape, depth + 1);
  }

  private matchesChildren(value: object, option: ResolvedSchema, depth: number): boolean {
    const known = this.cache.get(option) ?? new WeakMap<object, boolean>();
    this.cache.set(option, known);
    if (known.has(value)) return known.get(value)!;
    let isMatch = true;
    for (const part of iterateTypedChildren(value, option)) {
      // Only an object with object children can be cyclic or is worth caching. A cycle is assumed
      // to match.
      if (typeof part.value === 'object' && part.value !== null) known.set(value, true);
      isMatch = this.matchesChild(part, depth);
      if (!isMatch) break;
    }
    if (known.has(value)) known.set(value, isMatch);
    return isMatch;
  }
}

export const matchesSchema = (value: unknown, { shape, table }: RootSchema): boolean =>
  new SchemaValidator(table).matches(value, shape);

/**
 * For an object whose discriminant matches no union option, returns that field, typed as the union
 * of all discriminant values.
 */
function findInvalidDiscriminant(
  value: unknown,
  shape: TypeSchema,
  table: SchemaTable,
): TypedChild | undefined {
  const tag = getValueKind(value) === 'object' && findDiscriminant(shape, table);
  if (!tag) return undefined;
  const options = getUnionOptions(shape, table).flatMap(
    (option) => findField(option, tag)?.shape ?? [],
  );
  const found = (value as Record<string, unknown>)[tag];
  return { segment: tag, key: tag, value: found, shape: { kind: 'union', options } };
}

/**
 * Returns the first `limit` validation errors of `root`. As in TypeScript, extra fields are
 * allowed.
 */
export function validateValue(
  root: unknown,
  { shape: rootShape, table }: RootSchema,
  { limit = 20, cache }: { limit?: number; cache?: ValidationCache } = {},
): ValidationError[] {
  const validator = new SchemaValidator(table, cache);
  const errors: ValidationError[] = [];
  const ancestors = new Set<unknown>();

  function collectErrors(value: unknown, shape: TypeSchema, path: Path, text: string): void {
    if (errors.length >= limit || ancestors.has(value)) return;
    const option = validator.findClosestOption(value, shape);
    const tag = option ? undefined : findInvalidDiscriminant(value, shape, table);
    if (!option && !tag) {
      const expected = describeSchema({ shape, table });
      errors.push({ path, text, expected, found: describeValue(value) });
      return;
    }
    ancestors.add(value);
    for (const part of tag ? [tag] : validator.findInvalidChildren(value, option!, path.length)) {
      collectErrors(part.value, part.shape, [...path, part.segment], text + printSegment(part));
      if (errors.length >= limit) break;
    }
    ancestors.delete(value);
  }

  if (!validator.matches(root, rootShape)) collectErrors(root, rootShape, [], '');
  return errors;
}
