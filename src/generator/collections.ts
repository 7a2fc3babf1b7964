import { getUnionOptions, type ListSchema, type TypeSchema, type ResolvedSchema } from '../schema';
import { getChildren } from '../values';
import { getItemQueryParams } from './query-params';
import { getChildEntityIndexes, isIdName } from './rules/ids';
import { isOrderLineList } from './rules/money';
import { isResponseError } from './rules/status-flags';
import { findNumberGenerator } from './rules/number-rules';
import { findTextGenerator } from './rules/text';
import { isId } from './primitives';
import {
  getItemCount,
  createItemContext,
  type GenerationContext,
  getDefaultCount,
  type ShapeGenerator,
} from './context';
import { createSuffixPattern } from './words';
import { constrainCount } from './rules/constraints';
import { getExamples } from './rules/examples';
import { findReferencedTypeNoun } from './rules/key-names';
import { getEnumValues } from './unions';
import { findCustomGenerator } from './custom-values';

/** Maximum factor by which one list multiplies `weight`, whatever its length. */
const MAX_LIST_WEIGHT = 12;

/** Lists that decide what the user may see, and that hide most of a page if they are partial. */
const GRANTS = createSuffixPattern('permission|privilege|capability|entitlement');
const MAX_POLYMORPHIC_COUNT = 6;

/** Whether `context` is inside an item that a list has only with size `many`. */
function isInAdditionalItem(context: GenerationContext): boolean {
  if (context.run.size !== 'many') return false;
  for (let ancestor = context.parent; ancestor; ancestor = ancestor.parent)
    if (ancestor.index >= getDefaultCount(context.run)) return true;
  return false;
}

function isRecursive(context: GenerationContext, options: ResolvedSchema[]): boolean {
  for (let ancestor = context.parent; ancestor; ancestor = ancestor.parent)
    if (options.includes(ancestor.shape!)) return true;
  return false;
}

/** Limits the nested lists in the additional items of size `many`, which would multiply their cost. */
function getMaxCount(context: GenerationContext, options: ResolvedSchema[]): number {
  if (!isInAdditionalItem(context)) return Infinity;
  if (isRecursive(context, options)) return 0;
  return context.listDepth > 1 && options.some((option) => 'fields' in option) ? 1 : Infinity;
}

export function getCollectionSize(context: GenerationContext, item: TypeSchema): number {
  const { run, listDepth, owner } = context;
  const options = getUnionOptions(item, run.table);
  const isBlank = options.every((option) => option.kind === 'unknown');
  if (isBlank) return 0;
  const maxCount =
    context.isTruncated || isResponseError(context) ? 0 : getMaxCount(context, options);
  const count = Math.min(maxCount, getItemCount(isOrderLineList(context) ? owner! : context));
  if (count < 2 || count > MAX_POLYMORPHIC_COUNT)
    return context.isTruncated ? 0 : constrainCount(count, context);
  const isChoice = options.length >= 3 && options.every((option) => option.kind === 'literal');
  if (isChoice) return constrainCount(Math.min(count, options.length), context);
  // Apps filter such a list by subclass, and each part should still be a list.
  const isPolymorphic = listDepth === 0 && options.some((option) => 'subclasses' in option);
  return constrainCount(isPolymorphic ? MAX_POLYMORPHIC_COUNT : count, context);
}

export function createWeightedItemContext(
  list: GenerationContext,
  index: number,
  count: number,
): GenerationContext {
  const weight = list.weight * Math.min(count, MAX_LIST_WEIGHT);
  return { ...createItemContext(list, index), weight, queryParams: getItemQueryParams(list) };
}

/** Retries on duplicates. Returns fewer than `count` values if the type has too few. */
export function generateDistinct(
  count: number,
  generateCandidate: (index: number) => unknown,
): unknown[] {
  const values = new Set<unknown>();
  for (let index = 0; values.size < count && index < count * 3; index++) {
    values.add(generateCandidate(index));
  }
  return [...values];
}

/** Whether the items are entity ids, as in `memberIds`, `selected` and `Set<number>`. */
function isIdList({ kind, item }: ListSchema, context: GenerationContext): boolean {
  const isSelection = /\b(child|kid|selected|selection|expanded|favou?rite|queue)$/.test(
    context.words,
  );
  return getUnionOptions(item, context.run.table).every((option) => {
    if (option.kind !== 'string' && option.kind !== 'number') return false;
    const generator = (option.kind === 'string' ? findTextGenerator : findNumberGenerator)(
      context.words,
    );
    return isId(context, option) || isSelection || (kind === 'set' && !generator);
  });
}

/** Returns every value of an enum of permissions, if the list would otherwise have only some. */
function findAllGrants(
  { item }: ListSchema,
  context: GenerationContext,
  count: number,
): unknown[] | undefined {
  const { words, owner, field, run } = context;
  const isGrant = GRANTS.test(words) || (words === 'role' && owner?.entityIndex === 0);
  if (!isGrant || count < 2 || count > MAX_POLYMORPHIC_COUNT || field?.constraints)
    return undefined;
  const values = getEnumValues(getUnionOptions(item, run.table), run.table);
  return values.length > count && !findCustomGenerator(item, context) ? values : undefined;
}

/** Whether the strings come from a set that may be smaller than the list, such as `@example ["sale"]`. */
function hasFewChoices(items: unknown[], context: GenerationContext): boolean {
  const { field, run } = context;
  if (run.size === 'many' || field?.constraints || typeof items[0] !== 'string') return false;
  return getExamples(field).length > 0 || !!findReferencedTypeNoun(context);
}

export function generateList(
  shape: ListSchema,
  context: GenerationContext,
  override: unknown,
  generate: ShapeGenerator,
): unknown {
  const idWords = isIdName(context.words) ? context.words : `${context.words} id`;
  const generateItem = (index: number, count: number, overrides?: unknown): unknown =>
    generate(
      shape.item,
      {
        ...createWeightedItemContext(context, index, count),
        ...(hasIdItems && { words: idWords }),
      },
      overrides,
    );
  const count = getCollectionSize(context, shape.item);
  const hasIdItems = isIdList(shape, context);
  const children = hasIdItems && count > 0 ? getChildEntityIndexes(context) : undefined;
  const grants = findAllGrants(shape, context, count);
  let items: unknown[];
  if (override !== undefined) {
    items = getChildren(override).map(({ value }, index, all) =>
      generateItem(index, all.length, value),
    );
  } else if (grants) {
    items = grants;
  } else if (children) {
    items = children.map((entityIndex) =>
      generate(
        shape.item,
        { ...createWeightedItemContext(context, entityIndex, 1), words: 'id' },
        undefined,
      ),
    );
  } else if (shape.kind === 'set') {
    items = generateDistinct(count, (index) => generateItem(index, count));
  } else {
    items = Array.from({ length: count }, (_, index) => generateItem(index, count));
    if (hasFewChoices(items, context)) items = [...new Set(items)];
  }
  return shape.kind === 'set' ? new Set(items) : items;
}
