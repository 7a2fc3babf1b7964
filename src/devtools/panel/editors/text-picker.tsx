import styled from '@emotion/styled';
import React, { useState, type ReactElement } from 'react';
import type { Picker } from '../../protocol';
import { CalendarIcon } from '../ui/icons';
import { color } from '../ui/palette';
import { focusRing, invisibleInput } from '../ui/styles';
import { formatLocalDateTime } from './local-time';
import type { FieldProps, TypedDraft } from './use-draft';

interface PickerFormat {
  input: string;
  noun: string;
  /** Converts the field's text to the native input's value. */
  toInputValue: (text: string) => string;
  /** Converts the native input's value to the format of `text`. */
  fromInputValue: (picked: string, text: string) => string;
}

/** Creates the format of a Unix timestamp whose unit is `unitMs` milliseconds. */
const createEpochFormat = (unitMs: number): PickerFormat => ({
  input: 'datetime-local',
  noun: 'time',
  toInputValue: (text) => formatLocalDateTime(Number(text) * unitMs).slice(0, 16),
  fromInputValue: (picked) => String(new Date(picked).getTime() / unitMs),
});

const FORMATS: Record<Picker, PickerFormat> = {
  day: {
    input: 'date',
    noun: 'date',
    toInputValue: (text) => text,
    fromInputValue: (picked) => picked,
  },
  // Preserves the seconds and the time zone of `text`.
  time: {
    input: 'datetime-local',
    noun: 'time',
    toInputValue: (text) => text.slice(0, 16),
    fromInputValue: (picked, text) => picked + text.slice(16),
  },
  seconds: createEpochFormat(1000),
  milliseconds: createEpochFormat(1),
  colour: {
    input: 'color',
    noun: 'colour',
    toInputValue: toHexColor,
    fromInputValue: (picked, text) => picked + (/^#[\da-f]{8}$/i.test(text) ? text.slice(7) : ''),
  },
};

/** Uses a canvas, which normalizes any opaque CSS color to six hex digits. */
function toHexColor(text: string): string {
  if (/^#[\da-f]{6}/i.test(text)) return text.slice(0, 7);
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.fillStyle = text;
  const hex = String(context?.fillStyle);
  return hex.startsWith('#') ? hex : '#000000';
}

const Opener = styled.span({
  position: 'relative',
  display: 'grid',
  flex: 'none',
  placeItems: 'center',
  width: 22,
  height: 'var(--field-height, 28px)',
  borderRadius: 4,
  color: color.muted,
  '&& input': { ...invisibleInput, minHeight: 0, padding: 0 },
  'input::-webkit-calendar-picker-indicator': { position: 'absolute', inset: 0, width: 'auto' },
  '&:hover': { color: color.accent },
  '&:focus-within': focusRing,
});

const Swatch = styled.span({
  width: 16,
  height: 16,
  borderRadius: 4,
  boxShadow: `inset 0 0 0 1px ${color.border}`,
});

interface TextPickerProps extends Pick<FieldProps<string>, 'label' | 'picker'> {
  /** The draft of the adjacent text field. */
  draft: TypedDraft;
}

/** Opens the browser's native picker for a field that holds a date or a color. */
export function TextPicker({ label, draft, ...props }: TextPickerProps): ReactElement | null {
  // Keep the picker while the text is incomplete, so that the layout does not shift.
  const [picker, setPicker] = useState(props.picker);
  if (props.picker !== picker && (props.picker || !draft.isHeld)) setPicker(props.picker);
  if (!picker) return null;

  const text = draft.value;
  const { input, noun, toInputValue, fromInputValue } = FORMATS[picker];
  return (
    <Opener title={`Pick a ${noun}`}>
      {picker === 'colour' ? (
        <Swatch style={{ backgroundColor: text }} />
      ) : (
        <CalendarIcon size={12} />
      )}
      <input
        type={input}
        data-picker
        // A date input has a tab stop for each of its parts, and the text can be typed anyway.
        tabIndex={picker === 'colour' ? 0 : -1}
        aria-label={label.replace(/^Value of/, `Pick a ${noun} for`)}
        value={toInputValue(text)}
        onChange={({ target }) => target.value && draft.commit(fromInputValue(target.value, text))}
      />
    </Opener>
  );
}
