import styled from '@emotion/styled';
import React, { forwardRef, type ButtonHTMLAttributes } from 'react';
import { color, createTint } from './palette';
import { bareButton } from './styles';

const Square = styled.button(bareButton, {
  display: 'grid',
  flex: 'none',
  placeItems: 'center',
  width: 'var(--field-height, 28px)',
  height: 'var(--field-height, 28px)',
  borderRadius: 4,
  color: color.muted,
  '&:hover, &[aria-pressed="true"]': {
    background: createTint(color.accent, 12),
    color: color.accent,
  },
  '&:disabled': { opacity: 0.35, pointerEvents: 'none' },
});

type SmallButtonProps = ButtonHTMLAttributes<HTMLButtonElement> & { label: string };

/** An icon as high as the fields around it. Far cheaper than Storybook's, as a table has hundreds. */
export const SmallButton = forwardRef<HTMLButtonElement, SmallButtonProps>(function SmallButton(
  { label, ...attributes },
  ref,
) {
  return <Square ref={ref} type="button" aria-label={label} title={label} {...attributes} />;
});
