import styled from '@emotion/styled';
import React, {
  memo,
  useState,
  type DragEvent,
  type HTMLAttributes,
  type ReactElement,
} from 'react';
import type { TreeRow } from '../../protocol';
import { useObservable } from '../session/observable';
import { ChevronDownIcon, ChevronRightIcon, PlusIcon } from '../ui/icons';
import { color, createTint } from '../ui/palette';
import { SmallButton } from '../ui/small-button';
import { code, ellipsis, NARROW } from '../ui/styles';
import { GridRowActions } from './grid-row-actions';
import { addItem, areSiblings, isItem, moveItem } from './item-commands';
import { KeyField } from './key-field';
import { Cell, INDENT, ROW_HEIGHT, GridRowFrame, PinnedCell } from './layout';
import { getPathKey } from './paths';
import type { TreeStore } from './tree-store';
import { ValueCell } from './value-cell';

const Label = styled.span(ellipsis, {
  flex: 1,
  paddingLeft: 7,
  fontWeight: 700,
  '&[data-faint]': { color: color.muted, fontWeight: 400 },
  '&[data-position]': { paddingLeft: 0, fontVariantNumeric: 'tabular-nums' },
  '&[draggable="true"]': { cursor: 'grab' },
});

const Annotation = styled(Cell)({
  flex: '1 1 0',
  paddingLeft: 8,
  color: color.muted,
  span: ellipsis,
  code: { ...code, marginRight: 10, color: color.fixture, fontSize: 11 },
  [NARROW]: { flex: 'none', padding: 0, span: { display: 'none' } },
});

/** A tree row spans the visible width, even when a table makes the grid wider. */
const TreeRowFrame = styled(GridRowFrame)({ transform: 'translateX(var(--scrolled, 0))' });

interface GridRowProps {
  store: TreeStore;
  row: TreeRow;
  /** For a table row: the widths of the row header and the columns, joined by commas. */
  widths?: string;
}

function useDrop(
  store: TreeStore,
  row: TreeRow,
): HTMLAttributes<HTMLElement> & { 'data-drop'?: string } {
  const [side, setSide] = useState<string>();
  const acceptDrag = (event: DragEvent): TreeRow | undefined => {
    const { draggedRow: dragged } = store;
    if (!dragged || dragged.position === row.position || !areSiblings(dragged, row)) return;
    event.preventDefault();
    return dragged;
  };
  return {
    'data-drop': side,
    onDragOver(event) {
      const dragged = acceptDrag(event);
      if (dragged) setSide(dragged.position < row.position ? 'after' : 'before');
    },
    onDragLeave: () => setSide(undefined),
    onDrop(event) {
      setSide(undefined);
      const dragged = acceptDrag(event);
      if (dragged) void moveItem(store, dragged, row.position);
    },
  };
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactElement {
  const { store, row } = props;
  const { part, record, isOpen, keyEditor } = row;
  const name = store.name + part.text;
  const [rowHeaderWidth, ...widths] = props.widths?.split(',').map(Number) ?? [];
  const isFound = useObservable(store.matchKey) === getPathKey(part.path);
  const drop = useDrop(store, row);
  const toggleOpen = (): void => store.setOpen(part.path, !isOpen);
  const isPosition = !keyEditor && ['array', 'set'].includes(row.within);
  const annotation = [row.type, row.comment].filter(Boolean).join('\n');
  const Frame = record ? GridRowFrame : TreeRowFrame;

  return (
    <Frame
      role="row"
      aria-label={name}
      aria-rowindex={row.index + 1}
      aria-level={row.depth + 1}
      aria-expanded={part.contents && isOpen}
      tabIndex={-1}
      data-line={row.index}
      data-record={record && ''}
      style={{ top: row.index * ROW_HEIGHT, width: record ? undefined : '100cqw' }}
      {...drop}
    >
      <PinnedCell
        role="rowheader"
        style={{
          left: record ? 0 : undefined,
          width: rowHeaderWidth ?? `max(var(--label-width), ${row.depth * INDENT + 80}px)`,
          paddingLeft: row.depth * INDENT + (part.contents ? 0 : ROW_HEIGHT - 2),
          background: isFound && record ? createTint(color.loading, 14) : undefined,
        }}
      >
        {part.contents && (
          <SmallButton label={`Expand ${name}`} aria-expanded={isOpen} onClick={toggleOpen}>
            {isOpen ? <ChevronDownIcon /> : <ChevronRightIcon />}
          </SmallButton>
        )}
        {keyEditor && keyEditor.type !== 'structure' ? (
          <KeyField store={store} row={row} editor={keyEditor} />
        ) : (
          <Label
            title={isItem(row) ? 'Drag to reorder' : `${row.label}\n${annotation}`.trim()}
            data-faint={isPosition || part.empty === 'absent' || undefined}
            data-position={(isPosition && record !== undefined) || undefined}
            draggable={isItem(row)}
            onDragStart={({ dataTransfer }) => {
              dataTransfer.setData('application/x-recoil-stage', name);
              store.draggedRow = row;
            }}
            onDragEnd={() => (store.draggedRow = undefined)}
          >
            {row.label}
          </Label>
        )}
      </PinnedCell>
      {record?.cells.map((cell, column) => {
        const flex = `${widths[column]} 0 ${widths[column]}px`;
        if (!cell) return <Cell key={column} role="gridcell" style={{ flex }} />;
        return <ValueCell key={column} store={store} part={cell} column={column} flex={flex} />;
      })}
      {!record && (
        <>
          <ValueCell store={store} part={part} column={0} flex="0 1 380px" onToggle={toggleOpen} />
          <Annotation role="gridcell">
            {part.contents?.canAdd && (
              <SmallButton label={`Add to ${name}`} onClick={() => void addItem(store, part.path)}>
                <PlusIcon size={12} />
              </SmallButton>
            )}
            <span title={annotation}>
              {row.type && <code>{row.type}</code>}
              {row.comment}
            </span>
          </Annotation>
        </>
      )}
      <GridRowActions store={store} row={row} />
    </Frame>
  );
});
