import { findUnionOption, getChildSchema, type RootSchema, type TypeSchema } from '../schema';
import { cloneWithChildren, getChildren, walkValue, type Child } from '../values';

export const ID_KEY = /^id$|_id$|[a-z]I[dD]$/;

const COLLECTION_KINDS = ['array', 'set', 'map', 'record'];

/** Returns the string ids in `props`, at any depth. A number may equal an unrelated entity's id. */
export function collectIds(props: unknown): Set<unknown> {
  const ids = new Set<unknown>();
  for (const { value, child } of walkValue(props)) {
    if (value && typeof value === 'string' && ID_KEY.test(String(child?.key))) ids.add(value);
  }
  return ids;
}

/** Whether `value` is a record of ids, such as `{ teamId, projectId }`. */
export function isIdRecord(value: unknown): boolean {
  const fields = getChildren(value);
  return fields.length > 0 && fields.every(({ key }) => ID_KEY.test(String(key)));
}

/** An entity's own id is its `id` or, if it has none, its first field such as `teamId`. */
function findOwnIdKey(fields: Child[]): unknown {
  const keys = fields.map(({ key }) => String(key));
  return keys.find((key) => /^_?id$/.test(key)) ?? keys.find((key) => ID_KEY.test(key));
}

export interface EmptiedValue {
  readonly value: unknown;
  /** The number of emptied collections in `value` that are not inside another. */
  readonly collectionCount: number;
  /** Whether `value` is or contains an entity with one of `keptIds`. */
  readonly hasKeptId: boolean;
  readonly hasKeptMember: boolean;
}

/**
 * Copies `root`, and removes each member of a collection unless it contains one of `keptIds`. With
 * `isNestedOnly`, the outermost collections keep their members.
 */
export function emptyCollections(
  root: unknown,
  { shape: rootSchema, table }: RootSchema,
  keptIds: ReadonlySet<unknown> = new Set(),
  isNestedOnly = false,
): EmptiedValue {
  const ancestors = new Set<unknown>();

  function emptyValue(
    value: unknown,
    shape: TypeSchema | undefined,
    skipsCollection: boolean,
  ): EmptiedValue {
    const isObject = typeof value === 'object' && value !== null && !ancestors.has(value);
    const schema = isObject && shape ? findUnionOption(value, { shape, table }) : undefined;
    const hasMembers = !!schema && COLLECTION_KINDS.includes(schema.kind);
    const isCollection = hasMembers && !skipsCollection;
    const children = schema && (!isCollection || keptIds.size > 0) ? getChildren(value) : [];
    if (!schema || (!isCollection && children.length === 0)) {
      return { value, collectionCount: 0, hasKeptId: false, hasKeptMember: false };
    }

    ancestors.add(value);
    const emptied = children.map(({ key, segment, value: child }) => ({
      key,
      ...emptyValue(child, getChildSchema(schema, segment)?.shape, skipsCollection && !hasMembers),
    }));
    ancestors.delete(value);
    const idKey = isCollection ? undefined : findOwnIdKey(children);
    const kept = emptied.filter(
      ({ key, value: child, hasKeptId }) => hasKeptId || keptIds.has(key === idKey ? child : key),
    );
    return {
      value: cloneWithChildren(value as object, isCollection ? kept : emptied),
      collectionCount: isCollection
        ? 1
        : emptied.reduce((sum, { collectionCount }) => sum + collectionCount, 0),
      hasKeptId: kept.length > 0,
      hasKeptMember: kept.some(({ hasKeptMember }) => isCollection || hasKeptMember),
    };
  }

  return emptyValue(root, rootSchema, isNestedOnly);
}
