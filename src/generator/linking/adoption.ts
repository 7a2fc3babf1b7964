import {
  getUnionOptions,
  isNullish,
  matchesSchema,
  resolveSchema,
  type ObjectSchema,
  type TypeSchema,
} from '../../schema';
import { deepCopy, getOwnValue, getValueKind, setOwnValue, shallowCopy } from '../../values';
import { ENTITY_INDEX_STRIDE, isProp, type GenerationContext } from '../context';
import { createEntityContext, findAncestorOfShape } from '../entities';
import { isWrapperField } from '../query-params';
import { getReferencedEntityIndex, isIdName } from '../rules/ids';
import { toWords } from '../words';
import type { Entity } from './entity-group';
import { toKind } from './entity-keys';

/** Returns the id in a family parameter, method argument or record key. */
function getQueriedId({ queryParams, listDepth }: GenerationContext): unknown {
  if (getValueKind(queryParams) !== 'object') return queryParams;
  const ids = Object.entries(queryParams as object).filter(([name]) => isIdName(toWords(name)));
  return listDepth === 0 ? ids.at(-1)?.[1] : undefined;
}

/** Whether only collections and wrappers such as `data` lie between the root and `context`. */
function isTopLevel({ parent, owner, words, listDepth }: GenerationContext): boolean {
  if (!parent) return true;
  if (owner && !isWrapperField(owner, words) && owner.depth > 0) return false;
  return listDepth <= 1 && isTopLevel(parent);
}

/** The items of a filtered list must match the filter in the fields that they have. */
const matchesFilter = (value: object, filter: unknown): boolean =>
  Object.entries(filter ?? {}).every(
    ([name, expected]) =>
      expected === undefined || (getOwnValue(value, name) ?? expected) === expected,
  );

function findEntity(
  key: string,
  shape: ObjectSchema,
  context: GenerationContext,
): Entity | undefined {
  const { run, owner, words, queryParams } = context;
  const catalog = run.catalog!;
  if (
    context.listDepth === 2 &&
    !owner &&
    key === 'type:user' &&
    run.purpose !== 'node' &&
    !findAncestorOfShape(shape, context)
  ) {
    // The `members` of a team are some of the users, not further ones.
    const users = catalog.findGroup(key);
    return users?.listDepth === 1 ? users.entities[context.index] : undefined;
  }
  const isEmbedded = !!owner && !isWrapperField(owner, words) && !isProp(context);
  // The `order` of a table row's view model is one of the state's orders.
  if (isEmbedded && run.purpose === 'props' && shape.name && !findAncestorOfShape(shape, context)) {
    const entity = catalog.findGroup(key)?.pick(context.index);
    if (entity && (entity.id !== undefined || isProp(owner))) return entity;
  }
  if (isEmbedded || !isTopLevel(context)) {
    // Generated state agrees on an `author: User` already, so only fixed entities matter here.
    const group = catalog.findFixedGroup(key);
    const { isEntity, entityIndex } =
      group && isEmbedded ? createEntityContext(shape, { ...context, isEntity: false }) : context;
    return isEmbedded && isEntity && entityIndex < ENTITY_INDEX_STRIDE
      ? group?.pick(entityIndex)
      : undefined;
  }
  const id = getQueriedId(context);
  const group =
    run.purpose === 'node' && id === undefined
      ? catalog.findFixedGroup(key)
      : catalog.findGroup(key);
  if (!group || (run.purpose === 'node' && !group.isFixed && group.listDepth === 0))
    return undefined;
  if (id !== undefined) return group.byId.get(id) ?? group.byId.get(Number(id));
  if (isProp(context)) return group.pick(getReferencedEntityIndex(context));
  const entity = group.entities[context.entityIndex] as Entity | undefined;
  return entity?.value && matchesFilter(entity.value, queryParams) ? entity : undefined;
}

/** Returns the object in the state that the value at `context` stands for, if there is one. */
export function findStateObject(shape: TypeSchema, context: GenerationContext): object | undefined {
  const { catalog, table, purpose } = context.run;
  if (!catalog || (context.listDepth > 2 && !catalog.hasFixedEntities)) return undefined;
  const options = getUnionOptions(shape, table).filter((option) => !isNullish(option));
  if (
    options.length === 0 ||
    !options.every((option) => 'fields' in option && option.fields.length > 0)
  )
    return undefined;
  const name = (options.length > 1 ? resolveSchema(shape, table) : options[0]).name;
  if (purpose === 'props' && context.depth === 0 && (!name || name.endsWith('Props')))
    return undefined;
  const entity = findEntity(
    `type:${toKind(name ? toWords(name) : context.words)}`,
    options[0] as ObjectSchema,
    context,
  );
  if (!entity?.value || (entity.id === undefined && purpose !== 'props')) return undefined;
  const typeNames = name ? [name] : options.flatMap((option) => option.name ?? []);
  const isOtherType =
    typeNames.length > 0 &&
    entity.typeNames.length > 0 &&
    !typeNames.some((each) => entity.typeNames.includes(each));
  return !isOtherType && matchesSchema(entity.value, { shape, table })
    ? deepCopy(entity.value, { copiesInstances: true })
    : undefined;
}

/** Returns `base` with the parts of `generated` that `override` names. */
export function applyOverride(base: unknown, generated: unknown, override: unknown): unknown {
  const isObject = (value: unknown): boolean =>
    ['object', 'instance'].includes(getValueKind(value));
  if (getValueKind(override) !== 'object' || !isObject(base) || !isObject(generated))
    return generated;
  const result = shallowCopy(base as object);
  for (const [name, part] of Object.entries(override as object)) {
    const [basePart, generatedPart] = [base, generated].map((each) =>
      getOwnValue(each as object, name),
    );
    setOwnValue(result, name, applyOverride(basePart, generatedPart, part));
  }
  return result;
}
