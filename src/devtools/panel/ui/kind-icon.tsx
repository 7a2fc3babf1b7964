import React, { type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { stateFill } from './palette';

const SHAPES = {
  atom: <circle cx="6" cy="6" r="4" fill="currentColor" />,
  selector: <path d="M6 1.2 10.8 6 6 10.8 1.2 6Z" fill="currentColor" />,
  unknown: <circle cx="6" cy="6" r="3.5" fill="none" stroke="currentColor" strokeDasharray="2" />,
};

/** The shape indicates a node's kind and the colour its state, in the list and in the graph. */
export function KindIcon({ kind, state }: Pick<Row, 'kind' | 'state'>): ReactElement {
  return (
    <svg aria-hidden width="12" height="12" style={{ flex: 'none', color: stateFill[state] }}>
      {SHAPES[kind]}
    </svg>
  );
}
