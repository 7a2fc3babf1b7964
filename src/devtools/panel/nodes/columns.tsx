import type { CSSObject } from '@emotion/react';
import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { Muted, ScreenReaderOnly } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { ellipsis, focusRing, GUTTER, NARROW, twoLines } from '../ui/styles';

/** At Storybook's default height, the column headers would take a sixth of the list. */
const SHORT = '@container (max-height: 280px)';

const columns: CSSObject = {
  display: 'grid',
  gridTemplate: '"name source state value actions" / 22cqw 84px 190px minmax(0, 1fr) 140px',
  alignItems: 'start',
  columnGap: 12,
  padding: `6px 10px 6px ${GUTTER}px`,
  borderBottom: `1px solid ${color.border}`,
};

export const RowFrame = styled.div(columns, {
  // The height of the column headers plus the collapsed row; see `EXPANDED_HEIGHT`.
  '--row-surroundings': '80px',
  [SHORT]: { '--row-surroundings': '48px' },
  '&[data-edited]': { boxShadow: `inset 3px 0 ${color.accent}` },
  '&[data-family]': { background: color.sunken },
  '&:focus': { outline: 'none', background: createTint(color.accent, 6) },
  '&:focus-visible': focusRing,
  [NARROW]: {
    '--row-surroundings': '116px',
    display: 'flex',
    flexWrap: 'wrap',
    gap: '1px 8px',
    paddingBottom: 10,
    // Forces a line break between the name and actions, and the state switch and editor.
    '&::before': { content: '""', order: 1, flexBasis: '100%' },
  },
});

const cell: CSSObject = { display: 'flex', alignItems: 'center', minWidth: 0, minHeight: 28 };

export const NameCell = styled.div(cell, {
  gridArea: 'name',
  gap: 7,
  '[data-member] > &': { paddingLeft: 19 },
  [NARROW]: { flex: '1 1 0' },
});

export const Name = styled.span(ellipsis, {
  fontWeight: 700,
  wbr: { display: 'none' },
  [NARROW]: { ...twoLines, wbr: { display: 'inline' } },
});

/** Visually hidden for family members and in a narrow panel, where `KindIcon` shows the kind. */
export const Kind = styled(Muted)({
  flex: 'none',
  '[data-narrow] &[data-plain], [data-member] &[data-plain]': {
    position: 'absolute',
    clipPath: 'inset(50%)',
  },
});

export const SourceCell = styled.div(cell, { gridArea: 'source' });
export const StateCell = styled.div(cell, { gridArea: 'state', [NARROW]: { order: 2 } });
export const ValueCell = styled.div({
  gridArea: 'value',
  minWidth: 0,
  [NARROW]: { order: 2, flex: '1 1 150px' },
  // The editor is placed beside the state switch, and each message on its own line.
  '[data-narrow] [data-node] > &': {
    display: 'contents',
    '> :not([data-editors])': { order: 3, flexBasis: '100%' },
  },
});

/** A full-width cell below the row, for the tree grid, the code editor or the details. */
export const ExpandedCell = styled.div({
  gridColumn: '1 / -1',
  minWidth: 0,
  marginTop: 6,
  [NARROW]: { order: 3, flexBasis: '100%' },
});

/** Each action has a fixed column, whether or not the other actions are rendered. */
export const ActionsCell = styled.div({
  gridArea: 'actions',
  display: 'grid',
  gridTemplate: '"restore refresh generate more graph" 28px / 28px 28px 28px 28px 28px',
  [NARROW]: { display: 'flex' },
});

const collapsed: CSSObject = { height: 0, padding: 0, border: 0 };

const Head = styled.div(columns, {
  flex: 'none',
  overflow: 'hidden',
  color: color.muted,
  fontSize: 12,
  fontWeight: 700,
  [NARROW]: collapsed,
  [SHORT]: collapsed,
});

export function ColumnHeaders(): ReactElement {
  return (
    <Head role="row" aria-rowindex={1}>
      <span role="columnheader">Name</span>
      <span role="columnheader">Source</span>
      <span role="columnheader">State</span>
      <span role="columnheader">Value</span>
      <span role="columnheader">
        <ScreenReaderOnly>Actions</ScreenReaderOnly>
      </span>
    </Head>
  );
}
