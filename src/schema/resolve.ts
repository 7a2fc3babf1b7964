import type { Field, ResolvedSchema, TypeSchema, SchemaTable } from './type-schema';

const UNRESOLVED: ResolvedSchema = { kind: 'unknown', reason: 'unresolved' };
/** Bounds cycles that consist only of references. */
const MAX_REFERENCE_DEPTH = 32;

const optionsCache = new WeakMap<
  ResolvedSchema,
  { table: SchemaTable; options: ResolvedSchema[] }
>();

/** Follows references. A dangling reference resolves to an unknown schema. */
export function resolveSchema(shape: TypeSchema, table: SchemaTable): ResolvedSchema {
  let current: TypeSchema | undefined = shape;
  for (let hops = 0; current?.kind === 'ref' && hops < MAX_REFERENCE_DEPTH; hops++) {
    current = Object.prototype.hasOwnProperty.call(table, current.id)
      ? table[current.id]
      : undefined;
  }
  return current && current.kind !== 'ref' ? current : UNRESOLVED;
}

/** Returns the flattened options of a union. Any other schema is its own single option. */
export function getUnionOptions(shape: TypeSchema, table: SchemaTable): ResolvedSchema[] {
  const only = resolveSchema(shape, table);
  if (only.kind !== 'union') return [only];
  const cached = optionsCache.get(only);
  if (cached?.table === table) return cached.options;
  const seen = new Set<ResolvedSchema>();
  const visitOption = (option: TypeSchema): void => {
    const resolved = resolveSchema(option, table);
    if (seen.has(resolved)) return;
    seen.add(resolved);
    if (resolved.kind === 'union') resolved.options.forEach(visitOption);
  };
  visitOption(shape);
  const options = [...seen].filter((option) => option.kind !== 'union');
  optionsCache.set(only, { table, options });
  return options;
}

export const isNullish = (shape: TypeSchema): boolean =>
  shape.kind === 'null' || shape.kind === 'undefined';

export function findField(shape: TypeSchema, name: string): Field | undefined {
  return 'fields' in shape ? shape.fields.find((field) => field.name === name) : undefined;
}

/** Returns the literal values of field `name` in `option`, if that field allows only literals. */
export function getDiscriminantValues(
  option: TypeSchema,
  name: string,
  table: SchemaTable,
): unknown[] | undefined {
  const field = findField(resolveSchema(option, table), name);
  if (!field || field.optional) return undefined;
  const options = getUnionOptions(field.shape, table);
  const values = options.flatMap((each) => (each.kind === 'literal' ? [each.value] : []));
  return values.length === options.length ? values : undefined;
}

/** Returns the name of the discriminant field of `union`, if it has one. */
export function findDiscriminant(union: TypeSchema, table: SchemaTable): string | undefined {
  const cases = getUnionOptions(union, table).filter((option) => 'fields' in option);
  if (cases.length < 2) return undefined;
  const isDiscriminant = ({ name }: Field): boolean => {
    const values = cases.flatMap(
      (option) => getDiscriminantValues(option, name, table) ?? [undefined],
    );
    return !values.includes(undefined) && new Set(values).size === values.length;
  };
  return cases[0].fields.find(isDiscriminant)?.name;
}

/** Returns the schemas directly nested in `shape`. */
export function getChildSchemas(shape: TypeSchema): TypeSchema[] {
  const getFieldSchemas = (fields: Field[] = []): TypeSchema[] =>
    fields.map((field) => field.shape);
  switch (shape.kind) {
    case 'array':
    case 'set':
      return [shape.item];
    case 'tuple':
      return getFieldSchemas(shape.items).concat(
        shape.rest ?? [],
        getFieldSchemas(shape.trailingItems),
      );
    case 'object':
    case 'instance':
      return getFieldSchemas(shape.fields).concat(
        shape.rest ?? [],
        shape.subclasses ?? [],
        shape.typeArguments ?? [],
        getFieldSchemas(shape.constructorParameters),
      );
    case 'record':
    case 'map':
      return [shape.key, shape.value];
    case 'union':
      return shape.options;
    case 'function':
      return [...getFieldSchemas(shape.parameters), shape.result];
    case 'promise':
      return [shape.value];
    case 'string':
      return (shape.template ?? []).filter((part) => typeof part !== 'string');
    default:
      return [];
  }
}
