import { getUnionOptions, type Field, type ObjectSchema, type SchemaTable } from '../schema';
import { isUiState } from './data-atoms';
import { getReferenceKeys, toKind } from './linking/entity-keys';
import type { Catalog } from './linking/types';
import { isIdName } from './rules/ids';
import { isVisibilityFlag } from './rules/status-flags';
import { toWords } from './words';

/** Whether the prop holds one of the state's entities, a list of them, or the id of one. */
function isEntityProp({ name, shape }: Field, table: SchemaTable, catalog: Catalog): boolean {
  const words = toWords(name);
  if (isUiState(words, { shape, table })) return false;
  const keys = getUnionOptions(shape, table)
    .flatMap((option) => ('item' in option ? getUnionOptions(option.item, table) : option))
    .flatMap((option) => {
      if ('fields' in option) return `type:${toKind(toWords(option.name ?? name))}`;
      return isIdName(words) ? getReferenceKeys(words) : [];
    });
  return keys.some((key) => catalog.findGroup(key));
}

/**
 * Returns the optional props without which a component usually renders nothing: a flag such as
 * `open`, and the entity that it displays. A name in `providedProps` is never returned.
 */
export function selectOptionalProps(
  componentName: string,
  { fields }: ObjectSchema,
  providedProps: object,
  table: SchemaTable,
  catalog: Catalog,
): Field[] {
  const isProvided = ({ name }: Field): boolean => Object.hasOwn(providedProps, name);
  const isInComponentName = ({ name }: Field): boolean =>
    ` ${toWords(componentName)} `.includes(` ${toWords(name).replace(/ id$/, '')} `);
  const flags = fields.filter(
    ({ name, shape }) =>
      isVisibilityFlag(toWords(name)) &&
      getUnionOptions(shape, table).some(({ kind }) => kind === 'boolean'),
  );
  // A lookup in the catalog may generate a node, so required props are tested only if they matter.
  const isEntity = (field: Field): boolean => isEntityProp(field, table, catalog);
  const entityProps = fields.some((field) => field.optional && isEntity(field))
    ? fields.filter(isEntity)
    : [];
  // `user` and `userId` are alternatives, so at most one prop of each group gets a value.
  const named = entityProps.filter(isInComponentName);
  return [flags, named.length > 0 ? named : entityProps].flatMap((alternatives) =>
    alternatives.every((field) => field.optional && !isProvided(field))
      ? alternatives.slice(0, 1)
      : [],
  );
}
