import {
  findField,
  matchesSchema,
  isNullish,
  getUnionOptions,
  resolveSchema,
  findDiscriminant,
  getDiscriminantValues,
  type ResolvedSchema,
  type TypeSchema,
  type SchemaTable,
  findClass,
  findLibrary,
  type LiteralSchema,
} from '../schema';
import { getChildren, getValueKind } from '../values';
import { generateBuiltIn } from './built-ins';
import { getExamples } from './rules/examples';
import { isParentId } from './rules/ids';
import { isResponseError, isResponseField, isUnusual } from './rules/status-flags';
import { isPastLastPage } from './rules/pagination';
import { isProp, pickDistinct, type GenerationContext } from './context';
import { findCustomGenerator } from './custom-values';
import { createEntityContext } from './entities';
import { createFieldContext } from './field-context';
import { toWords } from './words';
import { memoize } from './memoize';

const MAX_HEIGHT = 8;
const terminationCache = new WeakMap<ResolvedSchema, boolean[]>();

/** Whether the smallest value of a shape is at most `height` levels deep. */
function isFiniteWithin(unresolved: TypeSchema, height: number, table: SchemaTable): boolean {
  const shape = resolveSchema(unresolved, table);
  const fields = 'fields' in shape ? shape.fields : shape.kind === 'tuple' && shape.items;
  if (!fields && shape.kind !== 'union') return true;
  if (height === 0) return false;
  const cached = terminationCache.get(shape) ?? [];
  terminationCache.set(shape, cached);
  return (cached[height] ??= fields
    ? fields.every((field) => field.optional || isFiniteWithin(field.shape, height - 1, table))
    : getUnionOptions(shape, table).some((option) => isFiniteWithin(option, height, table)));
}

function filterShallowestOptions(options: ResolvedSchema[], table: SchemaTable): ResolvedSchema[] {
  for (let height = 0; height <= MAX_HEIGHT; height++) {
    const terminating = options.filter((option) => isFiniteWithin(option, height, table));
    if (terminating.length > 0) return terminating;
  }
  return options;
}

/** Whether the partial `override` can be completed to a value of `option`. */
function matchesOverride(
  option: ResolvedSchema,
  override: unknown,
  table: SchemaTable,
  depth = 0,
): boolean {
  const kind = getValueKind(override);
  if (kind === 'array') return option.kind === 'array' || option.kind === 'tuple';
  if (kind === 'map' || kind === 'set') return option.kind === kind;
  if (kind !== 'object') return matchesSchema(override, { shape: option, table });
  if (!('fields' in option)) return option.kind === 'record' || option.kind === 'unknown';
  return getChildren(override).every(({ key, value }) => {
    const shape = findField(option, key as string)?.shape ?? option.rest;
    if (value === undefined || (shape && depth >= 3)) return true;
    return (
      !!shape &&
      getUnionOptions(shape, table).some((inner) => matchesOverride(inner, value, table, depth + 1))
    );
  });
}

const isUnusualLiteral = memoize((option: LiteralSchema) =>
  isUnusual(option.label ?? String(option.value)),
);

/** Removes union options for states in which an app renders little, such as `loading`. */
function filterDefaultOptions(
  options: ResolvedSchema[],
  union: TypeSchema,
  table: SchemaTable,
): ResolvedSchema[] {
  const tag = findDiscriminant(union, table);
  return options.filter((option) => {
    if (option.kind === 'literal') return !isUnusualLiteral(option);
    const [value] = (tag && getDiscriminantValues(option, tag, table)) || [];
    if (typeof value === 'boolean') return value !== isUnusual(tag!);
    return !isUnusual(String(value ?? option.name ?? ''));
  });
}

/** Enum members that code generators add, and that valid data never has. */
const PLACEHOLDER_MEMBER = /(^|_)(UNRECOGNIZED|UNSPECIFIED)$|^%future added value$|^%other$/i;
const FAILURE_TYPE = /(Error|Err|Failure|Exception)(Response|Result)?$/;

/** Whether `option` is a failed result, an empty protobuf `oneof` or a placeholder enum member. */
const isFailureOption = memoize((option: ResolvedSchema, table: SchemaTable): boolean => {
  if (option.kind === 'literal')
    return PLACEHOLDER_MEMBER.test(option.label ?? String(option.value));
  if (!('fields' in option)) return false;
  if (FAILURE_TYPE.test(option.name ?? '')) return true;
  return option.fields.some(({ name, shape, optional }) => {
    const options = getUnionOptions(shape, table);
    const value =
      options.length === 1 && options[0].kind === 'literal' ? options[0].value : undefined;
    if (name === 'case') return options.every(isNullish);
    if (name === '__typename') return FAILURE_TYPE.test(String(value)) || value === '%other';
    if (/^(ok|success|is_?(ok|success))$/i.test(name)) return value === false;
    const isPresent =
      !optional &&
      value !== false &&
      !options.some((each) => isNullish(each) || each.kind === 'unknown');
    return /^(errors?|err|(is|has)_?error)$/i.test(name) && isPresent;
  });
});

/** Whether the discriminants that `generate.values` supplies select `option`. */
function matchesCustomValues(option: ResolvedSchema, context: GenerationContext): boolean {
  if (!('fields' in option)) return true;
  const owner = { ...createEntityContext(option, context), typeName: option.name };
  return option.fields.every((field) => {
    const values = getDiscriminantValues(option, field.name, context.run.table);
    const generateCustom =
      values && findCustomGenerator(field.shape, createFieldContext(owner, field));
    return !generateCustom || values.includes(generateCustom());
  });
}

/** An instance that cannot be constructed would crash an app that handles `null`. */
const isOpaqueInstance = (option: ResolvedSchema, context: GenerationContext): boolean =>
  option.kind === 'instance' &&
  option.fields.length === 0 &&
  option.name !== 'RecoilState' &&
  !(option.library
    ? findLibrary(option.library)
    : (findClass(option) ?? generateBuiltIn(option.name ?? '', context)));

/** Whether a nullable value should be `null`, and an optional field absent. */
export const shouldOmitValue = (context: GenerationContext): boolean =>
  context.run.size === 'empty' ||
  !!context.isTruncated ||
  isResponseError(context) ||
  isPastLastPage(context) ||
  (isParentId(context) && context.entityIndex <= 0);

/** Returns the values of an enum, without placeholder members. */
export const getEnumValues = (options: ResolvedSchema[], table: SchemaTable): unknown[] =>
  options.flatMap((option) =>
    option.kind === 'literal' && !isFailureOption(option, table) ? [option.value] : [],
  );

/** Selects the union option to generate. The items of a list cycle through all options. */
export function chooseOption(
  union: TypeSchema,
  context: GenerationContext,
  override: unknown,
): ResolvedSchema | undefined {
  const { table } = context.run;
  let options = getUnionOptions(union, table);
  const narrowOptions = (preferred: ResolvedSchema[]): void => {
    if (preferred.length > 0) options = preferred;
  };
  if (override !== undefined)
    narrowOptions(options.filter((option) => matchesOverride(option, override, table)));
  else if (shouldOmitValue(context)) {
    narrowOptions(options.filter(isNullish));
    narrowOptions(options.filter((option) => option.kind === 'null'));
  }
  narrowOptions(options.filter((option) => !isOpaqueInstance(option, context)));
  narrowOptions(options.filter((option) => !isNullish(option)));
  if (context.field?.name === 'children' && isProp(context))
    narrowOptions(options.filter(({ kind }) => kind === 'element'));
  if (options.length < 2) return options[0];
  if (Object.keys(context.run.values).length > 0)
    narrowOptions(options.filter((option) => matchesCustomValues(option, context)));
  narrowOptions(options.filter((option) => !isFailureOption(option, table)));
  if (context.isTruncated) narrowOptions(filterShallowestOptions(options, table));
  const examples = getExamples(context.field).map(String);
  narrowOptions(
    options.filter(
      (option) => option.kind === 'literal' && examples.includes(String(option.value)),
    ),
  );
  const isSingle = context.itemIndex === undefined || (context.listDepth === 0 && !context.owner);
  const filterLiterals = (pattern: RegExp): ResolvedSchema[] =>
    options.filter((option) => option.kind === 'literal' && pattern.test(String(option.value)));
  if (isResponseField(context)) narrowOptions(filterLiterals(/^(ok|success)$/i));
  // `ChatMessage.type` may inherit an enum of all event types, of which only `CHAT` fits.
  if (context.run.purpose !== 'node' && /^(type|kind)$/.test(context.words)) {
    const ownerWords = ` ${toWords(context.owner?.typeName ?? '')} `;
    narrowOptions(
      options.filter(
        (option) =>
          option.kind === 'literal' &&
          ownerWords.includes(` ${toWords(option.label ?? String(option.value)) || '-'} `),
      ),
    );
  }
  // Prefer `all` and `light`: another filter would hide the generated items.
  const preferences = [
    filterLiterals(/^(all|light)$/),
    filterDefaultOptions(options, union, table),
    options,
  ];
  const first = pickDistinct(
    { ...context, itemIndex: isSingle ? context.itemIndex : 0 },
    preferences.find(({ length }) => length > 0)!,
  );
  return isSingle ? first : options[(options.indexOf(first) + context.itemIndex!) % options.length];
}
