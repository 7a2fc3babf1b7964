import type { Field } from '../../schema';
import { parseIsoDate } from '../../values';
import {
  pickInteger,
  pickCharacters,
  getPermutedIndex,
  deriveSeed,
  type Seed,
} from '../seeded-random';
import { type GenerationContext, DEFAULT_NOW } from '../context';
import { DAY, generateTimestamp } from './dates';
import { extractQuoted, getHints } from '../comment-hints';

/** A UUID, or a MongoDB ObjectId. */
export const HEX_ID = /^([\da-f]{24}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
const MONTH = /\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)/;

function parseExampleTag(tag: string): unknown[] {
  const text = tag
    .replace(/```\w*|<caption>.*<\/caption>/g, '')
    .trim()
    .replace(/;$/, '');
  for (const json of [text, text.replace(/'/g, '"').replace(/([{,]\s*)(\w+):/g, '$1"$2":')]) {
    try {
      const parsed: unknown = JSON.parse(json);
      // Keep a number's source text, so that `1.50` keeps its trailing zero.
      return [typeof parsed === 'number' ? text : parsed];
    } catch {
      // Not JSON: fall through to plain text.
    }
  }
  const [line] = text.split('\n');
  if (/^["'`“]/.test(line)) return extractQuoted(line);
  // Ignore an `@example` that is a code sample.
  return /^(const|let|await) |\w\(.*\)|=>/.test(line) || !line ? [] : [line.trim()];
}

const examplesCache = new WeakMap<Field, unknown[]>();

/** Returns the values in the field's `@example` tag or, failing that, in its comment. */
export function getExamples(field: Field | undefined): unknown[] {
  if (!field) return [];
  if (!examplesCache.has(field)) {
    const tagged = field.example === undefined ? [] : parseExampleTag(field.example);
    examplesCache.set(field, tagged.length > 0 ? tagged : (getHints(field).examples ?? []));
  }
  return examplesCache.get(field)!;
}

/** Keeps the digit count and never exceeds `digits`, so that a month or an hour stays valid. */
function pickDigitsUpTo(seed: Seed, digits: string): string {
  const min = digits.startsWith('0') || digits.length === 1 ? 1 : 10 ** (digits.length - 1);
  const value = Number(digits) === 0 ? 0 : pickInteger(seed, min, Number(digits));
  return String(value).padStart(digits.length, '0');
}

/** Keeps leading zeros. Items of one list get distinct numbers. */
function pickDistinctDigits(
  { fieldSeed, itemIndex = 0 }: GenerationContext,
  digits: string,
  offset: number,
): string {
  const [, zeros, rest] = /^(0*)(\d+)$/.exec(digits)!;
  const seed = deriveSeed(fieldSeed, offset);
  const width = Math.min(rest.length, 6);
  const min = 10 ** (width - 1);
  const head = min + getPermutedIndex(seed, itemIndex, 9 * min);
  return zeros + head + pickCharacters(deriveSeed(seed, itemIndex), rest.length - width);
}

/** Randomizes the digits of `example`. Dates and times stay valid. */
export function generateSimilarText(example: string, context: GenerationContext): string {
  const day = parseIsoDate(example.slice(0, 10));
  if (day) {
    // A recent example date only shows the format. An old one is kept within 30 days.
    const isRecent = Math.abs(Number(day) - DEFAULT_NOW) < 7 * 365 * DAY;
    const timestamp = isRecent
      ? generateTimestamp(context)
      : Number(day) + pickInteger(context.seed, -30, 30) * DAY;
    return new Date(timestamp).toISOString().slice(0, 10) + example.slice(10);
  }
  // Other digits would make a percent-encoded sequence invalid.
  if (/^data:|%[\da-f]{2}/i.test(example)) return example;
  const runs = example.match(/\d+/g)?.length ?? 0;
  const isAddress = /^\d+(\.\d+){3}/.test(example);
  return example.replace(/\d+/g, (digits, offset: number) => {
    const isYear = /^(19|20)\d\d$/.test(digits) && (runs > 1 || MONTH.test(example));
    if (isYear || (offset === 1 && example.startsWith('+'))) return digits;
    const isBounded = runs > 1 && (digits.length <= 2 || isAddress);
    return isBounded
      ? pickDigitsUpTo(deriveSeed(context.seed, offset), digits)
      : pickDistinctDigits(context, digits, offset);
  });
}

/** Adds `monthCount` to a text such as `June 2021`. Returns `undefined` for any other text. */
export function shiftMonth(example: string, monthCount: number): string | undefined {
  const date = new Date(`1 ${example} UTC`);
  if (!/^\w+ \d{4}$/.test(example) || !MONTH.test(example) || isNaN(Number(date))) return undefined;
  date.setUTCMonth(date.getUTCMonth() + monthCount);
  return date.toLocaleDateString('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });
}

/** Adds `entityIndex` to the last digits of `example`, so that ids are distinct. */
export function incrementExample(example: string, entityIndex: number): string {
  if (!/\d/.test(example)) return entityIndex === 0 ? example : `${example}${entityIndex + 1}`;
  const incremented = example.replace(/\d{1,12}(?=\D*$)/, (digits) =>
    String(Number(digits) + entityIndex).padStart(digits.length, '0'),
  );
  if (incremented.length === example.length || !HEX_ID.test(example)) return incremented;
  // A UUID or an ObjectId must keep its length.
  return entityIndex.toString(16).padStart(8, '0').slice(-8) + example.slice(8);
}

/** Returns a number near `example`, with the same digit counts before and after the point. */
export function generateSimilarNumber(example: string, seed: Seed): number {
  const [, sign, whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(example) ?? [];
  const digits = Number(whole + fraction);
  if (!Number.isSafeInteger(digits) || digits === 0) return Number(example);
  const floor = 10 ** (String(digits).length - 1);
  // Years and timestamps vary by 0.2% only, to stay in the same period.
  const isTime = !fraction && /^((19|20)\d\d|1\d{9}|1\d{12})$/.test(whole);
  const maxDelta = Math.ceil(digits * (isTime ? 0.002 : 0.4));
  const varied = pickInteger(
    seed,
    Math.max(floor, digits - maxDelta),
    Math.min(floor * 10 - 1, digits + maxDelta),
  );
  return Number(`${sign}${varied}e-${fraction.length}`);
}
