import {
  findClass,
  findField,
  getUnionOptions,
  resolveSchema,
  type ObjectSchema,
  type ResolvedSchema,
  type SchemaTable,
  type TypeSchema,
} from '../../schema';
import { getChildren, getOwnValue, getValueKind } from '../../values';
import { isIdName } from '../rules/ids';
import {
  getChildWords,
  getObjectKeys,
  getReferenceKeys,
  toKind,
  type ObjectKeys,
} from './entity-keys';
import type { Entity } from './entity-group';

const MAX_DEPTH = 24;
const MAX_ITEM_COUNT = 1000;
const UNKNOWN: TypeSchema = { kind: 'unknown', reason: 'any' };

type EnclosingIds = Entity['enclosingIds'];

/** Where a nested value is within the indexed one. */
interface Position {
  words: string;
  listDepth: number;
  depth: number;
  isItem: boolean;
  parent: object | undefined;
  enclosingIds: EnclosingIds;
}

export interface ValueVisitor {
  /** Called for each object and collection, parents first. */
  onContainer?(container: object, parent: object | undefined): void;
  onEntity(key: string, entity: Entity): void;
  /** Called with the keys of `getSampleKeys`. */
  onString?(keys: string[], text: string): void;
}

/** Returns the keys under which a string's format is learned, most specific first. */
export function getSampleKeys(alias?: string, typeName?: string, fieldName?: string): string[] {
  const keys = [
    typeName && fieldName && `${typeName}.${fieldName}`,
    alias,
    fieldName && `.${fieldName}`,
  ];
  return keys.filter((key) => !!key) as string[];
}

/** A shallow test, because validating each nested object against each option is quadratic. */
function isLikelyOption(value: object, option: ObjectSchema, table: SchemaTable): boolean {
  const Class = findClass(option);
  if (Class) return value instanceof Class;
  return option.fields.every(({ name, shape, optional }) => {
    const resolved = resolveSchema(shape, table);
    return resolved.kind === 'literal'
      ? getOwnValue(value, name) === resolved.value
      : optional || name in value;
  });
}

function selectOption(
  value: unknown,
  shape: TypeSchema,
  table: SchemaTable,
): ResolvedSchema | undefined {
  const kind = getValueKind(value);
  const options = getUnionOptions(shape, table);
  if (kind !== 'object' && kind !== 'instance')
    return options.find((option) => option.kind === kind);
  const objects = options.flatMap((option) =>
    'fields' in option
      ? [
          ...(option.subclasses ?? []).map((each) => resolveSchema(each, table) as ObjectSchema),
          option,
        ]
      : [],
  );
  if (objects.length < 2) return objects[0] ?? options.find((option) => option.kind === 'record');
  return objects.find((option) => isLikelyOption(value as object, option, table)) ?? objects[0];
}

/** Returns the items of a collection, including Immutable.js's, with their schema. */
function getItems(
  value: object,
  option: ResolvedSchema | undefined,
): [unknown[], TypeSchema] | undefined {
  if (option?.kind === 'tuple') return undefined;
  if ('toSeq' in value && 'size' in value) {
    const items = (value as unknown as Map<unknown, unknown>).values();
    return [
      Array.from(items),
      (option as ObjectSchema | undefined)?.typeArguments?.at(-1) ?? UNKNOWN,
    ];
  }
  if (option?.kind !== 'record' && !['array', 'set', 'map'].includes(getValueKind(value)))
    return undefined;
  const items = getChildren(value, 0, MAX_ITEM_COUNT).map((child) => child.value);
  return [
    items,
    option && 'item' in option ? option.item : option && 'key' in option ? option.value : UNKNOWN,
  ];
}

/** Reports the entities and strings in `root`, whose node or field is called `rootWords`. */
export function indexValue(
  root: unknown,
  { shape: rootShape = UNKNOWN, table = {} }: { shape?: TypeSchema; table?: SchemaTable },
  rootWords: string,
  visitor: ValueVisitor,
): void {
  const visited = new Set<object>();
  const keysCache = new Map<string, ObjectKeys>();

  /** Returns the `enclosingIds` of the object's children. */
  function reportObject(
    value: object,
    typeNames: string[],
    { words, listDepth, isItem, enclosingIds }: Position,
  ): EnclosingIds {
    const fieldNames = Object.keys(value);
    const cacheKey = [...typeNames, words, ...fieldNames].join();
    if (!keysCache.has(cacheKey))
      keysCache.set(cacheKey, getObjectKeys(typeNames, words, fieldNames));
    const { keys, idField } = keysCache.get(cacheKey)!;
    const childIds = idField ? new Map(enclosingIds) : undefined;
    for (const [key, field, isNamedAfterKind] of keys) {
      const id = field === undefined ? undefined : getOwnValue(value, field);
      const hasId = ['string', 'number', 'bigint'].includes(typeof id) && id !== '';
      if (hasId) childIds?.set(key, id);
      if (hasId || field === undefined)
        visitor.onEntity(key, {
          value,
          id,
          typeNames,
          listDepth,
          isItem,
          isNamedAfterKind,
          enclosingIds,
        });
    }
    return childIds ?? enclosingIds;
  }

  function visitValue(value: unknown, shape: TypeSchema, position: Position): void {
    const { words, listDepth, depth, parent } = position;
    if (typeof value !== 'object' || !value || visited.has(value) || depth > MAX_DEPTH) return;
    if (['date', 'element'].includes(getValueKind(value))) return;
    visited.add(value);
    visitor.onContainer?.(value, parent);
    const option = selectOption(value, shape, table);
    const [items, itemShape = UNKNOWN] = getItems(value, option) ?? [];
    const inner = { ...position, depth: depth + 1, parent: value, isItem: !!items };
    if (items) {
      for (const item of items) visitValue(item, itemShape, { ...inner, listDepth: listDepth + 1 });
      return;
    }
    const declared = getUnionOptions(shape, table).filter((each) => 'subclasses' in each);
    const typeNames = [option, resolveSchema(shape, table), ...declared].flatMap(
      (each) => each?.name ?? [],
    );
    if (!Array.isArray(value))
      inner.enclosingIds = reportObject(value, [...new Set(typeNames)], position);
    const fields = option?.kind === 'tuple' ? option.items : undefined;
    for (const name of Object.keys(value)) {
      const child = getOwnValue(value, name);
      if (typeof child !== 'object' && (typeof child !== 'string' || !visitor.onString)) continue;
      const field = fields ? fields[Number(name)] : option && findField(option, name);
      const childShape = field?.shape ?? UNKNOWN;
      if (typeof child === 'string') {
        visitor.onString!(
          getSampleKeys(selectOption(child, childShape, table)?.name, option?.name, name),
          child,
        );
      } else {
        visitValue(child, childShape, {
          ...inner,
          words: fields ? words : getChildWords(words, name),
        });
      }
    }
  }

  visitValue(root, rootShape, {
    words: rootWords,
    listDepth: 0,
    depth: 0,
    isItem: false,
    parent: undefined,
    enclosingIds: undefined,
  });
  if (typeof root === 'string')
    visitor.onString?.(getSampleKeys(selectOption(root, rootShape, table)?.name), root);
  // A node such as `threadIds` lists the entities of a family.
  const [key] = isIdName(rootWords) ? getReferenceKeys(toKind(rootWords)) : [];
  for (const id of key && Array.isArray(root) ? (root as unknown[]) : []) {
    if (typeof id === 'string' || typeof id === 'number')
      visitor.onEntity(key, { id, typeNames: [], listDepth: 1, isNamedAfterKind: true });
  }
}
