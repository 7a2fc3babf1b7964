import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { ValueSource } from '../../protocol';
import { color, createTint } from './palette';

const SOURCES: Record<ValueSource, { label: string; description: string; tone?: string }> = {
  fixture: { label: 'Fixture', description: 'Given by a fixture entry', tone: color.fixture },
  generated: {
    label: 'Generated',
    description: 'Generated from the node’s type',
    tone: color.fixture,
  },
  edit: { label: 'Panel edit', description: 'Edited in this panel', tone: color.accent },
  app: { label: 'App write', description: 'Written by the app', tone: color.value },
  async: { label: 'Real async', description: 'From real asynchronous work', tone: color.loading },
  default: { label: 'Default', description: 'The atom’s own default' },
  computed: { label: 'Computed', description: 'Computed by the selector’s own getter' },
};

const Pill = styled.span({
  padding: '1px 8px',
  borderRadius: 10,
  fontSize: 11,
  fontWeight: 700,
  whiteSpace: 'nowrap',
});

export function SourceBadge({ source }: { source: ValueSource }): ReactElement {
  const { label, description, tone = color.muted } = SOURCES[source];
  return (
    <Pill title={description} style={{ color: tone, background: createTint(tone) }}>
      {label}
    </Pill>
  );
}
