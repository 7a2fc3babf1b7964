import { pickInteger } from '../seeded-random';
import { generateTimestamp } from './dates';
import { generateNamedNumber } from './numbers';
import type { TextGenerator } from './text-generators';

export const isIntegerAlias = (name = ''): boolean =>
  /^(u?int\d+|[iu]\d+|big_?int(eger)?)(str(ing)?)?$/i.test(name);

const generateIntegerText: TextGenerator = (context) =>
  /\b(time|timestamp|at)\b/.test(context.words)
    ? String(generateTimestamp(context))
    : String(Math.round(generateNamedNumber(context, context.words)));

const generateDecimalText: TextGenerator = ({ seed }) => String(pickInteger(seed, 1, 19) / 20);

/** For string aliases that name a numeric or binary encoding, such as `Uint128`. */
export function findAliasGenerator(name = ''): TextGenerator | undefined {
  if (isIntegerAlias(name)) return generateIntegerText;
  if (/^(signed)?decimal\d*(str(ing)?)?$/i.test(name)) return generateDecimalText;
  return /^(binary|base64(str(ing)?)?)$/i.test(name)
    ? ({ seed }) => btoa(`{"value":${seed % 1000}}`)
    : undefined;
}
