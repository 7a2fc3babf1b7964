import { getChildren, isPlaceholder, getValueKind, getOwnValue, type Child } from '../values';
import { getUnionOptions, resolveSchema, findDiscriminant, getDiscriminantValues } from './resolve';
import type {
  Field,
  ObjectSchema,
  ResolvedSchema,
  TypeSchema,
  SchemaTable,
  StringSchema,
} from './type-schema';
import { getChildSchema } from './child-schema';

/** A child of a value, with its expected schema. */
export interface TypedChild extends Child {
  shape: TypeSchema;
  field?: Field;
}

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The template's regular expression backtracks, so longer strings are accepted unchecked. */
const MAX_TEMPLATE_INPUT_LENGTH = 200;

function matchesTemplate(text: string, { template }: StringSchema, table: SchemaTable): boolean {
  if (!template || text.length > MAX_TEMPLATE_INPUT_LENGTH) return true;
  const parts = template.map((part) => {
    if (typeof part === 'string') return escapeRegExp(part);
    const { kind } = resolveSchema(part, table);
    if (kind === 'bigint') return '-?\\d+';
    return kind === 'number' ? '[-+.\\d][-+.\\da-fA-Fxob]*' : '.*';
  });
  return new RegExp(`^${parts.join('')}$`, 's').test(text);
}

/** Whether `value` has the kind that `shape` requires. Children are not checked. */
export function matchesKind(value: unknown, shape: ResolvedSchema, table: SchemaTable): boolean {
  if (isPlaceholder(value)) return true;
  const kind = getValueKind(value);
  switch (shape.kind) {
    case 'unknown':
      return true;
    case 'literal':
      return value === shape.value;
    case 'string':
      return typeof value === 'string' && matchesTemplate(value, shape, table);
    case 'element':
      return kind !== 'object' && kind !== 'date' && kind !== 'map';
    case 'function':
      // `memo` and `forwardRef` return objects, and an `ElementType` may be a tag name.
      return (
        kind === 'function' ||
        (!!shape.isComponent && ['object', 'element', 'string'].includes(kind))
      );
    case 'promise':
      return typeof (value as { then?: unknown } | null)?.then === 'function';
    case 'tuple': {
      if (kind !== 'array') return false;
      const { length } = value as unknown[];
      const isLongEnough = shape.items.slice(length).every((item) => item.optional);
      const hasTrailingItems =
        !shape.trailingItems || length >= shape.items.length + shape.trailingItems.length;
      return isLongEnough && hasTrailingItems && (length <= shape.items.length || !!shape.rest);
    }
    case 'object':
      if (shape.fields.length === 0 && !shape.rest) return value !== null && value !== undefined;
      return ['object', 'instance', 'temporal', 'function', 'element'].includes(kind);
    case 'instance':
      if (kind === 'object') return shape.fields.length > 0;
      return typeof value === 'function' || (typeof value === 'object' && value !== null);
    case 'record':
      return kind === 'object' || kind === 'instance';
    case 'array':
    case 'set':
    case 'map':
    case 'date':
      // An instance may be a subclass, or a library's read-only or observable wrapper.
      return kind === shape.kind || kind === 'instance';
    default:
      return kind === shape.kind;
  }
}

function readProperty(object: object, name: string): unknown {
  try {
    return (object as Record<string, unknown>)[name];
  } catch {
    return undefined;
  }
}

const BATCH_SIZE = 1000;

/** Iterates in batches, because an array may have millions of items. */
function* iterateChildren(value: unknown): Iterable<Child> {
  if (!Array.isArray(value)) return yield* getChildren(value);
  for (let start = 0; start < value.length; start += BATCH_SIZE) {
    yield* getChildren(value, start, start + BATCH_SIZE);
  }
}

function* iterateTypedFields(object: object, { fields, rest }: ObjectSchema): Iterable<TypedChild> {
  for (const field of fields) {
    const { name, shape, optional } = field;
    // Read own properties only, so that an absent optional `constructor` is not the inherited one.
    const value = optional ? getOwnValue(object, name) : readProperty(object, name);
    yield { segment: name, key: name, value, shape, field };
  }
  if (!rest) return;
  for (const child of getChildren(object)) {
    if (!fields.some(({ name }) => name === child.key)) yield { ...child, shape: rest };
  }
}

/**
 * Yields the children of `value` for which `shape` has a schema. Class instances are not entered.
 */
export function* iterateTypedChildren(value: unknown, shape: ResolvedSchema): Iterable<TypedChild> {
  if ('fields' in shape) {
    if (getValueKind(value) === 'object') yield* iterateTypedFields(value as object, shape);
    return;
  }
  if (!('item' in shape || 'items' in shape || 'key' in shape)) return;
  const trailingItems = (shape.kind === 'tuple' && shape.trailingItems) || [];
  const trailingStart = Array.isArray(value) ? value.length - trailingItems.length : 0;
  let index = 0;
  for (const child of iterateChildren(value)) {
    if (shape.kind === 'map') {
      yield { segment: { key: index }, key: child.key, value: child.key, shape: shape.key };
    }
    const trailingItem = trailingItems[index++ - trailingStart];
    yield {
      ...child,
      ...(trailingItem ? { shape: trailingItem.shape } : getChildSchema(shape, child.segment)!),
    };
  }
}

export const isOmitted = ({ field, value }: TypedChild): boolean =>
  !!field?.optional && value === undefined;

/** Returns the options of `shape` that match the kind of `value` and its discriminant, if any. */
export function findCandidateOptions(
  value: unknown,
  shape: TypeSchema,
  table: SchemaTable,
): ResolvedSchema[] {
  const options = getUnionOptions(shape, table).filter((option) =>
    matchesKind(value, option, table),
  );
  const tag =
    options.length > 1 && getValueKind(value) === 'object' && findDiscriminant(shape, table);
  if (!tag) return options;
  const found = readProperty(value as object, tag);
  return options.filter(
    (option) => getDiscriminantValues(option, tag, table)?.includes(found) ?? true,
  );
}
