import { getChildSchemas, resolveSchema, type TypeSchema, type SchemaTable } from '../../../schema';

function printSegment(outer: TypeSchema, inner: TypeSchema): string {
  const field = 'fields' in outer && outer.fields.find(({ shape }) => shape === inner);
  if (field) return `.${field.name}`;
  if (outer.kind === 'function') return '()';
  return outer.kind === 'union' || outer.kind === 'promise' ? '' : '[]';
}

/** Creates a function that returns the path to the nearest unresolved type in a schema. */
export function createUnresolvedFinder(
  table: SchemaTable,
): (shape: TypeSchema) => string | undefined {
  const resolvedSchemas = new Set<TypeSchema>();
  return (start) => {
    const paths = new Map<TypeSchema, string>([[resolveSchema(start, table), '']]);
    for (const [shape, path] of paths) {
      if (shape.kind === 'unknown' && shape.reason === 'unresolved') return path;
      for (const part of getChildSchemas(shape)) {
        const inner = resolveSchema(part, table);
        if (!resolvedSchemas.has(inner) && !paths.has(inner))
          paths.set(inner, path + printSegment(shape, part));
      }
    }
    for (const shape of paths.keys()) resolvedSchemas.add(shape);
    return undefined;
  };
}

/** Returns the reason that a node's type is uninformative, if it is. */
export function describeUninformativeType(
  shape: TypeSchema,
  table: SchemaTable,
): string | undefined {
  const whole = resolveSchema(shape, table);
  const hint = 'so give it a type argument';
  if (whole.kind === 'unknown' && whole.reason === 'unresolved') return 'its type did not resolve';
  if (whole.kind === 'unknown' && whole.reason === 'any')
    return `its type is any, unknown or {}, ${hint}`;
  if (whole.kind === 'null' || whole.kind === 'undefined')
    return `its type is only ${whole.kind}, ${hint}`;
  const item = whole.kind === 'array' ? whole.item : whole;
  if (item.kind !== 'unknown' || item.reason !== 'never') return undefined;
  return `its type is ${item === whole ? 'never' : 'never[]'}, ${hint}`;
}
