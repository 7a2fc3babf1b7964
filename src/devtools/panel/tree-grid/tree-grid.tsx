import React, { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { ReactElement, RefObject, SyntheticEvent } from 'react';
import type { ValueTree, Table } from '../../protocol';
import { getActiveElement } from '../ui/active-element';
import { useObservable } from '../session/observable';
import { handleKey, subscribeToItemShortcuts } from './keyboard';
import { computeRowHeaderWidth, ROW_HEIGHT, Scroller, computeColumnWidth } from './layout';
import { GridRow } from './grid-row';
import type { TreeStore } from './tree-store';
import { getPathKey } from './paths';
import { TableHeader } from './table-header';

/**
 * Rows are requested in chunks of this size, with at least one chunk beyond each edge of the
 * viewport.
 */
const OVERSCAN_ROWS = 8;

/** A taller grid can scroll a grown textarea into view. */
const MAX_GROWN_HEIGHT = 8 * ROW_HEIGHT;

type ScrollerRef = RefObject<HTMLDivElement | null>;

/** Reports the visible row range to `store`. Returns the scroll event handler. */
function useVisibleRange(store: TreeStore, scroller: ScrollerRef): () => void {
  const update = useCallback(() => {
    if (!scroller.current) return;
    const { scrollTop, scrollLeft, clientHeight, style } = scroller.current;
    const getChunkIndex = (offset: number): number =>
      Math.floor(offset / ROW_HEIGHT / OVERSCAN_ROWS);
    store.viewState.scrollTop = scrollTop;
    style.setProperty('--scrolled', `${scrollLeft}px`);
    store.setVisibleRange(
      Math.max(getChunkIndex(scrollTop) - 1, 0) * OVERSCAN_ROWS,
      (getChunkIndex(scrollTop + clientHeight) + 2) * OVERSCAN_ROWS,
    );
  }, [store, scroller]);

  useLayoutEffect(() => {
    if (!scroller.current) return;
    scroller.current.scrollTop = store.viewState.scrollTop;
    const observer = new ResizeObserver(update);
    observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [store, scroller, update]);
  return update;
}

/** Scrolls to `store.scrollTarget`, and focuses it once its row has loaded. */
function useScrollTarget(store: TreeStore, scroller: ScrollerRef, outline: ValueTree): void {
  const scrollTarget = useObservable(store.scrollTarget);
  useEffect(() => {
    const grid = scroller.current;
    if (!scrollTarget || !grid) return;
    const index = Math.max(Math.min(scrollTarget.index, outline.total - 1), 0);
    // A sticky table header may overlap the first visible row.
    const highest = (index - 1) * ROW_HEIGHT;
    const lowest =
      (index + 1 + (scrollTarget.trailingRowCount ?? 0)) * ROW_HEIGHT - grid.clientHeight;
    grid.scrollTop = Math.max(Math.min(grid.scrollTop, highest), lowest);

    const line = grid.querySelector<HTMLElement>(`[data-line="${index}"]`);
    if (!line) return;
    store.scrollTarget.set(undefined);
    const { focus } = scrollTarget;
    const field = focus && line.querySelector<HTMLInputElement>(focus);
    if (field) {
      field.focus();
      field.select?.();
    } else if (focus) line.focus({ preventScroll: true });
    else (line.querySelector('[data-found]') ?? line).scrollIntoView({ block: 'nearest' });
  }, [store, scroller, scrollTarget, outline]);
}

/**
 * Columns widen for longer values, except while a cell is being edited, which would move the cell.
 */
function useColumnWidths(): (table: Table) => number[] {
  const [known] = useState(() => new Map<string, number>());
  const isTyping = getActiveElement()?.matches('[data-column] :is(input:not([type]), textarea)');
  return (table) => [
    computeRowHeaderWidth(table),
    ...table.columns.map(({ name, length }) => {
      const key = `${table.text}.${name}`;
      const before = known.get(key);
      const width = before && isTyping ? before : Math.max(before ?? 0, computeColumnWidth(length));
      known.set(key, width);
      return width;
    }),
  ];
}

/** Grows the grid when a textarea in one of its last rows would be clipped. */
function growToFitTextarea({ target, currentTarget }: SyntheticEvent<HTMLElement>): void {
  if (!(target instanceof HTMLTextAreaElement)) return;
  const { top, bottom } = currentTarget.getBoundingClientRect();
  const needed = target.getBoundingClientRect().bottom + 2;
  // The height is kept after blur, because shrinking would move the rows below during a click.
  if (needed > bottom + 4)
    currentTarget.style.minHeight = `${Math.min(needed - top, MAX_GROWN_HEIGHT)}px`;
}

/** The virtualized rows of an expanded value. Only visible rows are requested from the backend. */
export function TreeGrid(props: { store: TreeStore; outline: ValueTree }): ReactElement {
  const { store, outline } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const onScroll = useVisibleRange(store, scroller);
  useScrollTarget(store, scroller, outline);
  useEffect(() => subscribeToItemShortcuts(scroller.current!, store), [store]);
  const getColumnWidths = useColumnWidths();
  const widths = new Map(outline.tables.map((table) => [table.index, getColumnWidths(table)]));
  const widest = Math.max(0, ...[...widths.values()].map((all) => all.reduce((a, b) => a + b)));

  const headers = outline.tables.map((table) => ({
    index: table.index,
    element: (
      <TableHeader
        key={`head${table.text}`}
        store={store}
        table={table}
        widths={widths.get(table.index) ?? []}
      />
    ),
  }));
  // Keyed by position, so that a row keeps the focus when its key is renamed.
  const lines = outline.lines.map((line) => ({
    index: line.index,
    element: (
      <GridRow
        key={`${getPathKey(line.part.path.slice(0, -1))}${line.position}`}
        store={store}
        row={line}
        widths={line.record && widths.get(line.record.table)?.join()}
      />
    ),
  }));

  return (
    <Scroller
      ref={scroller}
      role="treegrid"
      aria-label={`Parts of ${store.name}`}
      aria-rowcount={outline.total}
      tabIndex={-1}
      onScroll={onScroll}
      onKeyDown={(event) => handleKey(event, store)}
    >
      <div
        onFocus={growToFitTextarea}
        onInput={growToFitTextarea}
        style={{
          position: 'relative',
          height: outline.total * ROW_HEIGHT,
          minWidth: 'var(--grid-width)',
          ['--grid-width' as string]: `calc(${widest}px + var(--actions-width))`,
        }}
      >
        {[...headers, ...lines].sort((a, b) => a.index - b.index).map(({ element }) => element)}
      </div>
    </Scroller>
  );
}
