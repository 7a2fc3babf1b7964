import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { AlertIcon, LockIcon } from '../ui/icons';
import { Warning } from '../ui/messages';
import { color } from '../ui/palette';

const WarningIcon = styled.span({ display: 'flex', flex: 'none', color: color.loading });

/** Shown beside the name of an expanded row, whose messages may be scrolled out of view. */
export function WarningIcons({ row }: { row: Row }): ReactElement {
  return (
    <>
      {row.frozen && (
        <WarningIcon aria-hidden title="Frozen by your edit">
          <LockIcon size={12} />
        </WarningIcon>
      )}
      {row.validationErrors && (
        <WarningIcon aria-hidden title={row.validationErrors.join('\n')}>
          <AlertIcon size={12} />
        </WarningIcon>
      )}
    </>
  );
}

export function Flags({ row }: { row: Row }): ReactElement {
  const { unused, isUnmocked, kind, validationErrors, blocked } = row;
  return (
    <>
      {unused && (
        <Warning>
          Unused fixture entry:{' '}
          {kind === 'unknown' ? 'no loaded node has this name.' : 'nothing has read it.'}
          {unused.nearest !== undefined && (
            <>
              {' '}
              Did you mean <strong>{unused.nearest}</strong>?
            </>
          )}
        </Warning>
      )}
      {isUnmocked && <Warning>Real async work that no fixture covers.</Warning>}
      {row.untyped && (
        <Warning>Not generated: its type could not be read, so it keeps its default.</Warning>
      )}
      {blocked && (
        <Warning>Blocked: {blocked.join(', ')}. Give it a value, or allow the URL.</Warning>
      )}
      {validationErrors?.map((validationError) => (
        <Warning key={validationError}>{validationError}</Warning>
      ))}
    </>
  );
}
