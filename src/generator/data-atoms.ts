import { PendingResult, type Definition } from '../core';
import {
  getUnionOptions,
  isNullish,
  type ResolvedSchema,
  type RootSchema,
  isUninformative,
} from '../schema';
import { countChildren, getChildren, getOwnValue, getValueKind, isContainer } from '../values';
import { SELECTION_WORDS, UI_OBJECT_WORDS, UI_STATE_WORDS } from './data/ui-state';
import { isMethod, isService } from './instances';
import { getReferenceKeys } from './linking/entity-keys';
import { isCredentialName } from './rules/credentials';
import { isIdName } from './rules/ids';
import { createSuffixPattern, createWordPattern, getTargetWords, toWords } from './words';

/** Why `unmocked: 'generate'` fills an atom that does no async work. */
export type AtomRole = 'data' | 'credential' | 'reference';

const UI_STATE = createWordPattern(UI_STATE_WORDS);
const UI_OBJECT = createSuffixPattern(UI_OBJECT_WORDS);
const SELECTION = createWordPattern(SELECTION_WORDS);
const CURRENT = /^(active|current|selected|(logged|signed) in|open|opened)\b ?/;
const SIGNED_IN_USER = /^((current|auth|(logged|signed) in) )?(user|profile|user profile|me)$/;
const MAX_DEPTH = 4;

/** Returns the atom's default, which is `undefined` if it has none. */
export function getAtomDefault({ default: value }: Definition): unknown {
  return value instanceof PendingResult && !value.nodeStates ? undefined : value;
}

const isEmptyValue = (value: unknown): boolean =>
  value == null ||
  (isContainer(getValueKind(value)) && countChildren(value) === 0) ||
  (typeof value === 'object' && 'toSeq' in value && 'size' in value && value.size === 0);

function isBlankValue(value: unknown, depth = 0): boolean {
  if (!value || isEmptyValue(value) || value instanceof Date) return true;
  const isObject = getValueKind(value) === 'object' && depth < MAX_DEPTH;
  return isObject && getChildren(value).every((child) => isBlankValue(child.value, depth + 1));
}

const getPresentOptions = ({ shape, table }: RootSchema): ResolvedSchema[] =>
  getUnionOptions(shape, table).filter((option) => !isNullish(option));

function getItemType(option: ResolvedSchema, { table }: RootSchema): RootSchema | undefined {
  if ('item' in option) return { shape: option.item, table };
  const shape = 'key' in option ? option.value : 'fields' in option && option.typeArguments?.at(-1);
  return shape ? { shape, table } : undefined;
}

const isCollection = (type: RootSchema): boolean =>
  getPresentOptions(type).some((option) => getItemType(option, type));

/** Whether the type holds objects with data fields, alone or in a collection. */
function hasDataObjects(type: RootSchema, depth = 0): boolean {
  const { table } = type;
  return getPresentOptions(type).some((option) => {
    const itemType = getItemType(option, type);
    if (itemType) return depth < MAX_DEPTH && hasDataObjects(itemType, depth + 1);
    if (
      !('fields' in option) ||
      isService(option, table) ||
      /(Error|Ref|RefObject)$/.test(option.name ?? '')
    )
      return false;
    const isData = ({ kind }: ResolvedSchema): boolean => kind !== 'element' && kind !== 'unknown';
    return (
      !!option.subclasses?.length ||
      option.fields.some(
        (field) =>
          !isMethod(field, table) && getPresentOptions({ shape: field.shape, table }).some(isData),
      )
    );
  });
}

/** Whether `value` is a placeholder such as `{ items: [], isLoaded: false }` or `{ id: '', name: '' }`. */
function isBlankContainer(words: string, value: unknown, type: RootSchema): boolean {
  const [option] = getPresentOptions(type);
  if (getValueKind(value) !== 'object' || !option || !('fields' in option) || !isBlankValue(value))
    return false;
  const hasId = option.fields.some(({ name }) => toWords(name) === 'id');
  if (SIGNED_IN_USER.test(words) || (hasId && !/^new\b/.test(words))) return true;
  return option.fields.some(({ name, shape }) => {
    const fieldType = { shape, table: type.table };
    return (
      isEmptyValue(getOwnValue(value as object, name)) &&
      !isUiState(toWords(name), fieldType) &&
      hasDataObjects(fieldType)
    );
  });
}

export function isUiState(words: string, type: RootSchema): boolean {
  const subject = words.replace(/\bsearch (result|hit)\b/, 'result');
  const isList = isCollection(type);
  return (
    UI_STATE.test(subject) ||
    (isList ? SELECTION.test(subject) : UI_OBJECT.test(subject.replace(/ id$/, '')))
  );
}

const isScalarId = (type: RootSchema): boolean =>
  getPresentOptions(type).length > 0 &&
  getPresentOptions(type).every(({ kind }) => kind === 'string' || kind === 'number');

/** Returns the keys of the entities that an atom such as `activeThreadId` or `todoIds` refers to. */
export function getAtomReferenceKeys(name: string, type: RootSchema): string[] {
  const words = getTargetWords(name);
  const [option] = getPresentOptions(type);
  const itemType = option && 'item' in option ? getItemType(option, type) : undefined;
  if (!isScalarId(itemType ?? type)) return [];
  // Any qualifier, as in `hiddenTodoIds`, makes a list a subset that starts empty.
  if (itemType) return isIdName(words) ? getReferenceKeys(words).slice(0, 1) : [];
  const alias = toWords(option.name ?? '');
  const aliasKeys = isIdName(alias) ? getReferenceKeys(alias) : [];
  if (!isIdName(words) && !CURRENT.test(words) && aliasKeys.length === 0) return [];
  const keys = [...aliasKeys, ...getReferenceKeys(words.replace(CURRENT, ''))];
  return keys.length > 0 || !isIdName(words) ? keys : ['id:'];
}

/** Classifies an atom by its name, type and default. Returns `undefined` if it keeps its default. */
export function getAtomRole(
  name: string,
  type: RootSchema,
  defaultValue: unknown,
): AtomRole | undefined {
  const words = getTargetWords(name);
  if (isUiState(words, type)) return undefined;
  if (hasDataObjects(type))
    return isEmptyValue(defaultValue) || isBlankContainer(words, defaultValue, type)
      ? 'data'
      : undefined;
  if (!isEmptyValue(defaultValue) && defaultValue !== '') return undefined;
  if (isCredentialName(words) && isScalarId(type)) return 'credential';
  return getAtomReferenceKeys(name, type).length > 0 ? 'reference' : undefined;
}

/** Whether an atom might be a data atom, but has a missing or uninformative `type`. */
export function isUntypedAtom(
  name: string,
  type: RootSchema | undefined,
  defaultValue: unknown,
): boolean {
  const anyType: RootSchema = { shape: { kind: 'unknown', reason: 'any' }, table: {} };
  return (
    isEmptyValue(defaultValue) &&
    (!type || isUninformative(type)) &&
    !isUiState(getTargetWords(name), type ?? anyType)
  );
}
