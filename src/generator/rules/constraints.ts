import type { Constraints } from '../../schema';
import { getHints } from '../comment-hints';
import type { GenerationContext } from '../context';
import { deriveSeed, pickCharacters, pickInteger } from '../seeded-random';
import { generateClockTime, generateIsoDate, generateIsoDateTime } from './dates';
import { generateStringId, getIdEntityIndex } from './ids';
import { generateFromPattern, matchesPattern } from './pattern';
import { findTextGenerator } from './text';
import type { TextGenerator } from './text-generators';

/** Merges the constraints of a type alias with those of the field, which take priority. */
export function getConstraints(
  { constraints }: { name?: string; constraints?: Constraints },
  { field }: GenerationContext,
): Constraints | undefined {
  return constraints && field?.constraints
    ? { ...constraints, ...field.constraints }
    : (constraints ?? field?.constraints);
}

const createNamedGenerator =
  (words: string): TextGenerator =>
  (context) =>
    findTextGenerator(words)!(context);

const generateDigits: TextGenerator = ({ seed }) => String(pickInteger(seed, 1000, 900_000));

/** By JSON Schema or OpenAPI format. */
const FORMAT_GENERATORS = new Map<string, TextGenerator>([
  ['date', generateIsoDate],
  ['date-time', generateIsoDateTime],
  ['hh:mm', generateClockTime],
  ['time', (context) => `${generateClockTime(context)}:00Z`],
  ['duration', ({ seed }) => `PT${pickInteger(seed, 1, 11) * 5}M`],
  ['uuid', (context) => generateStringId(context, getIdEntityIndex(context), '', 'uuid')],
  ['email', createNamedGenerator('email')],
  ['uri', createNamedGenerator('url')],
  ['url', createNamedGenerator('url')],
  ['hostname', createNamedGenerator('hostname')],
  ['ipv4', createNamedGenerator('ip')],
  ['ipv6', ({ seed }) => `2001:db8::${pickInteger(seed, 1, 0xffff).toString(16)}`],
  ['byte', ({ seed }) => btoa(pickCharacters(seed, 12))],
  ['int32', generateDigits],
  ['int64', generateDigits],
  ['uint64', generateDigits],
]);

export const getFormat = (
  shape: { name?: string },
  context: GenerationContext,
): string | undefined => getConstraints(shape, context)?.format ?? getHints(context.field).format;

/** An image's `data:` URL is a URI already, so `uri` does not replace the rule for the name. */
export function generateFormatted(
  format: string | undefined,
  context: GenerationContext,
  generateByName: TextGenerator,
): string {
  const generate = FORMAT_GENERATORS.get(format ?? '');
  if (!generate) return generateByName(context);
  const named = /^ur[il]$/.test(format!) ? generateByName(context) : '';
  return /^(https|data):/.test(named) ? named : generate(context);
}

export function constrainString(
  text: string,
  { minLength = 0, maxLength = Infinity, pattern }: Constraints,
  { seed }: GenerationContext,
): string {
  const isValid = (candidate: string): boolean =>
    candidate.length >= minLength &&
    candidate.length <= maxLength &&
    (pattern === undefined || matchesPattern(candidate, pattern));
  if (isValid(text)) return text;
  if (pattern !== undefined) return generateFromPattern(pattern, seed, isValid);
  if (text.length < minLength)
    return text.padEnd(minLength, text.includes(' ') ? ` ${text}` : text || 'x');
  // The end of an id is what makes it distinct.
  return /^\S*\d\S*$/.test(text)
    ? text.slice(text.length - maxLength)
    : text.slice(0, maxLength).replace(/ $/, '.');
}

/** Keeps `value` if it is valid. Otherwise it picks a number between the bounds. */
export function constrainNumber(
  value: number,
  constraints: Constraints,
  { seed }: GenerationContext,
): number {
  const { minimum = -Infinity, maximum = Infinity, multipleOf, format = '' } = constraints;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = constraints;
  const [lower, upper] = [Math.max(minimum, exclusiveMinimum), Math.min(maximum, exclusiveMaximum)];
  const isInRange = (candidate: number): boolean =>
    candidate >= minimum &&
    candidate <= maximum &&
    candidate > exclusiveMinimum &&
    candidate < exclusiveMaximum;
  const requiredStep = multipleOf ?? (format.includes('int') ? 1 : undefined);
  const scaleStep = (count: number, step: number): number => Number((count * step).toPrecision(15));
  const rounded = requiredStep ? scaleStep(Math.round(value / requiredStep), requiredStep) : value;
  if (isInRange(rounded)) return rounded;

  const isFine = upper - lower <= 1 || !Number.isInteger(value);
  const step = requiredStep ?? (isFine ? Math.min(0.01, (upper - lower) / 10) || 1 : 1);
  const span = Math.max(100, step * 10);
  const min = Number.isFinite(lower) ? lower : upper > 0 ? 0 : upper - span;
  const max = Number.isFinite(upper) ? upper : lower + span;
  const count = pickInteger(
    deriveSeed(seed, 'range'),
    Math.ceil(min / step),
    Math.floor(max / step),
  );
  return [count, count + 1, count - 1].map((each) => scaleStep(each, step)).find(isInRange) ?? min;
}

export function constrainCount(count: number, { field, parent }: GenerationContext): number {
  // List items inherit `field`, but its bounds apply to the outermost list only.
  const isItem = parent?.field === field;
  const { minItems = 0, maxItems = Infinity } = (!isItem && field?.constraints) || {};
  return Math.min(Math.max(count, minItems), maxItems);
}
