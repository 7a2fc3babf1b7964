import { getUnionOptions, type TypeSchema, type StringSchema } from '../schema';
import { parseIsoDate } from '../values';
import { pickInteger } from './seeded-random';
import { generateTimestamp, generateTimestampPart } from './rules/dates';
import {
  incrementExample,
  getExamples,
  generateSimilarNumber,
  generateSimilarText,
  shiftMonth,
} from './rules/examples';
import { isIdName, getIdEntityIndex, generateStringId } from './rules/ids';
import { generateStatusFlag } from './rules/status-flags';
import { createBoundedGenerator } from './rules/number-generators';
import { generateNamedNumber } from './rules/numbers';
import { generateFallbackText, findTextGenerator, findContextualTextGenerator } from './rules/text';
import {
  formatContextPath,
  createChildContext,
  pickDistinct,
  type GenerationContext,
} from './context';
import { toSlug, toWords } from './words';
import { getHints } from './comment-hints';
import {
  constrainNumber,
  constrainString,
  generateFormatted,
  getConstraints,
  getFormat,
} from './rules/constraints';
import { generateJwt, isJwtField } from './rules/credentials';
import { findAliasGenerator, isIntegerAlias } from './rules/aliases';
import { findLearnedGenerator } from './linking/learned-formats';
import { findNumberGenerator } from './rules/number-rules';
import { findChainTextGenerator, findChainId } from './rules/blockchain';
import { findKeyNameGenerator } from './rules/key-names';

/** A brand or alias name, such as `UserId` or `IsoDate`, selects rules like a field name. */
type Named = { name?: string };

/** Fields in which the items of a list differ, so that only the first can have the example. */
const DISTINCT_TEXT =
  /^((display |full |user ?)?name|title|label|description|summary|reason|handle|slug)$/;

export const isId = (context: GenerationContext, { name = '' }: Named): boolean =>
  isIdName(context.words) || isIdName(toWords(name));

/** Picks one of the field's examples. An array example supplies examples for its items. */
function pickExample(
  context: GenerationContext,
  isUsable: (text: string) => boolean,
  isFirst = false,
): string | undefined {
  const examples = getExamples(context.field)
    .flat()
    .filter((example) => typeof example === 'string' || typeof example === 'number')
    .map(String)
    .filter(isUsable);
  return isFirst || examples.length < 2 ? examples[0] : pickDistinct(context, examples);
}

function generateFromTemplate(shape: StringSchema, context: GenerationContext): string {
  const generatePlaceholder = (part: TypeSchema, index: number): unknown => {
    const option = pickDistinct(
      context,
      getUnionOptions(part, context.run.table),
      `option ${index}`,
    );
    const inner = createChildContext(context, `\${${index}}`);
    if (option?.kind === 'literal') return option.value;
    if (option?.kind === 'boolean') return generateStatusFlag(inner);
    const isText = option?.kind === 'string';
    if (isId(context, shape))
      return isText
        ? generateStringId(context, getIdEntityIndex(context))
        : getIdEntityIndex(context) + 1;
    return isText ? toSlug(generateFallbackText(inner)) : pickInteger(inner.seed, 1, 28);
  };
  const parts = shape.template ?? [];
  return parts
    .map((part, index) => (typeof part === 'string' ? part : generatePlaceholder(part, index)))
    .join('');
}

/** Ignores `shape.template`, and all constraints but the format. */
function generateFreeText(shape: StringSchema, context: GenerationContext): string {
  const format = getFormat(shape, context);
  if (isId(context, shape) && !shape.suggestions?.length) {
    const example = pickExample(context, () => true, true);
    const entityIndex = getIdEntityIndex(context);
    if (example) return incrementExample(example, entityIndex);
    const chainId = findChainId(context, entityIndex);
    if (chainId !== undefined) return chainId;
    const isInteger = isIntegerAlias(shape.name) || format?.includes('int');
    return isInteger
      ? String(entityIndex + 1)
      : generateStringId(context, entityIndex, shape.name, format);
  }
  if (isJwtField(context)) return generateJwt(context);
  const example = pickExample(context, () => true);
  if (example === undefined) return generateByName(shape, context);
  const text = generateSimilarText(example, context);
  const isRepeated =
    text === example &&
    !!context.itemIndex &&
    DISTINCT_TEXT.test(context.words) &&
    getExamples(context.field).flat().length === 1;
  if (!isRepeated) return text;
  const other = shiftMonth(example, -context.itemIndex!) ?? generateByName(shape, context);
  return /^[a-z]+(-[a-z]+)+$/.test(example) ? toSlug(other) : other;
}

function generateByName(shape: StringSchema, context: GenerationContext): string {
  if (shape.suggestions?.length) return pickDistinct(context, shape.suggestions);
  return generateFormatted(
    getFormat(shape, context),
    context,
    findLearnedGenerator(shape, context) ??
      findChainTextGenerator(shape.name, context) ??
      findKeyNameGenerator(context) ??
      findAliasGenerator(shape.name) ??
      findTextGenerator(toWords(shape.name ?? '')) ??
      findContextualTextGenerator(context) ??
      generateFallbackText,
  );
}

export function generateString(
  shape: StringSchema,
  context: GenerationContext,
  fits: (text: string) => boolean,
): string {
  const constraints = getConstraints(shape, context);
  const freeText = generateFreeText(shape, context);
  const text = constraints ? constrainString(freeText, constraints, context) : freeText;
  return !shape.template || fits(text) ? text : generateFromTemplate(shape, context);
}

export function generateNumber(shape: Named, context: GenerationContext): number {
  const constraints = getConstraints(shape, context);
  const value = generateFreeNumber(shape, context);
  if (!constraints) return value;
  // Shifting keeps ids distinct.
  const offset =
    isId(context, shape) && value < (constraints.minimum ?? 0) ? constraints.minimum! - 1 : 0;
  return constrainNumber(value + offset, constraints, context);
}

function generateFreeNumber(shape: Named, context: GenerationContext): number {
  // Before the hints: protobuf's comments state a range of ten thousand years.
  const timestampPart = generateTimestampPart(context);
  if (timestampPart !== undefined) return timestampPart;
  const example = pickExample(
    context,
    (text) => /^-?\d+(\.\d+)?$/.test(text),
    isId(context, shape),
  );
  if (isId(context, shape)) return Number(example ?? 1) + getIdEntityIndex(context);
  const tag = context.field?.example;
  const { range } = getHints(context.field);
  if (example !== undefined && (tag !== undefined || !range)) {
    const [min, max] = range ?? [-Infinity, Infinity];
    return Math.min(Math.max(generateSimilarNumber(example, context.seed), min), max);
  }
  if (range) {
    const isFine = range[1] - range[0] <= 1 || !range.every(Number.isInteger);
    return createBoundedGenerator(range[0], range[1], isFine ? 2 : 0)(context);
  }

  const brand = toWords(shape.name ?? '');
  if (/\bcent$/.test(brand))
    return generateNamedNumber({ ...context, words: `${context.words} cent` }, context.words);
  return generateNamedNumber(context, findNumberGenerator(brand) ? brand : context.words);
}

export function generateDate(context: GenerationContext): Date {
  const example = pickExample(context, (text) => !!parseIsoDate(text));
  return (
    (example && parseIsoDate(generateSimilarText(example, context))) ||
    new Date(generateTimestamp(context))
  );
}

export function generateBoolean(context: GenerationContext): boolean {
  const [example] = getExamples(context.field);
  return typeof example === 'boolean' ? example : generateStatusFlag(context);
}

/** Guesses a value for an unknown type from the field name. The fallback is an empty object. */
export function generateUnknown(reason: string, context: GenerationContext): unknown {
  if (reason === 'unresolved') context.run.onUnresolved?.(formatContextPath(context));
  if (reason === 'never' || reason === 'unsupported') return undefined;
  const [example] = getExamples(context.field);
  if (example !== undefined) return example;
  if (reason === 'any' && context.owner) {
    if (findNumberGenerator(context.words) && !findTextGenerator(context.words))
      return generateNumber({}, context);
    // React cannot render an empty object, and a `value` is usually rendered.
    if (isId(context, {}) || findTextGenerator(context.words) || context.words === 'value')
      return generateFreeText({ kind: 'string' }, context);
  }
  return {};
}
