import { PERSON } from '../data/base-categories';
import { findCategoryByName } from '../rules/sentences';
import { createSuffixPattern, toWords, WRAPPER } from '../words';

// Entities are indexed under keys of three forms:
// - `id:user`: the objects of a kind that have an id. `id:` is for those of any kind.
// - `type:user`: the objects of a kind, with or without an id.
// - `field:role name`: the values of a field that identifies an object by name.

const VIEW = / (summary|preview|item|row|response|data|record|full|public|map|cache|table|lookup)$/;
const QUALIFIER = /^(current|active|selected|(logged|signed) in) | (by|for|of) .*/g;
const ID_SUFFIX = createSuffixPattern('id|uuid|guid|uid|pk');
const NATURAL_KEY = /^(slug|username|handle)$|\w (name|slug|key|code|type|address)$/;

/** Returns the kind that a type or field name denotes: `user` for `UserSummary` and `usersById`. */
export const toKind = (words: string): string => words.replace(QUALIFIER, '').replace(VIEW, '');

/** Fields such as `data` and `items` hold what their parent is named after. */
export function getChildWords(parentWords: string, fieldName: string): string {
  const words = toWords(fieldName);
  return WRAPPER.test(words) || /^(by id|entity|all)$/.test(words) ? parentWords : words;
}

/** Returns `words` and each shorter suffix of it. */
const getSuffixes = (words: string): string[] =>
  words.split(' ').map((_, index, all) => all.slice(index).join(' '));

export interface ObjectKeys {
  /** The field that holds the object's own id. */
  readonly idField?: string;
  /** Each key, with the field that holds its identifying value. */
  readonly keys: readonly (readonly [
    key: string,
    field: string | undefined,
    isNamedAfterKind?: boolean,
  ])[];
}

/** Returns the keys of an object with these type names and fields, found under a field's `words`. */
export function getObjectKeys(
  typeNames: readonly string[],
  words: string,
  fieldNames: readonly string[],
): ObjectKeys {
  const names = [...typeNames.map(toWords), words].map(toKind).filter(Boolean);
  const kinds = [...new Set(names.flatMap(getSuffixes))];
  const findIdField = (prefix: string): string | undefined =>
    fieldNames.find(
      (name) => ID_SUFFIX.test(toWords(name)) && toWords(name).replace(ID_SUFFIX, '') === prefix,
    );
  const idField = ['', ...kinds].map(findIdField).find(Boolean);
  const keys: ObjectKeys['keys'][number][] = [...new Set(names)].map((name) => [
    `type:${name}`,
    idField,
  ]);
  for (const kind of idField ? [...kinds, ''] : [])
    keys.push([`id:${kind}`, idField, ` ${toKind(words)}`.endsWith(` ${kind}`)]);
  for (const name of fieldNames) {
    const fieldWords = toWords(name);
    if (NATURAL_KEY.test(fieldWords)) keys.push([`field:${fieldWords}`, name]);
    else if (NATURAL_KEY.test(`a ${fieldWords}`) && names[0])
      keys.push([`field:${names[0]} ${fieldWords}`, name]);
  }
  return { idField, keys };
}

/** Returns the keys of the entities that an id called `words` may refer to, most specific first. */
export function getReferenceKeys(words: string): string[] {
  const kind = words.replace(ID_SUFFIX, '');
  if (!kind) return [];
  const isPerson = findCategoryByName(kind) === PERSON || /\b\w+ed by$/.test(kind);
  return [...getSuffixes(kind), ...(isPerson ? ['user', 'person'] : [])].map(
    (each) => `id:${each}`,
  );
}

/** A `userName` prop may name a `username` field, and `customField` the `name` of a `CustomField`. */
export const getNaturalKeys = (words: string): string[] =>
  NATURAL_KEY.test(words)
    ? [`field:${words.replace(' ', '')}`, `field:${words}`]
    : words.includes(' ')
      ? [`field:${words} name`]
      : [];
