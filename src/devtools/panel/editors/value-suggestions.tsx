import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { Operation } from '../../protocol';
import { useCommandRunner } from '../session/session-context';
import { Button } from '../ui/button';
import { Muted, ErrorMessage } from '../ui/messages';
import { useDetails } from './use-details';

const Bar = styled.div({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  marginBottom: 6,
});

interface ValueSuggestionsProps {
  id: string;
  name: string;
  onApplied: () => void;
}

/** Suggests initial values for a node that has never had a value. */
export function ValueSuggestions({
  id,
  name,
  onApplied,
}: ValueSuggestionsProps): ReactElement | null {
  const details = useDetails(id);
  const { run, problem } = useCommandRunner();
  if (!details) return null;

  const renderSuggestion = (label: string, title: string, operation: Operation): ReactElement => (
    <Button
      key={label}
      title={title}
      onClick={async () => (await run({ type: 'operate', id, operation })) ?? onApplied()}
    >
      {label}
    </Button>
  );
  const { offers, sizes, kinds } = details;
  return (
    <>
      <Bar role="group" aria-label={`Values for ${name}`}>
        <Muted>Start from</Muted>
        {offers.map(({ label, preview }) =>
          renderSuggestion(label, preview, { type: 'take', offer: label }),
        )}
        {sizes.length > 0
          ? renderSuggestion('Generated value', details.type ?? '', {
              type: 'generate',
              size: 'some',
            })
          : kinds.map((kind) => renderSuggestion(kind, kind, { type: 'become', kind }))}
      </Bar>
      <ErrorMessage problem={problem} />
    </>
  );
}
