import { isPlainObject } from '../values';
import { getChildSchemas } from './resolve';
import type { TypeSchema } from './type-schema';
import type { TypesFile } from './types-file';

/** The keys that each kind of schema requires, by the `typeof` of their value. */
const REQUIRED_KEYS: Record<TypeSchema['kind'], Record<string, string>> = {
  ...{ string: {}, number: {}, bigint: {}, boolean: {}, null: {}, undefined: {} },
  ...{ date: {}, element: {}, unknown: {}, literal: {} },
  array: { item: 'object' },
  set: { item: 'object' },
  tuple: { items: 'array' },
  object: { fields: 'array' },
  instance: { fields: 'array' },
  record: { key: 'object', value: 'object' },
  map: { key: 'object', value: 'object' },
  union: { options: 'array' },
  function: { result: 'object' },
  promise: { value: 'object' },
  ref: { id: 'string' },
};

const getJsonType = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);

function describeOwnDefect(schema: TypeSchema, { shapes }: TypesFile): string | undefined {
  if (!isPlainObject(schema)) return 'is not an object';
  if (!Object.keys(REQUIRED_KEYS).includes(schema.kind)) {
    return `has the unknown kind ${JSON.stringify(schema.kind)}`;
  }
  const missing = Object.entries(REQUIRED_KEYS[schema.kind]).find(
    ([key, type]) => getJsonType(schema[key]) !== type,
  );
  if (missing) return `has no valid "${missing[0]}"`;
  const isDangling = schema.kind === 'ref' && !isPlainObject(shapes[schema.id]);
  return isDangling ? `refers to the missing shape "${schema.id}"` : undefined;
}

function findSchemaDefect(root: TypeSchema, rootPath: string, file: TypesFile): string | undefined {
  const queue: [TypeSchema, string][] = [[root, rootPath]];
  for (const [schema, path] of queue) {
    const defect = describeOwnDefect(schema, file);
    if (defect) return `the type of ${path} ${defect}`;
    const fields = 'fields' in schema ? schema.fields : [];
    // The schemas of `fields` come first among the children.
    getChildSchemas(schema).forEach((child, index) => {
      queue.push([child, index < fields.length ? `${path}.${fields[index].name}` : path]);
    });
  }
  return undefined;
}

/** Returns a clause that describes the first structural error in `file`, if it has one. */
export function findTypesFileDefect(file: TypesFile): string | undefined {
  const { nodes, components = [], requests = [], shapes } = file;
  if (![nodes, components, requests].every(Array.isArray) || !isPlainObject(shapes)) {
    return '"nodes", "components" and "requests" must be arrays, and "shapes" an object';
  }
  try {
    const roots = [
      ...nodes.flatMap(({ key, shape, parameter }) => [
        [key, shape],
        ...(parameter ? [[key, parameter]] : []),
      ]),
      ...components.map(({ name, props }) => [name, props]),
      ...requests.map(({ path, shape }) => [path, shape]),
      ...Object.entries(shapes),
    ] as [unknown, TypeSchema][];
    for (const [name, schema] of roots) {
      if (typeof name !== 'string') return 'an entry has no "key", "name" or "path"';
      const defect = findSchemaDefect(schema, name, file);
      if (defect) return defect;
    }
    return undefined;
  } catch {
    return 'a list has an entry that is not an object';
  }
}
