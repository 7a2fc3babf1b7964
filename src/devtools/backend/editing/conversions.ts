import {
  describeSchema,
  matchesSchema,
  findDiscriminant,
  getDiscriminantValues,
  type ResolvedSchema,
} from '../../../schema';
import {
  getChildren,
  isCloneableInstance,
  isPlainObject,
  getValueKind,
  setOwnValue,
  type ValueKind,
} from '../../../values';
import { generateForCursor } from './generating';
import type { ValueCursor } from './value-cursor';

/** A conversion of the current value to another kind that its type allows. */
export interface Conversion {
  label: string;
  convert: () => unknown;
}

const isScalar = (value: unknown): boolean =>
  ['string', 'number', 'boolean'].includes(typeof value);

const UNTYPED_CONVERSIONS: [ValueKind, label: string, make: (present: unknown) => unknown][] = [
  ['string', 'Text', (present) => (isScalar(present) ? String(present) : '')],
  ['number', 'Number', (present) => (isScalar(present) && Number(present)) || 0],
  ['boolean', 'Boolean', (present) => present === 'true' || present === 1],
  [
    'date',
    'Date',
    (present) => new Date(Date.parse(isScalar(present) ? String(present) : '') || Date.now()),
  ],
  ['array', 'List', (present) => (present == null ? [] : [present])],
  ['object', 'Object', () => ({})],
  ['null', 'null', () => null],
];

/** Generates a value of `option`, keeping the current fields that are valid for `option`. */
function convertToOption(cursor: ValueCursor, option: ResolvedSchema): unknown {
  const converted = generateForCursor(cursor, { type: { shape: option, table: cursor.table } });
  if (!isPlainObject(converted) || !isPlainObject(cursor.value) || !('fields' in option))
    return converted;
  for (const { segment: step, value } of getChildren(cursor.value)) {
    const field = option.fields.find(({ name }) => name === step);
    if (field && matchesSchema(value, { shape: field.shape, table: cursor.table })) {
      setOwnValue(converted, field.name, value);
    }
  }
  return converted;
}

/**
 * Converts a discriminated union to the case whose `field` is `tag`. Returns `undefined` if the
 * case is unchanged.
 */
export function convertToUnionCase(cursor: ValueCursor, field: string, tag: unknown): unknown {
  const option = cursor.options.find((each) =>
    getDiscriminantValues(each, field, cursor.table)?.includes(tag),
  );
  if (!option || option === cursor.option || isCloneableInstance(cursor.value)) return undefined;
  const converted = convertToOption(cursor, option);
  if (isPlainObject(converted)) setOwnValue(converted, field, tag);
  return converted;
}

/** Lists the other options of the union type, or all basic kinds if the type is unknown. */
export function getConversions(cursor: ValueCursor): Conversion[] {
  const { type, value, table } = cursor;
  if (!type) {
    const others = UNTYPED_CONVERSIONS.filter(([kind]) => kind !== getValueKind(value));
    return others.map(([, label, convertValue]) => ({ label, convert: () => convertValue(value) }));
  }
  const tag = findDiscriminant(type.shape, table);
  const kinds = cursor.options
    .filter((option) => option !== cursor.option && option.kind !== 'literal')
    .map((option) => ({
      label:
        (tag && getDiscriminantValues(option, tag, table)?.join(', ')) ||
        describeSchema({ shape: option, table }),
      convert: () => convertToOption(cursor, option),
    }));
  return [...new Map(kinds.map((kind) => [kind.label, kind])).values()];
}
