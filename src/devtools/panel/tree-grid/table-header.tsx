import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { ColumnChange, Table } from '../../protocol';
import { EllipsisIcon } from '../ui/icons';
import { Menu, type MenuGroup } from '../ui/menu';
import { ScreenReaderOnly } from '../ui/messages';
import { color } from '../ui/palette';
import { ellipsis } from '../ui/styles';
import { Cell, ROW_HEIGHT, GridRowFrame, PinnedCell } from './layout';
import type { TreeStore } from './tree-store';

const CHANGES: [ColumnChange, label: string][] = [
  ['ascending', 'Sort ascending'],
  ['descending', 'Sort descending'],
  ['repeat', 'Copy the first to all'],
  ['generate', 'Generate all'],
];

/** Spans the table's rows, so that the sticky header is visible while any of them is. */
const Extent = styled.div({ position: 'absolute', left: 0, right: 0, pointerEvents: 'none' });

const Head = styled(GridRowFrame)({
  '&, &:hover, &:focus-within': { '--line-background': color.sunken, zIndex: 4 },
  position: 'sticky',
  top: 0,
  color: color.muted,
  fontWeight: 700,
  pointerEvents: 'auto',
  '> div > span:first-of-type': ellipsis,
  '@media (hover: hover)': { '> :not(:hover, :focus-within) [aria-haspopup]': { opacity: 0 } },
});

export function TableHeader(props: {
  store: TreeStore;
  table: Table;
  widths: number[];
}): ReactElement {
  const { store } = props;
  const { index, end, depth, path, text, columns, hasKeys } = props.table;
  const [rowHeaderWidth, ...widths] = props.widths;
  const loadMenuGroups = async (name: string): Promise<MenuGroup[]> => {
    const items = CHANGES.map(([change, label]) => ({
      label,
      run: () => void store.applyOperation(path, { type: 'column', name, change }),
    }));
    return [{ items }];
  };
  return (
    <Extent role="rowgroup" style={{ top: index * ROW_HEIGHT, height: (end - index) * ROW_HEIGHT }}>
      <Head
        role="row"
        aria-rowindex={index + 1}
        aria-level={depth + 1}
        tabIndex={-1}
        data-line={index}
        data-record
      >
        <PinnedCell role="columnheader" style={{ left: 0, width: rowHeaderWidth }}>
          <ScreenReaderOnly>{hasKeys ? 'Key' : 'Position'}</ScreenReaderOnly>
        </PinnedCell>
        {columns.map(({ name, type, comment }, column) => (
          <Cell
            key={name}
            role="columnheader"
            aria-label={name}
            title={[type ? `${name}: ${type}` : name, comment].filter(Boolean).join('\n')}
            style={{ flex: `${widths[column]} 0 ${widths[column]}px` }}
          >
            <span style={{ flex: 1, paddingLeft: 7 }}>{name}</span>
            <Menu
              label={`More for column ${name} of ${store.name}${text}`}
              icon={<EllipsisIcon size={10} />}
              load={() => loadMenuGroups(name)}
            />
          </Cell>
        ))}
        <PinnedCell role="columnheader" style={{ right: 0, width: 'var(--actions-width)' }}>
          <ScreenReaderOnly>Actions</ScreenReaderOnly>
        </PinnedCell>
      </Head>
    </Extent>
  );
}
