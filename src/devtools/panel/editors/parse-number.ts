import type { ErrorPayload } from '../../protocol';

const INVALID_NUMBER = { message: 'Enter a number, such as 12 or -0.5.' };

/** Digits in groups of three, or in the Indian pattern `1,23,456`, with one kind of separator. */
const GROUPED_INTEGER = /^[1-9]\d{0,2}([,. '’_])(?:(?:\d{3}\1)*|(?:\d{2}\1)*)\d{3}$/;

/** Splits `digits` at its decimal separator, which is its last `.` or `,` if that occurs once. */
function splitAtDecimal(digits: string): [integer: string, fraction?: string] {
  const [, integer, separator, fraction] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  if (separator === undefined || integer.includes(separator)) return [digits];
  return separator === ',' && GROUPED_INTEGER.test(digits) ? [digits] : [integer, fraction];
}

/**
 * Converts a typed number to JavaScript's notation. Accepts digit grouping, a decimal comma and a
 * currency sign. A single point is always a decimal point, because the field displays it that way.
 */
export function normalizeNumber(typed: string, locale?: string): string | ErrorPayload {
  const text = typed
    .normalize('NFKC')
    .replace(/[−–]/, '-')
    .replace(/\s*\p{Sc}\s*/u, '')
    .trim();
  if (/^(NaN|-?\d+n)$/.test(text) || (text !== '' && !Number.isNaN(Number(text)))) return text;

  const [, sign, digits] = /^([-+]?)\s*(.*)$/s.exec(text)!;
  const [integer, fraction] = splitAtDecimal(digits);
  const isValid = /^\d*$/.test(integer) || GROUPED_INTEGER.test(integer);
  if (!isValid || !/\d/.test(digits)) return INVALID_NUMBER;

  const plainInteger = sign.replace('+', '') + integer.replace(/\D/g, '');
  const usesDecimalComma = (1.5).toLocaleString(locale).includes(',');
  if (usesDecimalComma && /^\d+,\d{3}$/.test(integer) && fraction === undefined) {
    return { message: `${text} is ambiguous. Enter ${plainInteger} or ${text.replace(',', '.')}.` };
  }
  return fraction ? `${plainInteger}.${fraction}` : plainInteger;
}
