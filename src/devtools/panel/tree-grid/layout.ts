import type { CSSObject } from '@emotion/react';
import styled from '@emotion/styled';
import type { Table } from '../../protocol';
import { EXPANDED_HEIGHT } from '../ui/available-height';
import { color, createTint } from '../ui/palette';
import { focusRing, NARROW } from '../ui/styles';

export const ROW_HEIGHT = 26;
export const INDENT = 14;

const CHARACTER_WIDTH = 7;
const CELL_PADDING = 26;

export const computeColumnWidth = (characters: number): number =>
  characters * CHARACTER_WIDTH + CELL_PADDING;

/** Returns the width of a table's first column: indentation, expand button, and index or key. */
export function computeRowHeaderWidth({ depth, hasKeys, index, end }: Table): number {
  const digits = Math.max(String(end - index).length, 2);
  return depth * INDENT + (hasKeys ? 140 : 32 + digits * CHARACTER_WIDTH);
}

const TEXT_FIELD = 'textarea, input:not([type="checkbox"], [data-picker])';

/** Fields have no border or background until they are hovered or focused. */
const flatFields: CSSObject = {
  [TEXT_FIELD]: {
    display: 'block',
    height: 'var(--field-height)',
    padding: '2px 6px',
    fontSize: 12,
    '&:not(:hover, :focus, [aria-invalid="true"])': { borderColor: 'transparent' },
    '&:not(:focus)': { background: 'none' },
  },
  'textarea:not(:focus)': { overflow: 'hidden', whiteSpace: 'pre' },
  // A textarea does not support `text-overflow`, so overflowing text fades out.
  'textarea:not(:hover, :focus)': {
    maskImage: 'linear-gradient(to left, transparent 2px, black 16px)',
  },
  // A focused textarea grows over the rows below.
  'textarea:focus': { position: 'relative', zIndex: 1, height: 'auto' },
  '[data-field]': { position: 'relative', height: 'var(--field-height)' },
  '[data-toggle]': { marginLeft: 6 },
  '[data-field] [role="alert"]': {
    position: 'absolute',
    zIndex: 1,
    width: 'max-content',
    maxWidth: 240,
    margin: 0,
    padding: '3px 8px',
    border: `1px solid ${color.error}`,
    borderRadius: 4,
    background: color.surface,
  },
};

export const Scroller = styled.div(flatFields, {
  '--field-height': `${ROW_HEIGHT - 2}px`,
  '--actions-width': '124px',
  '--label-width': '220px',
  containerType: 'inline-size',
  maxHeight: EXPANDED_HEIGHT,
  overflow: 'auto',
  // Keeps a focused field clear of the sticky header and the sticky first and last columns.
  scrollPadding: `${ROW_HEIGHT}px var(--actions-width) 0 60px`,
  scrollbarWidth: 'thin',
  border: `1px solid ${color.border}`,
  borderRadius: 4,
  background: color.surface,
  fontSize: 12,
  outline: 'none',
  [NARROW]: { '--actions-width': '52px', '--label-width': '128px' },
});

export const GridRowFrame = styled.div({
  '--line-background': color.surface,
  position: 'absolute',
  left: 0,
  display: 'flex',
  width: '100%',
  height: ROW_HEIGHT,
  background: 'var(--line-background)',
  boxShadow: `inset 0 -1px ${createTint(color.muted, 14)}`,
  '&:hover, &:focus-within': {
    '--line-background': `color-mix(in srgb, ${color.accent} 5%, ${color.surface})`,
  },
  '&:focus-within': { zIndex: 1, outline: 'none' },
  '&:focus-visible::after': {
    ...focusRing,
    content: '""',
    position: 'absolute',
    inset: 0,
    zIndex: 3,
    pointerEvents: 'none',
  },
  '&[data-drop="before"]': { zIndex: 1, boxShadow: `0 -2px ${color.accent}` },
  '&[data-drop="after"]': { zIndex: 1, boxShadow: `0 2px ${color.accent}` },
});

export const Cell = styled.div({
  display: 'flex',
  alignItems: 'center',
  minWidth: 0,
  height: ROW_HEIGHT - 1,
  '[data-record] > &:nth-of-type(n + 3)': {
    borderLeft: `1px solid ${createTint(color.muted, 14)}`,
  },
  '&[data-found]': { background: createTint(color.loading, 14) },
});

/** A cell that stays in view while a wide table scrolls sideways. */
export const PinnedCell = styled(Cell)({
  position: 'sticky',
  zIndex: 2,
  flex: 'none',
  background: 'var(--line-background)',
  '[data-record] > &:first-of-type': { boxShadow: `1px 0 ${color.border}` },
  // The shadow indicates hidden columns, also when scroll bars are hidden.
  '[data-record] > &:last-of-type::before': {
    content: '""',
    position: 'absolute',
    inset: '0 100% -1px auto',
    width: 'clamp(0px, var(--grid-width) - 100cqw - var(--scrolled, 0px) - 1px, 14px)',
    background: `linear-gradient(to left, ${createTint(color.muted, 22)}, transparent)`,
    pointerEvents: 'none',
  },
});
