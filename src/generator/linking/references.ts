import type { RootSchema } from '../../schema';
import { getOwnValue, isPlainObject } from '../../values';
import type { GenerationRun } from '../context';
import { getReferencedEntityIndex, isIdName } from '../rules/ids';
import type { Entity, EntityGroup } from './entity-group';
import { LocalEntities } from './local-entities';
import type { Reference } from './types';

// A generated id is the id of entity 0 to 5, which is what a generated top-level list holds. Where
// the entities are nested, filtered or supplied by a fixture, that id would lead nowhere. Linking
// replaces only such ids, after the whole value has been generated.

/** Every nested list has at least this many items, so these all come from the first list. */
const MAX_LOCAL_CHOICE_COUNT = 3;

/** Returns the id in `group` that replaces `id`, which refers to the entity at `index`. */
export function linkId(id: unknown, index: number, group: EntityGroup | undefined): unknown {
  if (!group || group.byId.has(id)) return id;
  const linked = group.pick(index)?.id;
  if (typeof linked === typeof id) return linked;
  return typeof linked === 'number' && typeof id === 'string' ? String(linked) : id;
}

/** Returns the items of an array or a `Set`, or the keys of a record. */
function getIds(collection: object): unknown[] {
  if (Array.isArray(collection) || collection instanceof Set)
    return [...(collection as Iterable<unknown>)];
  return isPlainObject(collection) ? Object.keys(collection) : [];
}

function replaceIds(collection: object, ids: unknown[]): object {
  if (Array.isArray(collection)) return [...new Set(ids)];
  if (collection instanceof Set) return new Set(ids);
  return Object.fromEntries(
    Object.values(collection).map((value, index) => [ids[index] as string, value as unknown]),
  );
}

/** A reference, with the group of entities that it resolves in and that group's key. */
interface ResolvedReference extends Reference {
  readonly entityKey: string;
  readonly group: EntityGroup;
  readonly isLocal: boolean;
}

function resolveReference(
  reference: Reference,
  ids: unknown[],
  local: LocalEntities,
): ResolvedReference | undefined {
  const { catalog, purpose } = reference.context.run;
  const hasAllIds = (group: EntityGroup): boolean => ids.every((id) => group.byId.has(id));
  for (const entityKey of reference.entityKeys) {
    // A component looks an id up in the state, even if its props hold such entities too.
    const nearest =
      purpose === 'props' && catalog?.findGroup(entityKey)
        ? undefined
        : local.findNearestGroup(reference.holder, entityKey);
    const global = nearest && hasAllIds(nearest) ? undefined : catalog?.findGroup(entityKey);
    const group =
      global && global.listDepth <= 1 && hasAllIds(global) ? global : (nearest ?? global);
    if (group) return { ...reference, entityKey, group, isLocal: group === nearest };
  }
  return undefined;
}

function linkReference(reference: Reference, local: LocalEntities): ResolvedReference | undefined {
  const { holder, key, context, entityKeys } = reference;
  const value = getOwnValue(holder, key);
  const isList = typeof value === 'object' && value !== null;
  const ids = isList ? getIds(value) : [value];
  if (!['string', 'number', 'bigint'].includes(typeof ids[0])) return undefined;
  // The `accountId` of a `UserAccount` that also has an `id` is its id in another system.
  if (!isList && isIdName(context.words) && local.hasOwnId(holder, entityKeys[0])) return undefined;
  const enclosingId = isList ? undefined : local.findEnclosingId(holder, entityKeys[0]);
  if (typeof enclosingId === typeof value) return void Reflect.set(holder, key, enclosingId);

  const resolved = resolveReference(reference, ids, local);
  if (!resolved || ids.every((id) => resolved.group.byId.has(id))) return resolved;
  const { group, isLocal } = resolved;
  if (!isList) {
    const index = context.owner ? getReferencedEntityIndex(context) : 0;
    Reflect.set(
      holder,
      key,
      linkId(value, isLocal ? index % MAX_LOCAL_CHOICE_COUNT : index, group),
    );
    return resolved;
  }
  // A list of size `many` keeps its length, although the state has fewer entities.
  const linked = ids.map((id, index) => {
    const linkedId = linkId(id, index, group);
    const isRepeated = index >= group.entities.length || ids.includes(linkedId);
    return context.run.size === 'many' && isRepeated ? id : linkedId;
  });
  Reflect.set(holder, key, replaceIds(value, linked));
  return resolved;
}

/** In `{ teamId, memberId }`, picks a member of that team or, if it has none, the member's team. */
function alignReferences(siblings: ResolvedReference[]): void {
  for (const { holder, key, group, context } of siblings) {
    for (const parent of siblings.filter((sibling) => sibling.group !== group)) {
      const getParentId = (entity?: Entity): unknown => entity?.enclosingIds?.get(parent.entityKey);
      const expectedId = getOwnValue(holder, parent.key);
      const actualId = getParentId(group.byId.get(getOwnValue(holder, key)));
      if (
        actualId === undefined ||
        actualId === expectedId ||
        typeof actualId !== typeof expectedId
      )
        continue;
      const members = group.entities.filter((entity) => getParentId(entity) === expectedId);
      if (members.length === 0) Reflect.set(holder, parent.key, actualId);
      else Reflect.set(holder, key, members[context.index % members.length].id);
    }
  }
}

/** Points the references of `run` at entities in `value` or, failing that, in the state. */
export function linkReferences(
  value: unknown,
  type: RootSchema,
  words: string,
  run: GenerationRun,
): void {
  const references = run.references.splice(0);
  if (references.length === 0) return;
  const usedKeys = new Set(references.flatMap(({ entityKeys }) => entityKeys));
  const local = new LocalEntities(value, type, words, usedKeys);
  const referencesByHolder = new Map<object, ResolvedReference[]>();
  for (const reference of references) {
    const resolved = linkReference(reference, local);
    if (resolved)
      referencesByHolder.set(resolved.holder, [
        ...(referencesByHolder.get(resolved.holder) ?? []),
        resolved,
      ]);
  }
  referencesByHolder.forEach(alignReferences);
}
