import styled from '@emotion/styled';
import React, { type ReactElement, type ReactNode } from 'react';
import { useHost } from '../host';
import type { ValueDetails, ComponentReader, Row } from '../../protocol';
import { useDetails } from '../editors/use-details';
import { useLiveQuery } from '../session/use-live-query';
import { Muted } from '../ui/messages';
import { color } from '../ui/palette';
import { bareButton, code } from '../ui/styles';

const DetailList = styled.dl({
  display: 'grid',
  gridTemplateColumns: 'max-content minmax(0, 1fr)',
  gap: '2px 12px',
  margin: '0 0 6px',
  padding: '6px 10px',
  borderRadius: 4,
  background: color.sunken,
  fontSize: 12,
  dt: { color: color.muted },
  dd: { margin: 0, overflowWrap: 'anywhere', whiteSpace: 'pre-line' },
  code,
});

const Link = styled.button(bareButton, { color: color.accent, textDecoration: 'underline' });

function SourceFile({ source }: { source: NonNullable<ValueDetails['source']> }): ReactElement {
  const { openInEditor } = useHost();
  const text = `${source.file}:${source.line}`;
  if (!openInEditor) return <code>{text}</code>;

  return (
    <Link type="button" title="Open in your editor" onClick={() => openInEditor(source)}>
      <code>{text}</code>
    </Link>
  );
}

function describeReader({ name, count, through }: ComponentReader): string {
  return name + (count > 1 ? ` ×${count}` : '') + (through ? ` (through ${through})` : '');
}

function Readers({ id }: { id: string }): ReactNode {
  const { outcome } = useLiveQuery({ type: 'readers', id });
  if (!outcome?.ok) return null;
  return outcome.result.map(describeReader).join(', ') || <Muted>No mounted component</Muted>;
}

/** Shows a node's type, doc comment, source location and subscribed components. */
export function NodeDetails({ row }: { row: Row }): ReactElement | null {
  const details = useDetails(row.id, row);
  if (!details) return null;
  const { type, comment, source, calls } = details;
  const entries: [string, ReactNode][] = [
    ['Name', row.label !== undefined && row.name],
    ['Type', type ? <code>{type}</code> : <Muted>Not known</Muted>],
    ['Comment', comment],
    ['Defined in', source && <SourceFile source={source} />],
    ['Last calls', !!calls?.length && <code>{calls.join('\n')}</code>],
    ['Read by', <Readers id={row.id} />],
  ];
  return (
    <DetailList>
      {entries.flatMap(([term, description]) =>
        description ? [<dt key={term}>{term}</dt>, <dd key={`${term}:`}>{description}</dd>] : [],
      )}
    </DetailList>
  );
}
