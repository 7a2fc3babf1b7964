import type { CSSObject } from '@emotion/react';
import styled from '@emotion/styled';
import React, {
  type InputHTMLAttributes,
  type ReactElement,
  type SelectHTMLAttributes,
} from 'react';
import { ChevronDownIcon, SearchIcon } from './icons';
import { color } from './palette';
import { NARROW } from './styles';

export const fieldStyle: CSSObject = {
  boxSizing: 'border-box',
  width: '100%',
  minWidth: 0,
  minHeight: 'var(--field-height, 28px)',
  margin: 0,
  padding: '4px 9px',
  border: `1px solid ${color.inputBorder}`,
  borderRadius: 4,
  background: color.inputBackground,
  color: color.text,
  fontFamily: 'inherit',
  fontSize: 13,
  lineHeight: '18px',
  // Transparent, so that it shows when the system forces its own colours.
  '&:focus, &:focus-within': { borderColor: color.accent, outline: '1px solid transparent' },
  '&[aria-invalid="true"], &[data-invalid="true"]': { borderColor: color.error },
  '&::placeholder': { color: color.muted, opacity: 1 },
};

export const Input = styled.input(fieldStyle);

const Menu = styled.div({
  position: 'relative',
  flex: 'none',
  svg: { position: 'absolute', top: 7, right: 6, color: color.muted, pointerEvents: 'none' },
});

const NativeSelect = styled.select(fieldStyle, {
  display: 'block',
  paddingRight: 24,
  appearance: 'none',
  fontSize: 12,
  cursor: 'pointer',
});

export function Select(props: SelectHTMLAttributes<HTMLSelectElement>): ReactElement {
  return (
    <Menu>
      <NativeSelect {...props} />
      <ChevronDownIcon />
    </Menu>
  );
}

export const Textarea = styled.textarea(fieldStyle, { display: 'block', resize: 'none' });

const Search = styled.div({
  position: 'relative',
  width: 200,
  minWidth: 70,
  svg: { position: 'absolute', top: 8, left: 9, width: 12, height: 12, color: color.muted },
  input: { paddingLeft: 27, fontSize: 12 },
  [NARROW]: { flex: '1 1 120px' },
});

type SearchFieldProps = InputHTMLAttributes<HTMLInputElement> & { label: string };

export function SearchField({ label, ...attributes }: SearchFieldProps): ReactElement {
  return (
    <Search>
      <SearchIcon />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        {...attributes}
      />
    </Search>
  );
}
