import { isNullish } from '../../../schema';
import {
  getChildren,
  deepCopy,
  insertAtPath,
  isCloneableInstance,
  getValueKind,
  moveAtPath,
  getOwnValue,
  getSegmentIndex,
  removeAtPath,
  renameAtPath,
  setAtPath,
  shallowCopy,
  countChildren,
} from '../../../values';
import type { Operation, Path } from '../../protocol';
import { CommandError } from '../command-error';
import { isObject } from './columns';
import { generateDifferentValue, generateForCursor } from './generating';
import { parseInput } from './inputs';
import { makeItemDistinct, createDistinctKey, createAppendCursor, avoidDuplicate } from './items';
import { getConversions, convertToUnionCase } from './conversions';
import { getSampleValues } from './samples';
import type { ValueCursor } from './value-cursor';
import { applyColumnChange } from './column-changes';

/** The root value after an operation, and the path of the affected value. */
export interface OperationResult {
  value: unknown;
  path: Path;
}

/** Values that were cleared or removed, by printed path, so that they can be restored. */
export type RemovedValues = Map<string, unknown>;

/** Sets the value at `cursor`. Changing a discriminant converts its parent to that union case. */
export function setCursorValue(cursor: ValueCursor, value: unknown): OperationResult {
  const { root, path, link } = cursor;
  const converted =
    cursor.isTag && link ? convertToUnionCase(link.parent, String(link.step), value) : undefined;
  if (converted === undefined) return { value: setAtPath(root.value, path, value), path };
  return { value: setAtPath(root.value, path.slice(0, -1), converted), path };
}

function getParentCursor({ link }: ValueCursor): ValueCursor {
  if (link) return link.parent;
  throw new CommandError('That can be done to a part of a value, not to the whole.');
}

function insertItem(
  container: ValueCursor,
  item: unknown,
  sampleKey: unknown,
  index: number,
): OperationResult {
  const kind = getValueKind(container.value);
  const key =
    kind === 'map' || kind === 'object' ? createDistinctKey(container, sampleKey) : undefined;
  // `copyPlain` shares class instances, but an inserted instance must be a distinct object.
  let entry = makeItemDistinct(container, isCloneableInstance(item) ? shallowCopy(item) : item);
  // In a collection keyed by id, the id of the new item must equal its key.
  const byId = getChildren(container.value, 0, 1).some(
    (first) => isObject(first.value) && getOwnValue(first.value, 'id') === first.key,
  );
  if (key !== undefined && byId && isObject(entry)) entry = setAtPath(entry, ['id'], key);

  const value = insertAtPath(container.root.value, container.path, { value: entry, key, index });
  const step =
    kind === 'object'
      ? String(key)
      : { map: { entry: index }, set: { member: index } }[kind as string];
  return { value, path: [...container.path, step ?? index] };
}

/** Appends an item generated from the type, or else a copy of the last item. */
function addItem(container: ValueCursor, removedValues: RemovedValues): OperationResult {
  const size = countChildren(container.value);
  const last = getChildren(container.value, Math.max(size - 1, 0)).at(0);
  const cursor = createAppendCursor(container, undefined);
  // Sibling fields are usable as samples only if the object is a record of objects.
  const isField = isObject(container.value) && !cursor.type && !isObject(last?.value);
  const sample = isField
    ? ''
    : (last?.value ?? removedValues.get(`${container.text}[]`) ?? getSampleValues(cursor)[0] ?? '');
  const item = cursor.type
    ? avoidDuplicate(container, generateForCursor(cursor))
    : deepCopy(sample);

  const keyCursor = createAppendCursor(container, undefined, 'key');
  const isKeyTyped = keyCursor.type && container.option && 'key' in container.option;
  const sampleKey = isField
    ? 'field'
    : (last?.key ?? (isKeyTyped ? generateForCursor(keyCursor) : 'key'));
  return insertItem(container, item, sampleKey, size);
}

function duplicateItem(cursor: ValueCursor): OperationResult {
  const container = getParentCursor(cursor);
  const { step, key } = cursor.link!;
  const position =
    typeof step === 'string'
      ? Object.keys(container.value as object).indexOf(step)
      : getSegmentIndex(step);
  return insertItem(container, deepCopy(cursor.value), key, position + 1);
}

function removeItem(cursor: ValueCursor, removedValues: RemovedValues): OperationResult {
  const { root, path } = cursor;
  if (cursor.link?.isAbsent) return { value: root.value, path };
  removedValues.set(`${getParentCursor(cursor).text}[]`, cursor.value);
  if (cursor.field) removedValues.set(cursor.text, cursor.value);
  return { value: removeAtPath(root.value, path), path };
}

function moveItem(cursor: ValueCursor, to: number): OperationResult {
  const container = getParentCursor(cursor);
  const value = moveAtPath(cursor.root.value, cursor.path, to);
  const { step } = cursor.link!;
  if (typeof step === 'string') return { value, path: cursor.path };
  const moved = typeof step === 'number' ? to : 'entry' in step ? { entry: to } : { member: to };
  return { value, path: [...container.path, moved] };
}

function renameKey(
  cursor: ValueCursor,
  { input }: Extract<Operation, { type: 'rename' }>,
): OperationResult {
  const container = getParentCursor(cursor);
  const key = parseInput(input, createAppendCursor(container, undefined, 'key'));
  const path = isObject(container.value) ? [...container.path, String(key)] : cursor.path;
  return { value: renameAtPath(cursor.root.value, cursor.path, key), path };
}

/**
 * Uses `null` if the type allows it (as APIs send), else removes an optional field, else uses
 * `undefined`.
 */
function clearValue(cursor: ValueCursor, removedValues: RemovedValues): OperationResult {
  removedValues.set(cursor.text, cursor.value);
  const kinds = cursor.options.map(({ kind }) => kind);
  if (kinds.includes('null')) return setCursorValue(cursor, null);
  const canBeAbsent =
    typeof cursor.link?.step === 'string' &&
    (cursor.field?.optional || (!cursor.type && !isCloneableInstance(cursor.link.parent.value)));
  return canBeAbsent ? removeItem(cursor, removedValues) : setCursorValue(cursor, undefined);
}

/** Restores the cleared value, else generates one from the type, else copies a sibling's value. */
function fillValue(cursor: ValueCursor, removedValues: RemovedValues): OperationResult {
  const remembered = removedValues.get(cursor.text);
  if (remembered != null) return setCursorValue(cursor, remembered);
  const shape = cursor.options.find((option) => !isNullish(option));
  if (shape)
    return setCursorValue(
      cursor,
      generateForCursor(cursor, { type: { shape, table: cursor.table } }),
    );
  return setCursorValue(cursor, deepCopy(getSampleValues(cursor)[0] ?? ''));
}

function convertKind(cursor: ValueCursor, label: string): OperationResult {
  const kind = getConversions(cursor).find((candidate) => candidate.label === label);
  if (kind) return setCursorValue(cursor, kind.convert());
  throw new CommandError(`This part can no longer be changed to ${label}.`);
}

export function applyOperation(
  cursor: ValueCursor,
  operation: Exclude<Operation, { type: 'take' }>,
  removedValues: RemovedValues,
): OperationResult {
  switch (operation.type) {
    case 'add':
      return addItem(cursor, removedValues);
    case 'duplicate':
      return duplicateItem(cursor);
    case 'remove':
      return removeItem(cursor, removedValues);
    case 'move':
      return moveItem(cursor, operation.to);
    case 'rename':
      return renameKey(cursor, operation);
    case 'clear':
      return clearValue(cursor, removedValues);
    case 'fill':
      return fillValue(cursor, removedValues);
    case 'become':
      return convertKind(cursor, operation.kind);
    case 'generate':
      return setCursorValue(cursor, generateDifferentValue(cursor, operation.size));
    case 'column':
      return setCursorValue(cursor, applyColumnChange(cursor, operation.name, operation.change));
  }
}
