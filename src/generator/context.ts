import type { Field, ResolvedSchema, SchemaTable, TypeSchema } from '../schema';
import type { GenerateOptions, Size } from '../fixtures';
import { pickInteger, getPermutedIndex, deriveSeed, type Seed } from './seeded-random';
import { toWords } from './words';
import type { Catalog, Purpose, Reference } from './linking/types';
import type { Chain } from './domain';

/** The default reference time. It is fixed so that generated dates do not depend on the clock. */
export const DEFAULT_NOW = Date.UTC(2026, 5, 15, 12);

/** State shared by all contexts of one `generateValue` call. */
export interface GenerationRun {
  readonly name: string;
  readonly seed: number;
  readonly size: Size;
  /** The reference time of all dates, in epoch milliseconds. */
  readonly now: number;
  readonly values: NonNullable<GenerateOptions['values']>;
  readonly table: SchemaTable;
  /** One shared object per type, used beyond `HARD_LIMITS`. */
  readonly stubs: Map<ResolvedSchema, object>;
  readonly onUnresolved?: (path: string) => void;
  readonly purpose: Purpose;
  readonly chain?: Chain;
  /** The entities and formats of the rest of the state. */
  readonly catalog?: Catalog;
  /** The generated ids that `linkReferences` points at entities once the value is complete. */
  readonly references: Reference[];
  /** Numbers the nested list items, by seed, that have the same type name and entity index. */
  readonly nestedItems: Map<string, Map<Seed, number>>;
}

/** The position of a nested value within the generated value, with the inputs of the rules. */
export interface GenerationContext {
  readonly run: GenerationRun;
  readonly parent?: GenerationContext;
  /** The formatted path from `parent`, such as `.name` or `[2]`. */
  readonly pathSegment: string;
  readonly seed: Seed;
  /** Equal for this field in every item of the nearest list, or in every member of a family. */
  readonly fieldSeed: Seed;
  /** The object that has this field. Consistent sibling fields derive from its seeds. */
  readonly owner?: GenerationContext;
  /** List items inherit the list's field. */
  readonly field?: Field;
  /** The normalized name of the field or, at the root, of the node. */
  readonly words: string;
  /** Set for objects only. */
  readonly typeName?: string;
  /** Set for objects and collections only. */
  readonly shape?: ResolvedSchema;
  /** The union or abstract class from which `shape` was selected. */
  readonly union?: ResolvedSchema;
  /** The index in the nearest list. */
  readonly index: number;
  /** Distinguishes list items, family members and entities. `undefined` for a standalone value. */
  readonly itemIndex?: number;
  /** Determines the id: `index` in a top-level list, and unique across nested lists. */
  readonly entityIndex: number;
  /** The `entityIndex` of the first item of a top-level list. */
  readonly firstEntityIndex: number;
  /** The value is, or is inside, an entity. See `createEntityContext`. */
  readonly isEntity?: boolean;
  /** The number of enclosing collections. */
  readonly listDepth: number;
  readonly depth: number;
  /** Estimated number of values at this path across all enclosing collections. */
  readonly weight: number;
  /** The family parameter, first method argument or record key that the value must match. */
  readonly queryParams?: unknown;
  /** All arguments of the call that returns this value. */
  readonly args?: readonly unknown[];
  /** The value is beyond `SOFT_LIMITS`, and is generated as for size `empty`. */
  readonly isTruncated?: boolean;
}

/** Lists every property: contexts with one hidden class are several times faster to copy. */
export function createChildContext(
  parent: GenerationContext,
  pathSegment: string,
): GenerationContext {
  return {
    run: parent.run,
    parent,
    pathSegment,
    seed: deriveSeed(parent.seed, pathSegment),
    fieldSeed: deriveSeed(parent.fieldSeed, pathSegment),
    owner: parent.owner,
    field: parent.field,
    words: parent.words,
    typeName: undefined,
    shape: undefined,
    union: undefined,
    index: parent.index,
    itemIndex: parent.itemIndex,
    entityIndex: parent.entityIndex,
    firstEntityIndex: parent.firstEntityIndex,
    isEntity: parent.isEntity,
    listDepth: parent.listDepth,
    depth: parent.depth + 1,
    weight: parent.weight,
    queryParams: parent.queryParams,
    args: parent.args,
    isTruncated: parent.isTruncated,
  } satisfies Record<keyof GenerationContext, unknown>;
}

/** Exceeds any list's length, so that the entity indexes of two lists cannot overlap. */
export const ENTITY_INDEX_STRIDE = 1000;

/** Names of sibling lists that must not share entities, such as the columns of a board. */
const BOARD_COLUMN =
  /^(done|completed|closed|archived|doing|in progress|review|in review|blocked|past)$/;

function getFirstEntityIndex(list: GenerationContext): number {
  if (list.listDepth > 0 && list.entityIndex < 2 ** 40)
    return (list.entityIndex + 1) * ENTITY_INDEX_STRIDE;
  const fieldSeed = BOARD_COLUMN.test(list.words) ? pickInteger(list.seed, 1, 999) : 0;
  return list.firstEntityIndex + fieldSeed * ENTITY_INDEX_STRIDE;
}

export function createItemContext(list: GenerationContext, index: number): GenerationContext {
  return {
    ...createChildContext(list, `[${index}]`),
    fieldSeed: deriveSeed(list.seed, 'items'),
    owner: undefined,
    isEntity: false,
    index,
    itemIndex: index,
    entityIndex: getFirstEntityIndex(list) + index,
    listDepth: list.listDepth + 1,
  };
}

/** Yields the words of each field and type name from `context` up to the root. */
export function* getScopeWords(context: GenerationContext): Generator<string> {
  for (
    let ancestor: GenerationContext | undefined = context;
    ancestor;
    ancestor = ancestor.parent
  ) {
    if (ancestor.typeName) yield toWords(ancestor.typeName);
    if (ancestor.words !== ancestor.parent?.words) yield ancestor.words;
  }
}

export function matchesScope(context: GenerationContext, pattern: RegExp): boolean {
  for (const words of getScopeWords(context)) if (pattern.test(words)) return true;
  return false;
}

export function formatContextPath(context: GenerationContext): string {
  return (context.parent ? formatContextPath(context.parent) : '') + context.pathSegment;
}

/** Picks from `choices` so that list items repeat no choice until all are used. */
export function pickDistinct<T>(context: GenerationContext, choices: readonly T[], salt = ''): T {
  return choices[
    getPermutedIndex(deriveSeed(context.fieldSeed, salt), context.itemIndex ?? 0, choices.length)
  ];
}

/** Like `pickDistinct`, but equal for all fields of an object, such as `city` and `country`. */
export function pickConsistent<T>(
  context: GenerationContext,
  choices: readonly T[],
  salt: string,
): T {
  return pickDistinct(context.owner ?? context, choices, salt);
}

/** Returns the length of a top-level collection for size `some`. */
export const getDefaultCount = ({ seed }: GenerationRun): number =>
  3 + (Math.abs(Math.trunc(seed) + 1) % 4 || 0);

/** All top-level collections have this length, so that every generated id has an entity. */
export function getTopLevelCount(run: GenerationRun): number {
  if (run.size === 'empty' || run.size === 'one') return run.size === 'one' ? 1 : 0;
  return run.size === 'many' ? 200 : getDefaultCount(run);
}

/** Returns the length of a collection at, or directly inside, `context`. */
export function getItemCount({
  run,
  listDepth,
  seed,
  isEntity,
  entityIndex,
}: GenerationContext): number {
  const outer = getTopLevelCount(run);
  const isOutermost = listDepth === 0 && (!isEntity || run.size === 'many');
  if (isOutermost || outer < 2) return outer;
  // A page of users is classified as entity 0 by its name, and needs the full count.
  if (isEntity && entityIndex === 0) return getDefaultCount(run);
  return pickInteger(deriveSeed(seed, 'count'), 3, getDefaultCount(run));
}

export type ShapeGenerator = (
  shape: TypeSchema,
  context: GenerationContext,
  override: unknown,
) => unknown;

export const isProp = ({ run, owner }: GenerationContext): boolean =>
  run.purpose === 'props' && owner?.depth === 0;
