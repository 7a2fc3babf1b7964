import { matchesSchema, type Field, type ObjectSchema, type TupleSchema } from '../schema';
import { getChildren, getOwnValue, setOwnValue } from '../values';
import { getQueriedValue } from './query-params';
import { shouldOmitValue } from './unions';
import { generateList } from './collections';
import { getCoordinateAxes } from './rules/locations';
import { computeWeight } from './limits';
import { createChildContext, type GenerationContext, type ShapeGenerator } from './context';
import { createEntityContext } from './entities';
import { toWords } from './words';
import { findCustomGenerator } from './custom-values';
import { createFieldContext } from './field-context';
import { getFields, mergeSelection } from './fields';
import { instantiateClass, setClassPrototype, omitComputedMembers } from './instances';
import { getFieldReferenceKeys } from './linking/reference-keys';
import { findView, getViewedValue } from './linking/views';
import type { Reference } from './linking/types';

/** Fills `object`, and returns it or the class instance that is created from it. */
export function fillObject(
  object: object,
  shape: ObjectSchema,
  context: GenerationContext,
  override: object = {},
  generate: ShapeGenerator,
): object {
  const { table, references, stubs } = context.run;
  const weight = computeWeight(shape, context);
  const owner = { ...createEntityContext(shape, context), weight, typeName: shape.name };
  const ownReferences: Omit<Reference, 'holder'>[] = [];
  const view = findView(shape, owner);

  function generateField(field: Field, fieldContext: GenerationContext): unknown {
    const value = generate(field.shape, fieldContext, undefined);
    if (findCustomGenerator(field.shape, fieldContext)) return value;
    const entityKeys = getFieldReferenceKeys(field.shape, fieldContext);
    if (entityKeys.length > 0)
      ownReferences.push({ key: field.name, context: fieldContext, entityKeys });
    return (view && getViewedValue(view, field, fieldContext)) ?? value;
  }

  for (const field of omitComputedMembers(shape, getFields(shape, table), table)) {
    const { name, optional } = field;
    const fieldOverride = getOwnValue(override, name);

    const fieldContext = createFieldContext(owner, field);
    const queriedValue = getQueriedValue(fieldContext, field.shape);
    const isCleared =
      Object.hasOwn(override, name) &&
      (optional || matchesSchema(undefined, { shape: field.shape, table }));
    if (Object.hasOwn(object, name))
      mergeSelection(getOwnValue(object, name), generate(field.shape, fieldContext, fieldOverride));
    else if (fieldOverride !== undefined)
      setOwnValue(object, name, generate(field.shape, fieldContext, fieldOverride));
    else if (isCleared) setOwnValue(object, name, undefined);
    else if (queriedValue !== undefined) setOwnValue(object, name, queriedValue);
    else if (!optional || !shouldOmitValue(fieldContext))
      setOwnValue(object, name, generateField(field, fieldContext));
  }
  for (const { key, value } of getChildren(override)) {
    if (!Object.hasOwn(object, key as string)) setOwnValue(object, key as string, value);
  }
  const generateParameter = (parameter: Field): unknown =>
    generate(parameter.shape, createFieldContext(owner, parameter), undefined);
  // Other objects already refer to a stub, so it must keep its identity.
  const holder =
    stubs.get(shape) === object
      ? setClassPrototype(shape, object)
      : instantiateClass(shape, table, object, override, generateParameter);
  for (const reference of ownReferences) references.push({ ...reference, holder });
  return holder;
}

export function fillTuple(
  tuple: unknown[],
  { items, rest, trailingItems = [] }: TupleSchema,
  context: GenerationContext,
  override: unknown[] | undefined,
  generate: ShapeGenerator,
): unknown[] {
  const axes = items.length === 2 ? getCoordinateAxes(context) : undefined;
  for (const [index, field] of items.entries()) {
    const isSpare =
      index >= (override?.length ?? 0) && items.slice(index).every((item) => item.optional);
    if (isSpare && shouldOmitValue(context)) return tuple;
    const words = toWords(field.name) || axes?.[index] || context.words;
    const childContext = {
      ...createChildContext(context, `[${index}]`),
      words,
      owner: axes && context,
    };
    tuple.push(generate(field.shape, childContext, override?.[index]));
  }
  if (!rest) return tuple;
  const trailingStart = Math.max(items.length, (override?.length ?? 0) - trailingItems.length);
  const others = override?.slice(items.length, trailingStart);
  const list = generateList(
    { kind: 'array', item: rest },
    createChildContext(context, '...'),
    others,
    generate,
  );
  for (const item of list as unknown[]) tuple.push(item);
  for (const [index, { name, shape }] of trailingItems.entries()) {
    const words = toWords(name) || context.words;
    const itemContext = {
      ...createChildContext(context, `[-${trailingItems.length - index}]`),
      words,
    };
    tuple.push(generate(shape, itemContext, override?.[trailingStart + index]));
  }
  return tuple;
}
