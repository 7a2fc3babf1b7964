import { getChildren, getClassName, getValueKind } from '../values';
import { isNullish, getUnionOptions } from './resolve';
import type { Field, TypeSchema, RootSchema } from './type-schema';

const ANY: TypeSchema = { kind: 'unknown', reason: 'any' };
const MAX_DEPTH = 8;
const MAX_SAMPLES = 30;
/** An object with more keys than this is treated as a record. */
const MAX_FIELDS = 100;
const MAX_SCHEMA_COUNT = 2000;
const MAX_EXAMPLE_LENGTH = 80;

const isAsync = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object AsyncFunction]';

/** Whether `object` is keyed by ids, such as `17` or a UUID. */
function isRecord(object: object): boolean {
  const keys = Object.keys(object);
  return (
    keys.length > MAX_FIELDS || (keys.length > 0 && keys.every((key) => /^\d|\d.*\d.*\d/.test(key)))
  );
}

const sampleChildren = (containers: unknown[]): { key: unknown; value: unknown }[] =>
  containers.flatMap((container) => getChildren(container, 0, MAX_SAMPLES)).slice(0, MAX_SAMPLES);

/**
 * Repeated short strings, such as a status, become `suggestions`: no other value is known to be
 * valid.
 */
function inferStringSchema(texts: string[]): TypeSchema {
  const distinct = [...new Set(texts)];
  const isChoice =
    distinct.length < texts.length && distinct.every((text) => /^[\w-]{1,20}$/.test(text));
  return isChoice ? { kind: 'string', suggestions: distinct } : { kind: 'string' };
}

function pickExample(values: unknown[]): string | undefined {
  const example = values.find((value) => ['string', 'number'].includes(typeof value) && value);
  const text = example === undefined ? undefined : JSON.stringify(example);
  // A sentence as `example` would be repeated verbatim, while the field name gives varied text.
  return text && text.length <= MAX_EXAMPLE_LENGTH && !/[a-z] [a-z]/i.test(text) ? text : undefined;
}

/** Infers a schema from `root`, for a node whose declared type is missing or uninformative. */
export function inferSchema(root: unknown): RootSchema {
  let count = 0;

  function inferFields(objects: object[], depth: number): Field[] {
    const byName = new Map<string, unknown[]>();
    for (const { key, value } of objects.flatMap((object) => getChildren(object))) {
      if (!byName.get(key as string)?.push(value)) byName.set(key as string, [value]);
    }
    return Array.from(byName, ([name, values]) => {
      const example = pickExample(values);
      return {
        name,
        shape: inferUnion(values, depth),
        ...(values.length < objects.length && { optional: true }),
        ...(example !== undefined && { example }),
      };
    });
  }

  /** All `values` have the same kind. */
  function inferSingleKind(values: unknown[], depth: number): TypeSchema {
    const [first] = values;
    const kind = getValueKind(first);
    const inferChildSchema = (part: 'key' | 'value'): TypeSchema =>
      inferUnion(
        sampleChildren(values).map((child) => child[part]),
        depth + 1,
      );
    switch (kind) {
      case 'string':
        return inferStringSchema(values as string[]);
      case 'array':
      case 'set':
        return { kind, item: inferChildSchema('value') };
      case 'map':
        return { kind, key: inferChildSchema('key'), value: inferChildSchema('value') };
      case 'object':
        return values.some((value) => isRecord(value as object))
          ? { kind: 'record', key: { kind: 'string' }, value: inferChildSchema('value') }
          : { kind, fields: inferFields(values as object[], depth + 1) };
      case 'function':
        return { kind, result: ANY, async: isAsync(first) };
      case 'instance':
      case 'temporal':
        return {
          kind: 'instance',
          name: getClassName(first as object).replace(/^class /, ''),
          fields: [],
        };
      case 'symbol':
        return { kind: 'unknown', reason: 'unsupported' };
      default:
        return { kind };
    }
  }

  function inferUnion(values: unknown[], depth: number): TypeSchema {
    if (values.length === 0) return { kind: 'unknown', reason: 'never' };
    if (depth > MAX_DEPTH || ++count > MAX_SCHEMA_COUNT)
      return { kind: 'unknown', reason: 'limit' };
    const kinds = [...new Set(values.map(getValueKind))];
    const options = kinds.map((kind) =>
      inferSingleKind(
        values.filter((value) => getValueKind(value) === kind),
        depth,
      ),
    );
    // A null sample does not reveal the non-null type.
    if (options.every(isNullish)) return ANY;
    return options.length === 1 ? options[0] : { kind: 'union', options };
  }

  return { shape: inferUnion([root], 0), table: {} };
}

/** Whether a schema has no usable structure, as for `default: null` and `default: []`. */
export function isUninformative({ shape, table }: RootSchema): boolean {
  const isBlank = (part: TypeSchema): boolean =>
    getUnionOptions(part, table).every((option) => option.kind === 'unknown' || isNullish(option));
  return getUnionOptions(shape, table).every((option) => {
    if ('item' in option) return isBlank(option.item);
    if ('key' in option) return isBlank(option.value);
    return option.kind === 'object' ? option.fields.length === 0 && !option.rest : isBlank(option);
  });
}
