import { getClassName, getValueKind, countChildren } from '../values';
import { getUnionOptions, resolveSchema } from './resolve';
import type { Field, ResolvedSchema, TypeSchema, SchemaTable, RootSchema } from './type-schema';

const MAX_LISTED_COUNT = 8;
const MAX_STRING_LENGTH = 40;

function joinTruncated(parts: string[], separator: string): string {
  return (
    parts.length > MAX_LISTED_COUNT ? [...parts.slice(0, MAX_LISTED_COUNT), '…'] : parts
  ).join(separator);
}

/**
 * Whether to print the structure instead of the name: `Status` does not show the allowed values.
 */
const shouldExpandName = (shape: ResolvedSchema, table: SchemaTable): boolean =>
  getUnionOptions(shape, table).every((option) => !('fields' in option)) &&
  shape.kind !== 'function';

/** Prints a schema as one line of TypeScript: `Invoice[] | null`. */
export function describeSchema({ shape: root, table }: RootSchema): string {
  function printSchema(unresolved: TypeSchema, depth: number): string {
    const shape = resolveSchema(unresolved, table);
    if (shape.name && (depth > 0 || !shouldExpandName(shape, table))) return shape.name;
    const printChild = (part: TypeSchema): string =>
      depth < 2 ? printSchema(part, depth + 1) : '…';
    const printField = ({ name, optional, shape: part }: Field): string =>
      `${name}${optional ? '?' : ''}: ${printChild(part)}`;
    switch (shape.kind) {
      case 'literal':
        return JSON.stringify(shape.value);
      case 'string': {
        const parts = shape.template?.map((at) =>
          typeof at === 'string' ? at : `\${${printChild(at)}}`,
        );
        return parts ? `\`${parts.join('')}\`` : 'string';
      }
      case 'date':
        return 'Date';
      case 'element':
        return 'ReactNode';
      case 'array': {
        const item = printChild(shape.item);
        return /^[^{<[]* (\||=>) /.test(item) ? `(${item})[]` : `${item}[]`;
      }
      case 'set':
        return `Set<${printChild(shape.item)}>`;
      case 'map':
      case 'record':
        return `${shape.kind === 'map' ? 'Map' : 'Record'}<${printChild(shape.key)}, ${printChild(shape.value)}>`;
      case 'tuple': {
        const items = shape.items.map(
          (item) => printChild(item.shape) + (item.optional ? '?' : ''),
        );
        return `[${joinTruncated(shape.rest ? [...items, `...${printChild(shape.rest)}[]`] : items, ', ')}]`;
      }
      case 'object':
      case 'instance':
        return shape.fields.length > 0
          ? `{ ${joinTruncated(shape.fields.map(printField), '; ')} }`
          : '{}';
      case 'union':
        return joinTruncated(
          [...new Set(getUnionOptions(shape, table).map((at) => printSchema(at, depth)))],
          ' | ',
        );
      case 'function': {
        const result = shape.async
          ? `Promise<${printChild(shape.result)}>`
          : printChild(shape.result);
        return `(${joinTruncated((shape.parameters ?? []).map(printField), ', ')}) => ${result}`;
      }
      case 'promise':
        return `Promise<${printChild(shape.value)}>`;
      default:
        return shape.kind;
    }
  }

  return printSchema(root, 0);
}

/** Describes `value` for an error message: `the string "42000"`. */
export function describeValue(value: unknown): string {
  const kind = getValueKind(value);
  switch (kind) {
    case 'string': {
      const text = value as string;
      const shown = text.length > MAX_STRING_LENGTH ? `${text.slice(0, MAX_STRING_LENGTH)}…` : text;
      return `the string ${JSON.stringify(shown)}`;
    }
    case 'number':
    case 'bigint':
      return `the ${kind} ${String(value)}`;
    case 'array':
      return `an array of ${countChildren(value)}`;
    case 'instance':
      return `an instance of ${getClassName(value as object).replace(/^class /, '')}`;
    case 'object':
      return 'an object';
    case 'element':
      return 'a React element';
    case 'map':
    case 'set':
    case 'date':
      return `a ${getClassName(value as object)}`;
    case 'function':
    case 'symbol':
      return `a ${kind}`;
    default:
      return String(value);
  }
}
