import styled from '@emotion/styled';
import React, { useState, type ReactElement, type ReactNode } from 'react';
import { bareButton } from '../ui/styles';

interface TruncatedListProps<Item> {
  items: readonly Item[];
  children: (item: Item) => ReactNode;
}

const INITIAL_ITEM_COUNT = 50;

const More = styled.button(bareButton, { textDecoration: 'underline' });

/** Lists `items` in a message, with a button to show more than `INITIAL_ITEM_COUNT`. */
export function TruncatedList<Item>({ items, children }: TruncatedListProps<Item>): ReactElement {
  const [length, setLength] = useState(INITIAL_ITEM_COUNT);
  return (
    <>
      {items.slice(0, length).map((item, index) => (
        <span key={index} style={{ display: 'block' }}>
          {children(item)}
        </span>
      ))}
      {items.length > length && (
        <More type="button" onClick={() => setLength(length * 10)}>
          Show more of the {items.length.toLocaleString('en')}
        </More>
      )}
    </>
  );
}
