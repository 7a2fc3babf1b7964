import { isObject } from '../core';
import {
  createErrorMock,
  createLiteralMock,
  isDeepEqual,
  loading,
  type Pair,
  type Size,
} from '../fixtures';
import {
  generated,
  hasUntypedPayload,
  generateValue,
  getTargetType,
  isClient,
  type TargetType,
} from '../generator';
import { isUninformative } from '../schema';
import { getChildren, getValueKind, isPlainObject, walkValue } from '../values';
import { emptyCollections, ID_KEY, type EmptiedValue } from './empty-collections';
import type { CheckTarget } from './targets';
import type { State } from './types';

/** How the size option affects the values that are generated for one type. */
export interface SizeProfile {
  /** The sizes that change the value. */
  readonly states: State[];
  /** Whether `'empty'` empties a collection, rather than replacing an object such as a user by null. */
  readonly emptiesCollection: boolean;
  /** Whether `empty` keeps the optional fields. See `isAllOptional`. */
  readonly keepsOptionalFields: boolean;
}

/** Beyond this, a sample of size `many` would take longer than all of the target's variants. */
const MAX_SAMPLED_VALUE_COUNT = 300;

function findDataType(name: string, param?: unknown): TargetType | undefined {
  const type = getTargetType(name, param);
  return type && !isUninformative(type) && !isClient(type) && !hasUntypedPayload(type)
    ? type
    : undefined;
}

function measureValue(root: unknown): { valueCount: number; maxTextLength: number } {
  let [valueCount, maxTextLength] = [0, 0];
  for (const { value } of walkValue(root)) {
    valueCount++;
    if (typeof value === 'string') maxTextLength = Math.max(maxTextLength, value.length);
  }
  return { valueCount, maxTextLength };
}

/**
 * An API client generator may mark every field of a model optional, even its id. The server still
 * sends them, so a value without any cannot occur.
 */
function isAllOptional(some: unknown, empty: unknown): boolean {
  const fields = getChildren(some);
  const isModel = !isPlainObject(some) || fields.some(({ key }) => key === 'id');
  return isModel && !!empty && getChildren(empty).every(({ value }) => value === undefined);
}

function computeProfile(name: string, type: TargetType): SizeProfile {
  const generateSample = (size: Size): unknown => generateValue(type, { name, size });
  const [some, empty] = [generateSample('some'), generateSample('empty')];
  const { valueCount, maxTextLength } = measureValue(some);
  const countValues = (size: Size): number => measureValue(generateSample(size)).valueCount;
  const hasCollection =
    valueCount > MAX_SAMPLED_VALUE_COUNT
      ? countValues('one') < valueCount
      : countValues('many') > valueCount;
  const isCollection = ['array', 'map', 'set'].includes(getValueKind(some));

  const states: State[] = [];
  const keepsOptionalFields = !isCollection && isObject(some) && isAllOptional(some, empty);
  const [fullCount, emptyCount] = [some, empty].map(
    (sample) => emptyCollections(sample, type).collectionCount,
  );
  if (keepsOptionalFields ? hasCollection : !isDeepEqual(empty, some, true)) states.push('empty');
  if (!keepsOptionalFields && emptyCount < fullCount) states.push('no-items');
  if (emptyCollections(some, type, undefined, true).collectionCount > 0)
    states.push('no-nested-items');
  if (hasCollection) states.push('many');
  if (measureValue(generateSample('long')).maxTextLength > maxTextLength) states.push('long');
  const emptiesCollection = hasCollection && (isCollection || empty != null);
  return { states, emptiesCollection, keepsOptionalFields };
}

/** Cached by schema, because the panel lists the variants after every change. */
const profiles = new WeakMap<object, SizeProfile>();

/** Returns `undefined` for a target that has no type to generate data from. */
export function getSizeProfile({ name, param }: CheckTarget): SizeProfile | undefined {
  const type = findDataType(name, param);
  if (type && !profiles.has(type.shape)) profiles.set(type.shape, computeProfile(name, type));
  return type && profiles.get(type.shape);
}

/** Empties the target's current value or, if that has no collection, a generated one. */
export function emptyTargetValue(
  { name, param, loadable }: CheckTarget,
  keptIds: ReadonlySet<unknown>,
  isNestedOnly?: boolean,
): EmptiedValue | undefined {
  const type = findDataType(name, param);
  if (!type) return undefined;
  const emptied = emptyCollections(loadable?.valueMaybe(), type, keptIds, isNestedOnly);
  return emptied.collectionCount > 0
    ? emptied
    : emptyCollections(generateValue(type, { name }), type, undefined, isNestedOnly);
}

/** Returns an object's id and foreign keys, which hand-written data may depend on. */
function pickIds({ loadable }: CheckTarget): object | undefined {
  const value: unknown = loadable?.valueMaybe();
  if (!isPlainObject(value)) return undefined;
  const ids = Object.entries(value).filter(
    ([key, id]) => ID_KEY.test(key) && ['string', 'number'].includes(typeof id),
  );
  return ids.length > 0 ? Object.fromEntries(ids) : undefined;
}

export const createSizedMock = (target: CheckTarget | undefined, size: Size): unknown =>
  generated((target && size !== 'empty' ? pickIds(target) : undefined) as never, { size });

function toCurrentMock({ loadable }: CheckTarget): unknown {
  if (loadable?.state === 'hasValue') return createLiteralMock(loadable.contents);
  return loadable?.state === 'hasError' ? createErrorMock(loadable.contents) : loading();
}

/**
 * Returns entries that keep the `members` that were read, and generate all others. Generated ids
 * request members that a hand-written `each` does not have.
 */
export function createMemberEntries(family: string, members: readonly CheckTarget[]): Pair[] {
  // A member that only a snapshot has read has no value to keep.
  const readMembers = members.filter(({ loadable }) => loadable);
  const [first] = readMembers;
  const type = getTargetType(family, first?.param);
  // An entry for a generic `apiGet(url)` would replace the data of the selectors that type its result.
  if (type && !isUninformative(type) && hasUntypedPayload(type)) return [];
  const hasType = findDataType(family, first?.param);
  if (!hasType && !first) return [];
  return [
    [family, hasType ? generated() : toCurrentMock(first)],
    ...readMembers.map((member): Pair => [member.name, toCurrentMock(member)]),
  ];
}
