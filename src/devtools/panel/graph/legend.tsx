import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { KindIcon } from '../ui/kind-icon';
import { stateFill } from '../ui/palette';
import { STATE_LABELS } from './graph-box';

const List = styled.ul({
  display: 'flex',
  flex: 1,
  flexWrap: 'wrap',
  gap: '0 12px',
  margin: 0,
  padding: 0,
  listStyle: 'none',
  li: { display: 'flex', alignItems: 'center', gap: 5, whiteSpace: 'nowrap' },
});

const Swatch = styled.span({ width: 14, height: 10, borderRadius: 3 });

export function Legend(): ReactElement {
  return (
    <List aria-label="Legend">
      <li>
        <KindIcon kind="atom" state="unread" />
        Atom
      </li>
      <li>
        <KindIcon kind="selector" state="unread" />
        Selector
      </li>
      <li>
        <Swatch style={{ border: '1px dashed' }} />
        Replaced
      </li>
      {(['value', 'loading', 'error', 'unread'] as const).map((state) => (
        <li key={state}>
          <Swatch style={{ background: stateFill[state] }} />
          {STATE_LABELS[state]}
        </li>
      ))}
    </List>
  );
}
