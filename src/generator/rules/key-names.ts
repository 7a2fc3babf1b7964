import {
  getUnionOptions,
  type ObjectSchema,
  type SchemaTable,
  type TypeSchema,
  getChildSchemas,
} from '../../schema';
import type { GenerationContext } from '../context';
import { ATTRIBUTES } from '../data/filler-words';
import { memoize } from '../memoize';
import { toWords } from '../words';
import { isIdName } from './ids';
import { findCategoryByName } from './sentences';
import type { TextGenerator } from './text-generators';
import { PERSON } from '../data/base-categories';

// Some objects have no id, and are looked up by name: `rolePolicies[roleName]`, or
// `customFields.find(({ name }) => name === customFieldName)`. Their names and the fields that refer
// to them take the same few values, so that a lookup succeeds.

/** The length of the shortest collection of size `some`. */
const SHARED_NAME_COUNT = 3;

/** Whether `shape` is a record with string keys whose values are objects that have no id. */
function isRecordWithoutIds(shape: TypeSchema, table: SchemaTable): boolean {
  return getUnionOptions(shape, table).some(
    (option) =>
      option.kind === 'record' &&
      option.key.kind === 'string' &&
      getUnionOptions(option.value, table).some(
        (value) => 'fields' in value && !value.fields.some(({ name }) => isIdName(toWords(name))),
      ),
  );
}

/** In `firstName`, "first" is a part of a name and not a kind of entity. */
const NAME_QUALIFIER = /^(first|middle|last|given|family|full|short|display|nick|legal)$/;

const collectObjects = (shape: TypeSchema): ObjectSchema[] => [
  ...('fields' in shape ? [shape] : []),
  ...getChildSchemas(shape).flatMap(collectObjects),
];

const isIdentifiedByName = ({ fields }: ObjectSchema): boolean =>
  fields.some(({ name }) => name === 'name') && !fields.some(({ name }) => isIdName(toWords(name)));

/** Returns the nouns of records and of types that have a `<noun>Name` but no `<noun>Id` field. */
const getKeyNouns = memoize((table: SchemaTable): { ofRecords: Set<string>; ofTypes: string[] } => {
  const objects = Object.values(table).flatMap(collectObjects);
  const fields = objects.flatMap((object) => object.fields);
  const fieldWords = new Set(fields.map(({ name }) => toWords(name)));
  const recordNouns = fields
    .filter(({ shape }) => isRecordWithoutIds(shape, table))
    .flatMap(({ name }) => toWords(name).split(' '));
  const typeNouns = objects.filter(isIdentifiedByName).map(({ name = '' }) => toWords(name));
  const isKeyNoun = (noun: string): boolean =>
    fieldWords.has(`${noun} name`) &&
    !fieldWords.has(`${noun} id`) &&
    !NAME_QUALIFIER.test(noun) &&
    !findCategoryByName(noun);
  return {
    ofRecords: new Set(recordNouns.filter(isKeyNoun)),
    ofTypes: [...new Set(typeNouns.filter(isKeyNoun))],
  };
});

/** Returns the noun whose names are the keys of the record at `context`, if there is one. */
export function findKeyNoun(
  shape: TypeSchema,
  { run, words }: GenerationContext,
): string | undefined {
  if (!isRecordWithoutIds(shape, run.table)) return undefined;
  return words.split(' ').find((word) => getKeyNouns(run.table).ofRecords.has(word));
}

export function formatKeyName(noun: string, index: number): string {
  const round = Math.floor(index / ATTRIBUTES.length);
  return `${ATTRIBUTES[index % ATTRIBUTES.length]} ${noun}${round > 0 ? ` ${round + 1}` : ''}`;
}

/** Returns `custom field` for `customFieldName` or `missingCustomFields`, if they refer to a type by name. */
export function findReferencedTypeNoun({ run, words }: GenerationContext): string | undefined {
  return getKeyNouns(run.table).ofTypes.find((noun) =>
    ` ${words.replace(/ name$/, '')}`.endsWith(` ${noun}`),
  );
}

/** Returns a generator for a name by which objects are looked up, or for a field that refers to one. */
export function findKeyNameGenerator(context: GenerationContext): TextGenerator | undefined {
  const { run, words, owner } = context;
  const { ofRecords, ofTypes } = getKeyNouns(run.table);
  const ownNoun = words === 'name' ? toWords(owner?.typeName ?? '') : '';
  if (ofTypes.includes(ownNoun)) return ({ index }) => formatKeyName(ownNoun, index);
  const typeNoun = findReferencedTypeNoun(context);
  if (typeNoun) return ({ index }) => formatKeyName(typeNoun, index % SHARED_NAME_COUNT);
  const noun = words.replace(/ name$/, '');
  if (noun === words || !ofRecords.has(noun)) return undefined;
  return ({ index }) =>
    formatKeyName(noun, !owner || owner.words === noun ? index : index % SHARED_NAME_COUNT);
}

/** The keys of `volunteers: Record<string, Status>` are the ids of people. */
export const isKeyedByPeople = (shape: TypeSchema, { words, run }: GenerationContext): boolean =>
  findCategoryByName(words) === PERSON && isRecordWithoutIds(shape, run.table);
