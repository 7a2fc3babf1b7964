import { findField, isNullish } from '../../../schema';
import { getChildren, isCloneableInstance, getOwnValue, getEditableKind } from '../../../values';
import type { Column } from '../../protocol';
import { getTypeAnnotation, describeEditable } from './editable';
import type { ValueCursor } from './value-cursor';

/** The number of items inspected to detect a table and its columns. */
const SAMPLE_COUNT = 50;
const MAX_COLUMN_COUNT = 30;
const MAX_COLUMN_LENGTH = 32;

export interface ColumnWithSample extends Column {
  /** A non-null value of this column from any item. */
  sample: unknown;
}

export const isObject = (value: unknown): value is object => getEditableKind(value) === 'object';

/** The type of a class instance also lists getters and methods, which are not fields. */
const isPrototypeMember = (value: unknown, name: string): boolean =>
  isCloneableInstance(value) && name in value && !Object.hasOwn(value, name);

/**
 * Returns the declared and own keys of an object, in declaration order so that edits do not reorder
 * them.
 */
export function getFieldNames({ option, value }: ValueCursor): string[] {
  const declared = option && 'fields' in option ? option.fields.map(({ name }) => name) : [];
  const own = Object.keys(value as object);
  const fields = declared.filter((name) => !isPrototypeMember(value, name));
  return fields.length > 0 ? [...new Set([...fields, ...own])] : own;
}

/** A field of another union case has no cell. */
export function hasCell(item: ValueCursor, name: string): boolean {
  const { option, value } = item;
  if (isPrototypeMember(value, name)) return false;
  return !option || Object.hasOwn(value as object, name) || findField(option, name) !== undefined;
}

/** Estimates the width in characters, including the cell's buttons. */
function estimateCellWidth(cell: ValueCursor): number {
  const { editor, isOptional } = describeEditable(cell);
  const buttonWidth = isOptional ? 4 : 0;
  switch (editor.type) {
    case 'text':
      return buttonWidth + Math.max(editor.text.length, 6) + (editor.picker ? 4 : 0);
    case 'choice':
      return (
        buttonWidth +
        Math.max(...editor.options.map(({ text, note = '' }) => text.length + note.length)) +
        3
      );
    case 'number':
      return buttonWidth + editor.text.length + (editor.picker ? 4 : 1);
    case 'toggle':
      return buttonWidth + 9;
    default:
      return buttonWidth + (editor.type === 'date' ? 25 : 18);
  }
}

/** Whether the objects share enough keys for most table cells to be filled. */
function haveSimilarKeys(list: ValueCursor, keys: string[][]): boolean {
  const all = new Set(keys.flat());
  const fillRatio = keys.flat().length / (all.size * keys.length);
  if (isObject(list.value) && list.option?.kind !== 'record') {
    // The values of a plain object may be objects by coincidence, so require a higher ratio.
    return keys.length > 1 && all.size > 1 && fillRatio > 0.8;
  }
  return fillRatio >= 0.4;
}

/** Returns the columns of a collection of similar objects, or `undefined` for any other value. */
export function getColumns(list: ValueCursor): ColumnWithSample[] | undefined {
  const samples = getChildren(list.value, 0, SAMPLE_COUNT).filter(({ value }) => value != null);
  if (samples.length === 0 || !samples.every(({ value }) => isObject(value))) return undefined;
  const items = samples.map((child) => list.child(child));
  const keys = items.map(getFieldNames);
  const isOneType = list.option?.kind !== 'object' && items[0].options.some((o) => !isNullish(o));
  const names = [...new Set(keys.flat())];
  if (names.length === 0 || !(isOneType || haveSimilarKeys(list, keys))) return undefined;

  return names.slice(0, MAX_COLUMN_COUNT).map((name) => {
    const cells = items.filter((item) => hasCell(item, name)).map((item) => item.step(name));
    const longest = Math.max(name.length + 1, ...cells.slice(0, 12).map(estimateCellWidth));
    const sample = items
      .map(({ value }) => getOwnValue(value as object, name))
      .find((v) => v != null);
    return {
      name,
      ...getTypeAnnotation(cells[0]),
      length: Math.min(longest, MAX_COLUMN_LENGTH),
      sample,
    };
  });
}
