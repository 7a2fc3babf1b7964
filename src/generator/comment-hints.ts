import type { Field } from '../schema';
import { memoize } from './memoize';

/**
 * All that generation reads from a comment, as JSON. A static Storybook publishes these hints in
 * place of the comment, and so generates the same values.
 */
export interface CommentHints {
  examples?: string[];
  range?: [min: number, max: number];
  /** A JSON Schema format, or `hh:mm`. */
  format?: string;
  isIso?: boolean;
  isUuid?: boolean;
  isCents?: boolean;
  isSeconds?: boolean;
  isMilliseconds?: boolean;
}

const QUOTED = /"([^"]*)"|'([^']*)'|`([^`]*)`|“([^”]*)”/g;
const EXAMPLE_PREFIX =
  /\b(e\.g\.?|eg\.|for example|for instance|such as|examples?:|ex:|like)[,:]?\s+(.+)/i;

export const extractQuoted = (text: string): string[] =>
  Array.from(text.matchAll(QUOTED), ([, ...groups]) =>
    groups.find((group) => group !== undefined)!,
  );

function parseCommentExamples(comment: string): string[] {
  const [, lead, rest] = EXAMPLE_PREFIX.exec(comment.replace(/\s+/g, ' ')) ?? [];
  if (rest === undefined) return [];
  const [clause] = rest.split(/\.(?: |$)|;|\)(?:[ .,]|$)(?!\d)/);
  if (/^["'`“]/.test(rest))
    return extractQuoted(clause).length > 0
      ? extractQuoted(clause)
      : extractQuoted(rest).slice(0, 1);
  const candidates = clause
    .split(/, (?!\d{4}\b)(?:or )?| or /)
    .map((text) => text.replace(/ (for|when|if|in|means) .*/, '').trim());
  // Reject prose, as in "such as when the user has left".
  const isValue = (text: string): boolean =>
    /^like$/i.test(lead) ? /^\S*\d\S*$/.test(text) : /^[^a-z]|^\S+$/.test(text) && text !== 'etc';
  return isValue(candidates[0]) ? candidates.filter(isValue) : [];
}

/** Parses bounds such as `From 1 to 5`, `between 0 and 1` or `(0-100)`. */
function parseRange(comment: string): [min: number, max: number] | undefined {
  const [, min, max] =
    /(?<![\w.-])(-?\d+(?:\.\d+)?) ?(?:to|and|\.\.|–|-) ?(-?\d+(?:\.\d+)?)(?![\d-])/.exec(comment) ??
    [];
  return Number(min) < Number(max) ? [Number(min), Number(max)] : undefined;
}

const FORMATS: [RegExp, string][] = [
  [/YYYY-MM-DD(?!T)/i, 'date'],
  [/\bISO[ -]?(8601|date|time|string)|RFC ?3339/i, 'date-time'],
  [/\bHH:MM\b/i, 'hh:mm'],
];
/** openapi-typescript writes a format as a line of the comment, not as a tag. */
const FORMAT_LINE = /\bFormat: (date-time|date|time|uuid|uri|url|email|hostname|ipv[46]|int\d\d)\b/;

export function parseCommentHints(comment: string): CommentHints {
  const examples = parseCommentExamples(comment);
  const hints: CommentHints = {
    examples: examples.length > 0 ? examples : undefined,
    range: parseRange(comment),
    format:
      FORMAT_LINE.exec(comment)?.[1] ?? FORMATS.find(([pattern]) => pattern.test(comment))?.[1],
    isIso: /\bISO\b/.test(comment),
    isUuid: /\b[ug]uid\b/i.test(comment),
    isCents: /\b(cents|minor units?|pence)\b/i.test(comment),
    isSeconds: /\b(second|unix|epoch)/i.test(comment),
    isMilliseconds: /milli|\bms\b/i.test(comment),
  };
  return Object.fromEntries(Object.entries(hints).filter(([, hint]) => hint));
}

const NO_HINTS: CommentHints = {};
const parseFieldHints = memoize((field: Field) => parseCommentHints(field.comment!));

export const getHints = (field: Field | undefined): CommentHints =>
  field?.comment ? parseFieldHints(field) : (field?.hints ?? NO_HINTS);
