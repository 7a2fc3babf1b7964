import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { ErrorMessage } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { code, focusRing, invisibleInput } from '../ui/styles';
import { useDraft, type FieldProps } from './use-draft';

const Toggle = styled.div(code, {
  position: 'relative',
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  width: 'fit-content',
  height: 'var(--field-height, 28px)',
  input: invisibleInput,
  'input + span': {
    width: 30,
    padding: 2,
    borderRadius: 9,
    background: createTint(color.muted, 70),
    '&::before': {
      content: '""',
      display: 'block',
      width: 14,
      height: 14,
      borderRadius: '50%',
      background: color.surface,
      transition: 'transform 100ms ease-out',
    },
  },
  'input:checked + span': {
    background: color.accent,
    '&::before': { transform: 'translateX(12px)' },
  },
  'input:focus-visible + span': { ...focusRing, outlineOffset: 2 },
});

export function ToggleField(props: FieldProps<boolean>): ReactElement {
  const { label, value, submit, placeholder } = props;
  const draft = useDraft(value, submit);
  return (
    <>
      <Toggle data-toggle>
        <input
          type="checkbox"
          role="switch"
          aria-label={label}
          checked={draft.value}
          onChange={({ target }) => draft.change(target.checked)}
        />
        <span />
        <span aria-hidden>{placeholder ?? String(draft.value)}</span>
      </Toggle>
      <ErrorMessage problem={draft.problem} />
    </>
  );
}
