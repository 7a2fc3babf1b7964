import styled from '@emotion/styled';
import React, { type ReactElement, type ReactNode } from 'react';
import type { ErrorPayload } from '../../protocol';
import { EmptyState } from './empty-state';
import { AlertIcon } from './icons';
import { color } from './palette';
import { GUTTER } from './styles';

export const Muted = styled.span({ color: color.muted, fontSize: 12 });

/** A line of explanation across the top of a view. */
export const Caption = styled.div({
  display: 'flex',
  flex: 'none',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: '4px 12px',
  padding: `6px ${GUTTER}px`,
  borderBottom: `1px solid ${color.border}`,
  color: color.muted,
  fontSize: 12,
  overflowWrap: 'anywhere',
});

export function NoState(): ReactElement {
  return (
    <EmptyState
      title="This story has not read any state yet"
      description="Atoms and selectors appear here once a component uses them or a fixture names them."
    />
  );
}

/** A short message with a leading icon. */
export const InlineMessage = styled.div({
  display: 'flex',
  gap: 6,
  marginTop: 5,
  fontSize: 12,
  lineHeight: '16px',
  overflowWrap: 'anywhere',
  '> svg': { flex: 'none', width: 12, height: 12, marginTop: 2 },
});

export function Warning({ children }: { children: ReactNode }): ReactElement {
  return (
    <InlineMessage style={{ color: color.loading }}>
      <AlertIcon />
      <span>{children}</span>
    </InlineMessage>
  );
}

export function stripPackagePrefix(message: string): string {
  return message.replace(/^\[recoil-stage\] /, '');
}

export function ErrorMessage(props: { problem?: ErrorPayload; id?: string }): ReactElement | null {
  if (!props.problem) return null;
  return (
    <InlineMessage role="alert" id={props.id} style={{ color: color.error }}>
      <AlertIcon />
      <span>{stripPackagePrefix(props.problem.message)}</span>
    </InlineMessage>
  );
}

export const ScreenReaderOnly = styled.span({
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
  whiteSpace: 'nowrap',
});

/** `formatCount(2, 'entry', 'entries')` returns "2 entries". */
export function formatCount(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? singular : plural}`;
}
