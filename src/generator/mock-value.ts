import {
  isNullish,
  isUninformative,
  getUnionOptions,
  resolveSchema,
  type Field,
  type RootSchema,
} from '../schema';
import { isPlainObject, getOwnValue, setOwnValue } from '../values';
import {
  addMessagePrefix,
  createLiteralMock,
  createMockValue,
  createUsageError,
  getMockDescriptor,
  parseMethodName,
  quoteText,
  type GenerateOptions,
} from '../fixtures';
import { generateValue, type GenerationRequest } from './generate';
import { getPendingTypes, getTypesStatus } from './registry';
import {
  isClient,
  isMethodGroup,
  formatMemberName,
  getObjectShape,
  getTargetType,
  getTypeOrInferredShape,
  type TargetType,
} from './target-type';
import { getAtomReferenceKeys } from './data-atoms';
import { linkId } from './linking/references';

export interface GenerationTarget {
  /** The name of a node, family member or method. */
  name: string;
  param?: unknown;
  /** The arguments of a method call. */
  args?: readonly unknown[];
  /** Returns a value of the node, from which a missing or uninformative type is inferred. */
  getLiveValue?: () => unknown;
}

export type TargetOptions = GenerateOptions &
  Pick<GenerationRequest, 'catalog' | 'purpose' | 'onUnlinked'>;

export const TYPE_SETUP_HINT =
  "Storybook reads an app's TypeScript by itself. In Vitest, add recoilStage() from " +
  '"recoil-stage/vite" to the plugins. Anywhere else, run "npx recoil-stage types --out ' +
  'recoil.types.json" and pass that file to registerTypes().';

function createMissingTypeError(name: string, type: TargetType | undefined): Error {
  const start = `Cannot generate a value for ${quoteText(name)}:`;
  if (type) {
    const location = type.node.line ? ` (${type.node.file}:${type.node.line})` : '';
    const isAny = getUnionOptions(type.shape, type.table).some(
      (shape) => 'reason' in shape && shape.reason === 'any',
    );
    return createUsageError(
      `${start} its type ${isAny ? 'is any' : 'did not resolve'}${location}. ` +
        'Declare the type, as in selector<Invoice[]>({ ... }), or give the node a value.',
    );
  }
  const status = getTypesStatus();
  let cause = 'no types are registered.';
  if (status.state === 'unavailable') {
    return createUsageError(`${start} no types could be read. ${status.reason}`);
  }
  if (status.state === 'ready') {
    cause =
      'it is not among the types that were read. "npx recoil-stage types" lists the nodes that it could not read, and why.';
  }
  return createUsageError(`${start} ${cause} ${TYPE_SETUP_HINT}`);
}

function isUnknown({ shape, table }: RootSchema): boolean {
  const options = getUnionOptions(shape, table).filter((option) => !isNullish(option));
  return (
    options.length > 0 &&
    options.every((option) => option.kind === 'unknown' && option.reason !== 'never')
  );
}

/** Ignores a primitive sample when no types are registered: it would hide the setup error. */
function getSampleValue({ getLiveValue }: GenerationTarget): unknown {
  const value = getLiveValue?.();
  return getTypesStatus().state === 'none' && typeof value !== 'object' ? undefined : value;
}

const warnedPaths = new Set<string>();

function warnOnce(name: string, path: string): void {
  const normalizedPath = name.replace(/\(.*\)/s, '') + path.replace(/\[\d+\]/g, '[]');
  if (warnedPaths.has(normalizedPath)) return;
  warnedPaths.add(normalizedPath);
  console.warn(
    addMessagePrefix(
      `The type of ${normalizedPath} did not resolve, so an empty object was generated for it. ` +
        'Install or fix the package that declares it, or give it a value in generated({ ... }) or "values".',
    ),
  );
}

/** A function or a mock value such as `failed()` becomes a member of the fake unchanged. */
const isMockMember = (override: unknown): boolean =>
  typeof override === 'function' || getMockDescriptor(override).kind !== 'value';

/** Any other override, such as `null`, replaces the client. */
const allowsGeneratedClient = (override: unknown): boolean =>
  override === undefined || isPlainObject(override);

function generateClientMock(
  name: string,
  type: RootSchema,
  override: unknown,
  options: TargetOptions,
): unknown {
  function generateMember(field: Field, memberOverride: unknown): unknown {
    const member = { ...type, shape: field.shape };
    const method = resolveSchema(field.shape, type.table);
    const request = {
      ...options,
      name: formatMemberName(name, field.name),
      override: memberOverride,
    };
    if (method.kind === 'function' && method.async) {
      const result = { ...type, shape: method.result };
      if (isMockMember(memberOverride)) return memberOverride;
      return (...args: unknown[]) =>
        createLiteralMock(
          generateValue(result, { ...request, args: args.slice(0, method.parameters?.length) }),
        );
    }
    if (getMockDescriptor(memberOverride).kind !== 'value') return memberOverride;
    if (isMethodGroup(field, type) && allowsGeneratedClient(memberOverride))
      return generateClientMock(request.name, member, memberOverride, options);
    return createMockValue({ kind: 'field', value: generateValue(member, { ...request, field }) });
  }

  const members = {};
  for (const field of getObjectShape(type)!.fields) {
    setOwnValue(
      members,
      field.name,
      generateMember(field, getOwnValue(override ?? {}, field.name)),
    );
  }
  return createMockValue({ kind: 'fake', members });
}

/**
 * Resolves `generated(override, options)` for `target` to a value, to a fake for a client, or to a
 * promise of either while types are loading. Throws if `target` has no usable type.
 */
export function generateMockValue(
  target: GenerationTarget,
  override: unknown,
  options: TargetOptions,
): unknown {
  const { name, param, args } = target;
  const registered = getTargetType(name, param);
  const typesPromise = registered ? undefined : getPendingTypes();
  if (typesPromise) return typesPromise.then(() => generateMockValue(target, override, options));
  const type =
    registered && !isUninformative(registered)
      ? registered
      : (getTypeOrInferredShape(name, getSampleValue(target), param) ?? registered);
  const isMethod = !!registered?.member && !!parseMethodName(name);
  // The result of a method that returns `any` is often unused, so it does not throw.
  if (!type || (isUnknown(type) && !isMethod)) throw createMissingTypeError(name, registered);
  if (!isMethod && isClient(type) && allowsGeneratedClient(override)) {
    return generateClientMock(name, type, override, options);
  }
  const { comment, hints, example, constraints } = (!isMethod && registered?.node) || {};
  const field = { name, shape: type.shape, comment, hints, example, constraints };
  const onUnresolved = (path: string): void => warnOnce(name, path);
  return createLiteralMock(
    generateValue(type, {
      ...options,
      name,
      param,
      args,
      override,
      field,
      onUnresolved,
      parameterShape: registered?.node.parameter,
    }),
  );
}

export function isAsyncOrClient(name: string, param?: unknown): boolean {
  const type = getTargetType(name, param);
  return !!type && (type.async || isClient(type));
}

/** Returns the id or ids for an atom such as `activeThreadId`, or `undefined` if no entity fits. */
export function generateAtomReference(
  name: string,
  type: RootSchema,
  options: TargetOptions,
): unknown {
  const keys = getAtomReferenceKeys(name, type);
  const key = keys.find((each) => options.catalog?.findGroup(each));
  // A signed-in user has an id even if no node holds the user.
  if (key === undefined && !keys.includes('id:user')) return undefined;
  const words = `${(key ?? 'id:user').slice('id:'.length)} id`.trim();
  const value = generateValue(type, { ...options, name, words });
  return key === 'id:' ? linkId(value, 0, options.catalog!.findGroup(key)) : value;
}
