import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { ChevronDownIcon, ChevronRightIcon } from '../ui/icons';
import { color, createTint } from '../ui/palette';
import { bareButton } from '../ui/styles';

const Disclosure = styled.button(bareButton, {
  display: 'flex',
  flex: 'none',
  alignItems: 'center',
  gap: 2,
  minWidth: 78,
  height: 28,
  padding: '0 9px 0 4px',
  borderRadius: 4,
  background: createTint(color.accent),
  color: color.accent,
  fontSize: 12,
  fontWeight: 700,
  whiteSpace: 'nowrap',
  '&:hover': { boxShadow: `inset 0 0 0 1px ${color.accent}` },
});

interface ExpandButtonProps {
  name: string;
  /** A summary of the contents, such as `6 items`. */
  children: string;
  isExpanded: boolean;
  onToggle: () => void;
}

export function ExpandButton(props: ExpandButtonProps): ReactElement {
  const Chevron = props.isExpanded ? ChevronDownIcon : ChevronRightIcon;
  return (
    <Disclosure
      type="button"
      data-expand
      aria-label={`Expand ${props.name}`}
      aria-description={props.children}
      aria-expanded={props.isExpanded}
      onClick={props.onToggle}
    >
      <Chevron />
      {props.children}
    </Disclosure>
  );
}
