import styled from '@emotion/styled';
import React, { type ButtonHTMLAttributes, type ReactElement } from 'react';
import { color, createTint } from './palette';
import { bareButton } from './styles';

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  variant?: 'outline' | 'ghost' | 'solid';
}

const StyledButton = styled.button(bareButton, {
  display: 'inline-flex',
  alignItems: 'center',
  justifyContent: 'center',
  gap: 6,
  height: 28,
  padding: '0 10px',
  borderRadius: 4,
  fontSize: 12,
  fontWeight: 700,
  whiteSpace: 'nowrap',
  svg: { flex: 'none' },
  '&[data-variant="outline"]': {
    background: color.sunken,
    boxShadow: `inset 0 0 0 1px ${color.inputBorder}`,
  },
  '&[data-variant="ghost"]': { padding: '0 7px', color: color.muted },
  '&[data-variant]:hover': { background: createTint(color.accent, 12), color: color.accent },
  '&&[data-variant="solid"]': { background: color.accent, color: color.surface },
  '&[aria-disabled="true"]': { opacity: 0.5, pointerEvents: 'none' },
});

/** A disabled button uses `aria-disabled`, so that it keeps the focus when its action disables it. */
export function Button({
  variant = 'outline',
  disabled,
  onClick,
  ...attributes
}: ButtonProps): ReactElement {
  return (
    <StyledButton
      type="button"
      data-variant={variant}
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
      {...attributes}
    />
  );
}

export function IconButton({ label, ...props }: ButtonProps & { label: string }): ReactElement {
  return <Button variant="ghost" aria-label={label} title={label} {...props} />;
}
