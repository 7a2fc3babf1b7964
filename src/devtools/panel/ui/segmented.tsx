import styled from '@emotion/styled';
import React, { useId, type ReactElement } from 'react';
import { color } from './palette';
import { focusRing, invisibleInput } from './styles';

export interface Segment<Value> {
  value: Value;
  label: string;
  /** The colour of its label while it is chosen. */
  tone?: string;
}

interface SegmentedProps<Value> {
  label: string;
  segments: readonly Segment<Value>[];
  value: string | undefined;
  onChange: (value: Value) => void;
}

const Group = styled.div({
  display: 'inline-flex',
  flex: 'none',
  padding: 2,
  borderRadius: 14,
  background: color.track,
  boxShadow: `inset 0 0 0 1px ${color.border}`,
  label: { position: 'relative' },
  input: invisibleInput,
  span: {
    display: 'block',
    padding: '0 10px',
    borderRadius: 12,
    color: color.muted,
    fontSize: 12,
    fontWeight: 700,
    lineHeight: '24px',
    whiteSpace: 'nowrap',
  },
  'input:hover + span': { color: color.text },
  'input:checked + span': {
    background: color.raised,
    boxShadow: `0 0 0 1px ${color.border}`,
    color: color.text,
    '@media (forced-colors: active)': { textDecoration: 'underline' },
  },
  'input:focus-visible + span': focusRing,
});

/** A radio group drawn as a segmented control. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const name = useId();
  return (
    <Group role="radiogroup" aria-label={props.label}>
      {props.segments.map(({ value, label, tone }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          <span style={value === props.value ? { color: tone } : undefined}>{label}</span>
        </label>
      ))}
    </Group>
  );
}
