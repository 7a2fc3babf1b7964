import { pickInteger, pickCharacters } from '../seeded-random';
import { pickDistinct, type GenerationContext } from '../context';
import { createWordPattern, toSlug } from '../words';
import { generatePicture } from './images';
import {
  createChoiceGenerator,
  createPreferredChoiceGenerator,
  type TextGenerator,
} from './text-generators';
import { generateAvatar, generateUserName } from './people';
import { pickCity } from './locations';
import { generateHeadline, findEntityCategory, pickTitle } from './sentences';
import { FILE, PERSON } from '../data/base-categories';

// Generators of URLs, codes and other identifying text, which the rules in `text-rules.ts` select.

const HEX = '0123456789abcdef';
export const LINK = '( (url|uri|src|href|link|path))?';
export const CHAIN = createWordPattern('wallet|token|contract|chain|eth|tx');

export const isPerson = (context: GenerationContext): boolean =>
  findEntityCategory(context) === PERSON;
export const generateHex = (context: GenerationContext, length: number): string =>
  pickCharacters(context.seed, length, HEX);
export const generateSlug: TextGenerator = (context) => toSlug(generateHeadline(context));
export const generateUrl: TextGenerator = (context) =>
  `https://example.com/${isPerson(context) ? generateUserName(context, '-') : generateSlug(context)}`;
export const generateImage: TextGenerator = (context) =>
  isPerson(context) ? generateAvatar(context) : generatePicture(context.seed);
export const generateJobTitle = createChoiceGenerator(
  'Product designer|Account manager|Software engineer|Head of operations|Data analyst|Support lead|Marketing manager',
);
export const generateCurrency = createPreferredChoiceGenerator('USD|EUR|GBP|JPY|CAD|AUD|CHF');

export const generateExtension: TextGenerator = (context) =>
  pickTitle(context, FILE).replace(/.*\./, '');

export const MEDIA_TYPES: Record<string, string> = {
  pdf: 'application/pdf',
  jpg: 'image/jpeg',
  png: 'image/png',
  csv: 'text/csv',
  txt: 'text/plain',
  mp4: 'video/mp4',
  zip: 'application/zip',
};

/** Returns a code such as `ORD-4821`, whose prefix comes from the entity's name. */
export function generateReferenceCode(context: GenerationContext): string {
  const [entityName] = (
    context.words.includes(' ')
      ? context.words
      : (context.owner?.typeName ?? context.owner?.words ?? 'ref')
  ).split(' ');
  return `${entityName.slice(0, 3).toUpperCase() || 'REF'}-${pickInteger(context.fieldSeed, 1000, 8000) + ((context.itemIndex ?? 0) % 1000)}`;
}

export function generateCode(context: GenerationContext): string {
  const entityName = `${context.owner?.typeName?.toLowerCase()} ${context.owner?.words}`;
  if (/country/.test(entityName)) return pickCity(context).countryCode;
  if (/airport/.test(entityName)) return pickCity(context).airport;
  if (/currency/.test(entityName)) return generateCurrency({ ...context, owner: undefined });
  return /language|locale/.test(entityName)
    ? pickDistinct(context, ['en', 'de', 'fr', 'es', 'ja', 'pt', 'it'])
    : generateReferenceCode(context);
}
