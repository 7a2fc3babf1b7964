import { matchesSchema, type Field, type ObjectSchema } from '../../schema';
import { getOwnValue } from '../../values';
import type { GenerationContext } from '../context';
import { findAncestorOfShape } from '../entities';

import { createWordPattern, toWords } from '../words';
import type { Entity } from './entity-group';
import { getObjectKeys, getReferenceKeys, toKind } from './entity-keys';
import { memoize } from '../memoize';

// A view is an object that repeats some fields of an entity under another type, as an item of
// `team.members` repeats a user's id and name.

export interface View {
  readonly entity: Entity;
  /** The view's field that takes the entity's id. */
  readonly idField: string;
}

/** Other fields, such as `role` or `createdAt`, may describe the membership and not the entity. */
const IDENTITY_FIELD = createWordPattern(
  'name|username|handle|title|slug|email|avatar|photo|image|address',
);

const findIdField = memoize(
  ({ name, fields }: ObjectSchema): string | undefined =>
    getObjectKeys(
      name ? [name] : [],
      '',
      fields.map((field) => field.name),
    ).idField,
);

/** An object with a `user` or `userId` field refers to a user, and has an id of its own. */
function isUserView({ fields }: ObjectSchema, words: string): boolean {
  const hasField = (pattern: RegExp): boolean => fields.some(({ name }) => pattern.test(name));
  return (
    (/\b(user|member)$/.test(words) || hasField(/^user_?name$/i)) && !hasField(/^user(_?id)?$/i)
  );
}

/** For an item such as `organization.locations[0]`: the item of the state's top-level list. */
function findListedEntity(
  shape: ObjectSchema,
  idWords: string,
  { run, words, index, listDepth }: GenerationContext,
): Entity | undefined {
  if (listDepth < 2) return undefined;
  const [key] =
    idWords === 'id' && isUserView(shape, words) ? ['id:user'] : getReferenceKeys(idWords);
  const group = key ? run.catalog!.findGroup(key) : undefined;
  return group?.listDepth === 1 ? group.entities[index] : undefined;
}

/** For a field such as `payee: Account`, if no list of accounts exists: an item of `payees`. */
function findRoleEntity(
  { name }: ObjectSchema,
  { run, words, entityIndex }: GenerationContext,
): Entity | undefined {
  const kind = toKind(toWords(name ?? ''));
  if (!name || ` ${kind}`.endsWith(` ${words}`)) return undefined;
  const entity = run.catalog!.findGroup(`id:${words}`)?.pick(entityIndex);
  if (!entity?.isItem || entity.typeNames.includes(name)) return undefined;
  return run.catalog!.findGroup(`id:${kind}`)?.listDepth === 1 ? undefined : entity;
}

/** Returns the entity in the state of which the object at `context` is a view, if there is one. */
export function findView(shape: ObjectSchema, context: GenerationContext): View | undefined {
  // The ids in a tree must stay distinct.
  if (!context.run.catalog || findAncestorOfShape(shape, context)) return undefined;
  const idField =
    findIdField(shape) ??
    shape.fields.find(({ name }) => toWords(name) === `${context.words} id`)?.name;
  if (idField === undefined) return undefined;
  const entity = context.owner
    ? findRoleEntity(shape, context)
    : findListedEntity(shape, toWords(idField), context);
  return entity && { entity, idField };
}

/** Returns the entity's id, or its text in the field of the same name, if that fits `field`. */
export function getViewedValue(
  { entity, idField }: View,
  { name, shape }: Field,
  { run: { table } }: GenerationContext,
): unknown {
  const value = name === idField ? entity.id : getOwnValue(entity.value ?? {}, name);
  const isShared =
    name === idField || (typeof value === 'string' && IDENTITY_FIELD.test(toWords(name)));
  return isShared && matchesSchema(value, { shape, table }) ? value : undefined;
}
