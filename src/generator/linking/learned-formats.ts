import type { StringSchema } from '../../schema';
import { pickDistinct, type GenerationContext } from '../context';
import { generateSimilarText } from '../rules/examples';
import type { TextGenerator } from '../rules/text-generators';
import { createSuffixPattern } from '../words';
import { getSampleKeys } from './value-index';

/** Fields whose values come from a small set, so that only the known values are safe. */
const CATEGORICAL = createSuffixPattern(
  'status|state|type|kind|role|mode|currency|denom|locale|language|unit|level|priority',
);
/** Field names that unrelated types share. */
const GENERIC =
  /^(name|title|label|value|text|key|code|type|kind|status|state|description|message|body|content|email)$/;
/** A format is a token with digits. Prose, emails and URLs are better generated from the name. */
const FORMATTED = /^(?!https?:|data:)[^\s@]*\d[^\s@]*$/;

/** Returns a generator for the format that fixtures and defaults show for this field or alias. */
export function findLearnedGenerator(
  shape: StringSchema,
  { run, owner, field, words }: GenerationContext,
): TextGenerator | undefined {
  const { catalog } = run;
  if (!catalog) return undefined;
  const samples = getSampleKeys(shape.name, owner?.typeName, owner && field?.name)
    .filter((key) => !key.startsWith('.') || !GENERIC.test(words))
    .map((key) => catalog.findSamples(key))
    .find(Boolean);
  if (!samples) return undefined;
  if (CATEGORICAL.test(words)) return (context) => pickDistinct(context, samples);
  const isFormatted = samples.every((sample) => FORMATTED.test(sample));
  if (!isFormatted || (GENERIC.test(words) && !shape.name && !/^[\d.]+$/.test(samples[0])))
    return undefined;
  // A default of '0' shows that the value is digits, but not how many.
  return (context) =>
    generateSimilarText(pickDistinct(context, samples).replace(/^0$/, '1000'), context);
}
