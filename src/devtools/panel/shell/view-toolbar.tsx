import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { GUTTER, NARROW } from '../ui/styles';

/** A view's controls in the toolbar. In a narrow panel they wrap to their own line. */
export const ViewToolbar = styled.div({
  display: 'flex',
  gap: 6,
  minWidth: 0,
  [NARROW]: { order: 1, width: '100%', padding: `6px 0 8px ${GUTTER}px` },
});

/** Renders an `<option>` for each value and label in `labels`. */
export function renderOptions(labels: Record<string, string>): ReactElement[] {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}
