import styled from '@emotion/styled';
import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import React, { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { HTMLAttributes, ReactElement, ReactNode } from 'react';

interface VirtualListProps<Item> extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  items: readonly Item[];
  /** The estimated height in pixels. Items are measured once rendered. */
  itemHeight: number;
  /** The key of an item to bring into view. */
  reveal?: string;
  children: (item: Item, index: number) => ReactNode;
}

/** Shorter lists are rendered in full, so that the browser's find-in-page works. */
const MAX_UNVIRTUALIZED_COUNT = 40;

const Scroller = styled.div({
  flex: 1,
  minHeight: 0,
  overflow: 'hidden auto',
  scrollbarWidth: 'thin',
  // Limits the layout caused by a keystroke to the list.
  contain: 'strict',
});

const ItemContainer = styled.div({ position: 'absolute', left: 0, right: 0 });

/** Renders the items near the viewport, and the one that has the focus wherever it is. */
export function VirtualList<Item extends { key: string }>({
  items,
  itemHeight,
  reveal,
  children,
  ...attributes
}: VirtualListProps<Item>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<string>();
  const focusedIndex = useItemIndex(items, focused);
  const revealIndex = useItemIndex(items, reveal);

  const virtualizer = useVirtualizer({
    count: items.length,
    overscan: items.length <= MAX_UNVIRTUALIZED_COUNT ? MAX_UNVIRTUALIZED_COUNT : 10,
    getScrollElement: () => scroller.current,
    estimateSize: () => itemHeight,
    getItemKey: useCallback((index: number) => items[index].key, [items]),
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), focusedIndex])]
          .filter((index) => index >= 0)
          .sort((a, b) => a - b),
      [focusedIndex],
    ),
  });

  useEffect(() => {
    if (revealIndex >= 0) virtualizer.scrollToIndex(revealIndex, { align: 'center' });
  }, [virtualizer, revealIndex]);

  return (
    <Scroller ref={scroller} {...attributes}>
      <div style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => (
          <ItemContainer
            key={items[index].key}
            ref={virtualizer.measureElement}
            data-index={index}
            style={{ top: start }}
            onFocus={() => setFocused(items[index].key)}
          >
            {children(items[index], index)}
          </ItemContainer>
        ))}
      </div>
    </Scroller>
  );
}

function useItemIndex(items: readonly { key: string }[], key: string | undefined): number {
  return useMemo(
    () => (key === undefined ? -1 : items.findIndex((item) => item.key === key)),
    [items, key],
  );
}
