import { serializeParam } from '../core';
import {
  matchesSchema,
  resolveSchema,
  type FunctionSchema,
  type ObjectSchema,
  type ResolvedSchema,
  type TypeSchema,
  type TupleSchema,
  findClass,
} from '../schema';
import { getChildren, getValueKind } from '../values';
import {
  createAtomProp,
  generateBuiltIn,
  generateElement,
  Placeholder,
  createDomElement,
} from './built-ins';
import { chooseOption, shouldOmitValue } from './unions';
import { generateList } from './collections';
import { deriveSeed } from './seeded-random';
import { isIdName, parseEntityIndex } from './rules/ids';
import {
  generateDate,
  generateBoolean,
  generateUnknown,
  generateNumber,
  generateString,
} from './primitives';
import { SOFT_LIMITS, exceedsLimits, HARD_LIMITS, isBranch } from './limits';
import { fillObject, fillTuple } from './objects';
import { formatContextPath, createChildContext, type GenerationContext } from './context';
import { getFirstEntityIndexForQuery } from './entities';
import { toWords, getMethodWords } from './words';
import { findCustomGenerator, mergeOverride } from './custom-values';
import { generateLibraryValue } from './library-values';
import { applyOverride, findStateObject } from './linking/adoption';
import { getFieldReferenceKeys } from './linking/reference-keys';
import { linkReferences } from './linking/references';
import { generateMapOrRecord } from './records';

function generateObjectOrTuple(
  shape: ObjectSchema | TupleSchema,
  context: GenerationContext,
  override: unknown,
): unknown {
  // A flat object cannot grow, and a stub would make the items of its list identical.
  const isFlat =
    'fields' in shape && !shape.fields.some((field) => isBranch(field.shape, context.run.table));
  const isStub = override === undefined && !isFlat && exceedsLimits(HARD_LIMITS, shape, context);
  const stub = isStub && context.run.stubs.get(shape);
  if (stub) return stub;
  const target = shape.kind === 'tuple' ? [] : {};
  if (isStub) context.run.stubs.set(shape, target);
  return shape.kind === 'tuple'
    ? fillTuple(
        target as unknown[],
        shape,
        context,
        override as unknown[] | undefined,
        generateShape,
      )
    : fillObject(target, shape, context, override as object | undefined, generateShape);
}

/** Returns an empty string if `args` cannot be serialized. */
function serializeArgs(args: readonly unknown[]): string {
  try {
    return serializeParam(args, true);
  } catch {
    return '';
  }
}

/** Creates the root context for a family member's value or a method's return value. */
export function createResultContext(
  context: GenerationContext,
  args: readonly unknown[],
): GenerationContext {
  if (args.length === 0) return context;
  const [queryParams] = args;
  const id =
    getValueKind(queryParams) === 'object'
      ? getChildren(queryParams).find(({ key }) => isIdName(toWords(key as string)))?.value
      : queryParams;
  const seed = deriveSeed(context.seed, serializeArgs(args));
  const entityIndex = parseEntityIndex(id);
  const itemIndex = entityIndex >= 0 ? entityIndex : seed % 997;
  return {
    ...context,
    seed,
    queryParams,
    entityIndex,
    itemIndex,
    args,
    firstEntityIndex: getFirstEntityIndexForQuery(queryParams, { ...context, seed }),
  };
}

function generateFunction(shape: FunctionSchema, context: GenerationContext): unknown {
  if (shape.isComponent) return () => generateElement(undefined, context);
  const start = {
    ...context,
    run: { ...context.run, purpose: 'node' as const, references: [] },
    parent: undefined,
    pathSegment: `${formatContextPath(context)}()`,
    depth: 0,
    weight: 1,
    listDepth: 0,
    owner: undefined,
    isTruncated: false,
    isEntity: false,
    words: getMethodWords(context.words, context.owner?.words),
  };
  const generateResult = (args: unknown[]): unknown =>
    generateLinked(
      shape.result,
      createResultContext(start, args.slice(0, shape.parameters?.length)),
      undefined,
    );
  return shape.async
    ? async (...args: unknown[]) => generateResult(args)
    : (...args: unknown[]) => generateResult(args);
}

/** Whether `override` is merged into a generated value. Otherwise it replaces the value. */
function isPartialOverride(override: unknown, { kind }: ResolvedSchema): boolean {
  const overrideKind = getValueKind(override);
  if (overrideKind === 'object')
    return kind === 'object' || kind === 'instance' || kind === 'record';
  return overrideKind === 'array'
    ? kind === 'array' || kind === 'tuple'
    : overrideKind === kind && (kind === 'map' || kind === 'set');
}

function generateShape(shape: TypeSchema, context: GenerationContext, override: unknown): unknown {
  const customGenerator = findCustomGenerator(shape, context);
  if (customGenerator) return mergeOverride(customGenerator(), override);
  const { purpose, table } = context.run;
  const mayAdopt = override === undefined ? !shouldOmitValue(context) : purpose === 'props';
  const existing = mayAdopt && !context.union ? findStateObject(shape, context) : undefined;
  if (existing && override === undefined) return existing;
  const value = generateByKind(resolveSchema(shape, table), context, override);
  const merged = existing && applyOverride(existing, value, override);
  // An override may select another member of a union than the state's object is.
  return merged && matchesSchema(merged, { shape, table }) ? merged : value;
}

function generateByKind(
  shape: ResolvedSchema,
  context: GenerationContext,
  override: unknown,
): unknown {
  const { table } = context.run;
  const subclasses =
    shape.kind === 'instance' && shape.subclasses?.length ? shape.subclasses : undefined;
  if (shape.kind === 'union' || subclasses) {
    const union: ResolvedSchema = subclasses ? { kind: 'union', options: subclasses } : shape;
    const option = chooseOption(union, context, override);
    const isObject = option && 'fields' in option;
    return option
      ? generateShape(option, isObject ? { ...context, union: shape } : context, override)
      : override;
  }
  if (override !== undefined && !isPartialOverride(override, shape)) return override;
  const createContainerContext = (): GenerationContext => ({
    ...context,
    shape,
    isTruncated: context.isTruncated || exceedsLimits(SOFT_LIMITS, shape, context),
  });
  switch (shape.kind) {
    case 'string':
      return generateString(shape, context, (text) => matchesSchema(text, { shape, table }));
    case 'number':
      return generateNumber(shape, context);
    case 'bigint':
      return BigInt(Math.round(generateNumber(shape, context)));
    case 'boolean':
      return generateBoolean(context);
    case 'date':
      return generateDate(context);
    case 'literal':
      return shape.value;
    case 'null':
      return null;
    case 'element':
      return generateElement(shape.name, context);
    case 'array':
    case 'set':
      return generateList(shape, createContainerContext(), override, generateShape);
    case 'record':
    case 'map':
      return generateMapOrRecord(shape, createContainerContext(), override, generateShape);
    case 'instance':
      if (shape.library && override === undefined)
        return (
          generateLibraryValue(shape, createContainerContext(), generateShape) ?? new Placeholder()
        );
      if (shape.name === 'RecoilState' && shape.typeArguments && override === undefined)
        return createAtomProp(generateShape(shape.typeArguments[0], context, undefined), context);
      if (shape.fields.length > 0 || findClass(shape))
        return generateObjectOrTuple(shape, createContainerContext(), override);
      return (
        override ??
        generateBuiltIn(shape.name ?? '', context) ??
        createDomElement(shape.name) ??
        new Placeholder()
      );
    case 'object':
    case 'tuple':
      return generateObjectOrTuple(shape, createContainerContext(), override);
    case 'function':
      return generateFunction(shape, context);
    case 'promise':
      return Promise.resolve(
        context.depth < HARD_LIMITS.depth
          ? generateShape(shape.value, createChildContext(context, ''), undefined)
          : undefined,
      );
    case 'unknown':
      return generateUnknown(shape.reason, context);
    default:
      return undefined;
  }
}

/** Generates a complete value: a node's, or the result of one call of a generated function. */
export function generateLinked(
  shape: TypeSchema,
  context: GenerationContext,
  override: unknown,
  onUnlinked?: (value: unknown) => void,
): unknown {
  const { run, words } = context;
  const holder = { value: generateShape(shape, context, override) };
  onUnlinked?.(holder.value);
  // A queried list of ids, such as `messageIds(threadId)`, has its own range of entities.
  const isReference =
    override === undefined && !context.args && !findCustomGenerator(shape, context);
  const entityKeys = isReference ? getFieldReferenceKeys(shape, context) : [];
  if (entityKeys.length > 0) run.references.push({ holder, key: 'value', context, entityKeys });
  linkReferences(holder.value, { shape, table: run.table }, words, run);
  return holder.value;
}
