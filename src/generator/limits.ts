import {
  getUnionOptions,
  getChildSchemas,
  resolveSchema,
  type ObjectSchema,
  type ResolvedSchema,
  type TypeSchema,
  type SchemaTable,
} from '../schema';
import type { GenerationContext } from './context';
import { memoize } from './memoize';

interface Limits {
  /** Nesting depth of recursive types, as in a user's posts' authors. */
  recursionDepth: number;
  depth: number;
  weight: number;
  /** The `weight` limit for recursive types, whose models often all refer to each other. */
  recursiveWeight: number;
}

/** Beyond these limits, optional nested objects are omitted and lists are empty. */
export const SOFT_LIMITS: Limits = {
  recursionDepth: 3,
  depth: 14,
  weight: 2500,
  recursiveWeight: 70,
};
/** Beyond these limits, required nested objects share one possibly cyclic stub per type. */
export const HARD_LIMITS: Limits = {
  recursionDepth: 4,
  depth: 24,
  weight: 5000,
  recursiveWeight: 1000,
};

const recursionCache = new WeakMap<ResolvedSchema, boolean>();

function isRecursive(shape: ResolvedSchema, table: SchemaTable): boolean {
  if (!recursionCache.has(shape)) {
    const getChildShapes = (outer: TypeSchema): ResolvedSchema[] =>
      outer.kind === 'function'
        ? []
        : getChildSchemas(outer).map((part) => resolveSchema(part, table));
    const reached = new Set(getChildShapes(shape));
    for (const next of reached) {
      if (reached.has(shape)) break;
      getChildShapes(next).forEach((part) => reached.add(part));
    }
    recursionCache.set(shape, reached.has(shape));
  }
  return recursionCache.get(shape)!;
}

/** Counts directly nested instantiations of one generic, each of which is a distinct shape. */
function countGenericNesting(shape: ResolvedSchema, context: GenerationContext): number {
  if (!('fields' in shape) || !shape.name) return 0;
  let recursionDepth = 1;
  for (
    let ancestor = context.parent;
    ancestor && (ancestor.typeName ?? shape.name) === shape.name;
    ancestor = ancestor.parent
  ) {
    if (ancestor.typeName) recursionDepth++;
  }
  return recursionDepth;
}

export function exceedsLimits(
  limits: Limits,
  shape: ResolvedSchema,
  context: GenerationContext,
): boolean {
  const { run, depth, weight } = context;
  if (depth >= limits.depth || weight >= limits.weight) return true;
  if (!isRecursive(shape, run.table))
    return countGenericNesting(shape, context) >= limits.recursionDepth;
  const isObject = 'fields' in shape;
  let recursionDepth = 1;
  for (let ancestor = context.parent; ancestor; ancestor = ancestor.parent) {
    const outer = ancestor.shape;
    if (
      outer === shape ||
      (isObject && outer && 'fields' in outer && isRecursive(outer, run.table))
    ) {
      recursionDepth++;
    }
  }
  return (
    recursionDepth >= limits.recursionDepth ||
    (isObject && recursionDepth > 1 && weight >= limits.recursiveWeight)
  );
}

/** Whether a value of `shape` can contain objects or nested collections. */
export const isBranch = memoize((shape: TypeSchema, table: SchemaTable): boolean => {
  const isNested = (option: TypeSchema): boolean =>
    !['string', 'function'].includes(option.kind) && getChildSchemas(option).length > 0;
  return getUnionOptions(shape, table).some(
    (option) =>
      'fields' in option ||
      (isNested(option) &&
        getChildSchemas(option).some((part) => getUnionOptions(part, table).some(isNested))),
  );
});

/**
 * Multiplies `weight` by the number of branch fields. Shallow objects are exempt, so that adding a
 * field near the root changes no other value.
 */
export function computeWeight(
  shape: ObjectSchema,
  { run, weight, depth }: GenerationContext,
): number {
  const { length } = shape.fields.filter((field) => isBranch(field.shape, run.table));
  const isCounted = depth > 4 || (length > 2 && (depth > 2 || isRecursive(shape, run.table)));
  return isCounted ? weight * (length || 1) : weight;
}
