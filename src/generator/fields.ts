import { getUnionOptions, type Field, type ObjectSchema, type SchemaTable } from '../schema';
import { getChildren, getOwnValue, getValueKind, setOwnValue } from '../values';
import { memoize } from './memoize';

/** Properties that GraphQL and protobuf code generators declare, but that data does not have. */
const TYPE_ONLY_FIELD = /^( \$|\$unknown$)/;

function getOwnFields(
  shape: Field['shape'],
  table: SchemaTable,
  visited: Set<ObjectSchema>,
): Field[] {
  const object = getUnionOptions(shape, table).find((option) => 'fields' in option);
  if (!object || visited.has(object)) return [];
  visited.add(object);
  return object.fields.flatMap((field) => {
    if (field.name !== ' $fragmentRefs')
      return field.optional && TYPE_ONLY_FIELD.test(field.name) ? [] : [field];
    const fragments = getOwnFields(field.shape, table, visited);
    return fragments.flatMap((fragment) => getOwnFields(fragment.shape, table, visited));
  });
}

/**
 * Returns the fields that a value of `shape` has at run time. Those of masked GraphQL fragments
 * are inlined, so a name can occur more than once.
 */
export const getFields = memoize((shape: ObjectSchema, table: SchemaTable) =>
  getOwnFields(shape, table, new Set()),
);

/** Adds to `target` what another selection of the same field has and `target` lacks. */
export function mergeSelection(target: unknown, selection: unknown): void {
  const kind = getValueKind(target);
  if (
    (kind !== 'object' && kind !== 'array') ||
    kind !== getValueKind(selection) ||
    target === selection
  )
    return;
  for (const { key, value } of getChildren(selection)) {
    const name = String(key);
    if (Object.hasOwn(target as object, name))
      mergeSelection(getOwnValue(target as object, name), value);
    else if (kind === 'object') setOwnValue(target as object, name, value);
  }
}
