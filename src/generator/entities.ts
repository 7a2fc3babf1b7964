import type { ObjectSchema } from '../schema';
import { getChildren, getValueKind } from '../values';
import { isWrapperField } from './query-params';
import { pickInteger, deriveSeed, type Seed } from './seeded-random';
import { isIdName, getReferencedEntityIndex, parseEntityIndex } from './rules/ids';
import { findCategoryByName } from './rules/sentences';
import { COMPANY, PERSON } from './data/base-categories';
import {
  getTopLevelCount,
  ENTITY_INDEX_STRIDE,
  getDefaultCount,
  type GenerationContext,
} from './context';
import { createSuffixPattern, toWords, WRAPPER } from './words';

// An entity is an object such as a user or a product. Its fields derive from its kind and entity
// index, not from its path, so `products[2]`, `product(3)` and an order line's product are equal.
// Only names classify an object as an entity: if an `id` field did, adding it would change all
// others.

const VIEW = / (summary|preview|item|row|response|data|record|full|public)$/;
const PLAIN_VERB = /^(list|get|fetch|load|all|find|read|index)$/;
const QUALIFIER = /^(current|active|selected|(logged|signed) in) | by .*/g;
/** Kinds of value objects, which derive from their path and are not entities. */
const DESCRIPTIVE = createSuffixPattern(
  'address|location|position|point|coordinate|geo|money|price|amount|total|count|stat|statistic|metric|series|chart|breakdown|summary|range|period|size|dimension|setting|preference|option|config|filter|meta|metadata|style|state|status|score|weather|forecast|revenue|sale|reading|sample|measurement|history|trend|usage|traffic|day|month',
);

const SIBLING_INDEX_STRIDE = 10;

const getEntityKind = (name: string): string => name.replace(VIEW, '');

/** `products` lists the canonical entities, and `featuredProducts` lists different ones. */
function isCanonicalName(kind: string, context: GenerationContext): boolean {
  let named = context;
  while (WRAPPER.test(named.words) && named.parent) named = named.parent;
  const words = getEntityKind(named.words.replace(QUALIFIER, ''));
  return words === kind || PLAIN_VERB.test(words);
}

/**
 * `author: User` and `league: League` are references. `before: Draft` and `after: Draft` are not.
 */
function isEntityReference(
  kind: string,
  { name }: ObjectSchema,
  { words }: GenerationContext,
): boolean {
  const category = findCategoryByName(kind);
  if (category === PERSON || category === COMPANY) return true;
  return category ? ` ${words}`.endsWith(` ${kind}`) : !!name && words === kind;
}

export function findAncestorOfShape(
  shape: ObjectSchema,
  context: GenerationContext,
): GenerationContext | undefined {
  for (let ancestor = context.parent; ancestor; ancestor = ancestor.parent)
    if (ancestor.shape === shape || (context.union && ancestor.union === context.union))
      return ancestor;
  return undefined;
}

/** An entity nested in its own type gets an index that no top-level list uses. */
function getNestedEntityIndex(
  outer: GenerationContext,
  { owner, fieldSeed, entityIndex, index }: GenerationContext,
): number {
  const base = ((Math.max(outer.entityIndex, 0) % 2 ** 30) + 1) * ENTITY_INDEX_STRIDE;
  return owner ? base + pickInteger(fieldSeed, 500, 999) : Math.max(entityIndex, base + index);
}

/** Two lists of one type in the same object, such as `adults` and `children`, must not share ids. */
function avoidSiblingIndex({ name }: ObjectSchema, context: GenerationContext): GenerationContext {
  const { run, seed, listDepth } = context;
  if (!name || listDepth < 2) return context;
  const key = `${name}/${context.entityIndex}`;
  const ordinals = run.nestedItems.get(key) ?? new Map<Seed, number>();
  run.nestedItems.set(key, ordinals);
  if (!ordinals.has(seed)) ordinals.set(seed, ordinals.size);
  const offset = ordinals.get(seed)! * SIBLING_INDEX_STRIDE;
  // A larger offset would reach the indexes of the next parent's items.
  const entityIndex = context.entityIndex + (offset < ENTITY_INDEX_STRIDE ? offset : offset * 1e9);
  return offset === 0 ? context : { ...context, entityIndex };
}

/** Props, and an atom such as `{ organizationId, locationId }`, refer to the first entities. */
function isSelection({ fields }: ObjectSchema, { run, depth, args }: GenerationContext): boolean {
  if (depth > 0 || args || run.purpose === 'node') return false;
  return run.purpose === 'props' || !fields.some(({ name }) => toWords(name) === 'id');
}

/** Returns the context from which an object's fields derive. */
export function createEntityContext(
  shape: ObjectSchema,
  context: GenerationContext,
): GenerationContext {
  const { owner, words, index, itemIndex = 0, run } = context;
  const kind = getEntityKind(shape.name ? toWords(shape.name) : words);
  const mayBeEntity = !WRAPPER.test(kind) && !DESCRIPTIVE.test(kind);
  const withEntityIndex = (entityIndex: number): GenerationContext => {
    const fieldSeed = deriveSeed(deriveSeed(0, run.seed), `thing ${kind}`);
    return {
      ...context,
      fieldSeed,
      seed: deriveSeed(fieldSeed, entityIndex),
      entityIndex,
      itemIndex: entityIndex,
      isEntity: true,
    };
  };
  if (isSelection(shape, context)) return context;
  const outer = findAncestorOfShape(shape, context);
  if (outer) return withEntityIndex(getNestedEntityIndex(outer, context));
  if (owner && !isWrapperField(owner, words)) {
    // In a long list, each item refers to a distinct entity.
    const entityIndex =
      index >= getDefaultCount(run) ? itemIndex : getReferencedEntityIndex(context);
    return mayBeEntity && isEntityReference(kind, shape, context)
      ? withEntityIndex(entityIndex)
      : { ...context, entityIndex };
  }
  return mayBeEntity && context.entityIndex >= 0 && isCanonicalName(kind, context)
    ? withEntityIndex(context.entityIndex)
    : avoidSiblingIndex(shape, context);
}

const PAGE = createSuffixPattern('page|page number');
const PAGE_SIZE = createSuffixPattern(
  'size|limit|per page|count|take|first|sort|sort by|order|order by',
);
const BLANK = [undefined, null, '', 0, false, 'all'] as unknown[];

/**
 * Returns the first entity index of a queried list. An unfiltered query starts at 0, where
 * references point. Each later page and each other query gets its own range.
 */
export function getFirstEntityIndexForQuery(
  queryParams: unknown,
  context: GenerationContext,
): number {
  const parts =
    getValueKind(queryParams) === 'object'
      ? getChildren(queryParams)
      : [{ key: '', value: queryParams }];
  let first = 0;
  for (const { key, value } of parts) {
    const words = toWords(key as string);
    if (BLANK.includes(value) || PAGE_SIZE.test(words)) continue;
    const entityIndex = parseEntityIndex(value);
    const isId =
      (words === '' || isIdName(words)) && entityIndex >= 0 && entityIndex < ENTITY_INDEX_STRIDE;
    if (PAGE.test(words) && entityIndex >= 0) first += entityIndex * getTopLevelCount(context.run);
    else if (isId) first += entityIndex * ENTITY_INDEX_STRIDE;
    else return pickInteger(context.seed, 1, 999) * ENTITY_INDEX_STRIDE;
  }
  return first;
}
