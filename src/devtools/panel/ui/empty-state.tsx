import styled from '@emotion/styled';
import React, { type ReactElement, type ReactNode } from 'react';
import { color } from './palette';

const Frame = styled.div({
  display: 'flex',
  flex: 1,
  flexDirection: 'column',
  alignItems: 'center',
  justifyContent: 'center',
  gap: 6,
  minHeight: 0,
  padding: 15,
  textAlign: 'center',
  '> strong': { fontSize: 14, fontWeight: 700 },
  '> p': { maxWidth: 440, margin: '0 0 6px', color: color.muted },
});

interface EmptyStateProps {
  title: string;
  description?: string;
  footer?: ReactNode;
}

/** Fills a view that has nothing to list. */
export function EmptyState({ title, description, footer }: EmptyStateProps): ReactElement {
  return (
    <Frame>
      <strong>{title}</strong>
      {description && <p>{description}</p>}
      {footer}
    </Frame>
  );
}
