import { PendingResult } from '../../core';
import { isContainer, getValueKind } from '../../values';
import {
  createErrorMock,
  type Entry,
  type MockDescriptor,
  createLiteralMock,
  getMockDescriptor,
} from '../../fixtures';
import {
  generated,
  generateMockValue,
  isAsyncOrClient,
  getTargetType,
  generateAtomReference,
  getAtomDefault,
  getAtomRole,
  getPendingTypes,
  hasUntypedPayload,
  type TargetOptions,
  getTypesStatus,
  isUntypedAtom,
  type TypesStatus,
  getCatalog,
} from '../../generator';
import type { GetImplicitEntry, EntrySet } from './entry-set';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';

type Generated = Extract<MockDescriptor, { kind: 'generated' }>;

/** An untyped atom's object or array default is a usable sample of its type. A primitive is not. */
const getStructuredDefault = ({ original }: StagedNode): unknown =>
  isContainer(getValueKind(original.default)) ? original.default : undefined;

const GENERATED = generated();

const catalogs = new WeakMap<EntrySet, { catalog: TargetOptions['catalog']; types: TypesStatus }>();

/** Returns the stage's `generate` option, with the catalog of its current entries and types. */
export function getGenerationOptions({ options, mocks: { entries } }: StageContext): TargetOptions {
  const { generate = {}, unmocked } = options;
  const types = getTypesStatus();
  if (catalogs.get(entries)?.types !== types) {
    catalogs.set(entries, {
      catalog: getCatalog(entries.all(), generate, unmocked === 'generate'),
      types,
    });
  }
  return { ...generate, catalog: catalogs.get(entries)!.catalog };
}

function getRole({ name, isAtom, original }: StagedNode): ReturnType<typeof getAtomRole> {
  const type = isAtom && !original.fallback && getTargetType(name, original.param);
  return type ? getAtomRole(name, type, getAtomDefault(original)) : undefined;
}

/** Whether the node is generated because it is an empty atom, and not because it is async. */
export const isFilledAtom = (node: StagedNode): boolean =>
  !isAsyncOrClient(node.name, node.original.param) && getRole(node) !== undefined;

/** Whether `unmocked: 'generate'` leaves an empty atom as it is because it has no usable type. */
export function lacksType({ options }: StageContext, node: StagedNode): boolean {
  const { name, isAtom, original } = node;
  if (options.unmocked !== 'generate' || !isAtom || original.fallback || getPendingTypes())
    return false;
  return isUntypedAtom(name, getTargetType(name, original.param), getAtomDefault(original));
}

/** Returns `undefined` if the state has no entity for the atom to refer to. */
function generateReference({ name, original }: StagedNode, options: TargetOptions): unknown {
  return generateAtomReference(name, getTargetType(name, original.param)!, options);
}

/** Generates the mock value of `generated()` for `node`, or for one `call` of its method. */
export function generateForNode(
  context: StageContext,
  node: StagedNode,
  descriptor: Generated,
  call?: { name: string; args?: readonly unknown[] },
): unknown {
  const typesPromise = getTargetType(node.name, node.original.param)
    ? undefined
    : getPendingTypes();
  if (typesPromise)
    return typesPromise.then(() => generateForNode(context, node, descriptor, call));
  const getLiveValue = call ? undefined : () => getStructuredDefault(node);
  const target = { name: node.name, param: node.original.param, getLiveValue, ...call };
  try {
    const stageOptions = getGenerationOptions(context);
    const { seed = stageOptions.seed, size = stageOptions.size } = descriptor.options;
    const role = descriptor === getMockDescriptor(GENERATED) && isFilledAtom(node) && getRole(node);
    const options: TargetOptions = {
      ...stageOptions,
      seed,
      size,
      purpose: role ? 'state' : 'node',
    };
    return role === 'reference'
      ? createLiteralMock(generateReference(node, options) ?? getAtomDefault(node.original))
      : generateMockValue(target, descriptor.part, options);
  } catch (error) {
    return createErrorMock(error);
  }
}

/** Returns the implicit entry of `unmocked: 'generate'`. */
export function getGeneratedEntry(node: StagedNode): Entry {
  const { name } = node;
  const sourceLocation = 'the option unmocked: "generate"';
  return (node.generatedEntry ??= { target: name, name, mockValue: GENERATED, sourceLocation });
}

/** Whether `result` is a promise that the app started, and not a missing default. */
export const isAsyncWork = (result: unknown): boolean =>
  result instanceof PendingResult && !!result.nodeStates;

/**
 * Whether the atom has no default and waits for an effect to call `setSelf`. Under `'generate'`
 * that call may never happen, because the network is blocked.
 */
export const isAwaitingEffect = (
  { options }: StageContext,
  { name, original }: StagedNode,
): boolean =>
  options.unmocked === 'generate' &&
  original.default instanceof PendingResult &&
  !!original.effects?.length &&
  !!getTargetType(name, original.param);

/** Whether `node` types a result that `dependency`, such as a generic `apiGet(url)`, leaves untyped. */
export function isTypedView(node: StagedNode, dependency: StagedNode): boolean {
  const [type, dependencyType] = [node, dependency].map(({ name, original }) =>
    getTargetType(name, original.param),
  );
  return (
    !!type && !!dependencyType && hasUntypedPayload(dependencyType) && !hasUntypedPayload(type)
  );
}

/** Whether the node is statically known to be async, an API client or an empty data atom. */
function needsData(context: StageContext, node: StagedNode): boolean {
  if (node.isHelper) return false;
  const { name, original } = node;
  if (
    node.isDeclaredAsync ||
    isAsyncWork(original.default) ||
    isAsyncOrClient(name, original.param)
  )
    return true;
  const role = getRole(node);
  return role === 'reference'
    ? generateReference(node, getGenerationOptions(context)) !== undefined
    : !!role;
}

/** Each node is classified once, with the types registered at that time. */
export function createImplicitEntryGetter(context: StageContext): GetImplicitEntry | undefined {
  if (context.options.unmocked !== 'generate') return undefined;
  const needsDataByNode = new WeakMap<StagedNode, boolean>();
  return (node) => {
    if (!needsDataByNode.has(node)) needsDataByNode.set(node, needsData(context, node));
    return needsDataByNode.get(node) ? getGeneratedEntry(node) : undefined;
  };
}
