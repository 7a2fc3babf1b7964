import { describeSchema, isNullish, matchesKind } from '../../../schema';
import {
  isContainer,
  isCloneableInstance,
  getValueKind,
  countChildren,
  getEditableKind,
} from '../../../values';
import type { TypeAnnotation, Editable, Editor, ValueField, Picker } from '../../protocol';
import { previewValue } from '../values/preview';
import { getChoices } from './choices';

import type { ValueCursor } from './value-cursor';

/** A text editor sends its whole string on every change, so longer strings use the code editor. */
const MAX_TEXT_LENGTH = 5000;
const FIELD_PREVIEW_LENGTH = 80;
const MAX_COMMENT_LENGTH = 300;

const CODE_EDITOR: Editor = { type: 'structure' };

const BLANK_EDITORS: Partial<Record<string, Editor>> = {
  string: { type: 'text', text: '' },
  number: { type: 'number', text: '' },
  bigint: { type: 'number', text: '', isBigint: true },
  boolean: { type: 'toggle', on: false },
};

/** Returns the field name, or the node name without its `State`, `Atom` or `Selector` suffix. */
function getFieldName({ link, origin }: ValueCursor): string {
  if (link) return typeof link.key === 'string' ? link.key : '';
  return origin?.report.name.replace(/(State|Atom|Selector)$/, '') ?? '';
}

/**
 * A number is a timestamp if `name` suggests one and `value` is between the years 2001 and 2096.
 */
function getTimestampPicker(value: number, name: string): Picker | undefined {
  if (
    !/[a-z](At|On)$|_(at|on)$/.test(name) &&
    !/(date|time|timestamp|created|updated|expires)$/i.test(name)
  )
    return undefined;
  if (value >= 1e9 && value < 4e9) return 'seconds';
  return value >= 1e12 && value < 4e12 ? 'milliseconds' : undefined;
}

function getTextPicker(text: string, name: string): Picker | undefined {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'day';
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(text)) return 'time';
  // `#123` is more often a number than a color, so a three-digit color needs a letter.
  const isColour = /^(#([\da-f]{6}|[\da-f]{8}|(?!\d+$)[\da-f]{3})|(rgb|hsl)a?\(.*\))$/i.test(text);
  return isColour || /colou?r$/i.test(name) ? 'colour' : undefined;
}

export function getEditor(cursor: ValueCursor): Editor {
  const { value } = cursor;
  const kind = getValueKind(value);
  if (kind === 'date') {
    const iso = (value as Date).toJSON() as string | null;
    return iso === null ? CODE_EDITOR : { type: 'date', iso };
  }
  if (kind === 'temporal') {
    return { type: 'temporal', text: String(value), picker: getTextPicker(String(value), '') };
  }
  if (typeof value === 'string' && value.length > MAX_TEXT_LENGTH) return CODE_EDITOR;
  const options = getChoices(cursor).map(({ text, note }) => ({ text, note }));
  const isEmpty = value === null || value === undefined;
  if (options.length > 0 && (isEmpty || BLANK_EDITORS[kind])) {
    return { type: 'choice', text: isEmpty ? '' : String(value), options };
  }
  switch (typeof value) {
    case 'string':
      return { type: 'text', text: value, picker: getTextPicker(value, getFieldName(cursor)) };
    case 'number':
      return {
        type: 'number',
        text: previewValue(value),
        picker: getTimestampPicker(value, getFieldName(cursor)),
      };
    case 'bigint':
      return { type: 'number', text: String(value), isBigint: true };
    case 'boolean':
      return { type: 'toggle', on: value };
    default:
      return CODE_EDITOR;
  }
}

function getEmptyKind({ link, value }: ValueCursor): Editable['empty'] {
  if (link?.isAbsent) return 'absent';
  if (value === null) return 'null';
  return value === undefined ? 'undefined' : undefined;
}

/**
 * Whether keys can be added to the object: it is a record, has an index signature or has no type.
 */
export function hasOpenKeys({ option, value }: ValueCursor): boolean {
  if (isCloneableInstance(value)) return false;
  return !option || !('fields' in option) || option.fields.length === 0 || !!option.rest;
}

/** `sample` is the value of the same field in a sibling item, used when the type is unknown. */
export function describeEditable(cursor: ValueCursor, sample?: unknown): Editable {
  const kind = getEditableKind(cursor.value);
  const empty = getEmptyKind(cursor);
  const nonNullOptions = cursor.options.filter((option) => !isNullish(option));
  const isOptional = cursor.type
    ? nonNullOptions.length > 0 &&
      (!!empty || !!cursor.field?.optional || nonNullOptions.length < cursor.options.length)
    : empty && sample !== undefined;

  let editor = getEditor(cursor);
  // An empty nested value gets a blank editor of its type. A null root value uses the code editor.
  if (empty && cursor.link && editor === CODE_EDITOR) {
    editor =
      BLANK_EDITORS[nonNullOptions.length === 1 ? nonNullOptions[0].kind : getValueKind(sample)] ??
      CODE_EDITOR;
  }
  const isFixed = cursor.option?.kind === 'tuple' && !cursor.option.rest;
  const contents = isContainer(kind)
    ? {
        kind,
        size: countChildren(cursor.value),
        canAdd: kind === 'object' ? hasOpenKeys(cursor) : !isFixed,
      }
    : undefined;
  return { editor, empty, isOptional: isOptional ? true : undefined, contents };
}

/** Checks only the top-level kind of the value, because nested values have their own rows. */
function describeTypeMismatch(cursor: ValueCursor): string | undefined {
  const { type, value, options, table } = cursor;
  if (!type || cursor.isTag || (value === undefined && cursor.field?.optional)) return undefined;
  return options.some((option) => matchesKind(value, option, table))
    ? undefined
    : describeSchema(type);
}

export function describeField(cursor: ValueCursor, sample?: unknown): ValueField {
  const editable = describeEditable(cursor, sample);
  const isCode = editable.editor.type === 'structure';
  return {
    ...editable,
    path: cursor.path,
    text: cursor.text,
    preview: isCode ? previewValue(cursor.value, FIELD_PREVIEW_LENGTH) : undefined,
    expected: describeTypeMismatch(cursor),
  };
}

export function getTypeAnnotation({ type, field, isTag }: ValueCursor): TypeAnnotation {
  return {
    type: type && !isTag ? describeSchema(type) : undefined,
    comment: field?.comment?.slice(0, MAX_COMMENT_LENGTH),
  };
}
