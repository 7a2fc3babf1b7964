import styled from '@emotion/styled';
import React, { useId, type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { fieldStyle } from '../ui/fields';
import { MarkupIcon } from '../ui/icons';
import { Muted } from '../ui/messages';
import { color } from '../ui/palette';
import { code, ellipsis } from '../ui/styles';

const Opener = styled.button(fieldStyle, {
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'space-between',
  gap: 8,
  height: 28,
  cursor: 'pointer',
  code: { ...code, ...ellipsis },
  svg: { flex: 'none', width: 12, height: 12, color: color.muted },
  '&:hover': { borderColor: color.accent, svg: { color: color.accent } },
});

function describeMissingValue({ method, request }: Row): string {
  const target = method ?? request;
  if (!target) return 'Not read yet';
  return target.calls > 0 ? 'No result to show' : 'Not called yet';
}

/**
 * A button that opens the code editor. The editor loads the whole value, so it is mounted on
 * demand.
 */
export function ValuePreview({ row, onOpen }: { row: Row; onOpen: () => void }): ReactElement {
  const previewId = useId();
  return (
    <Opener
      type="button"
      aria-label={`Value of ${row.name}`}
      aria-describedby={previewId}
      aria-expanded={false}
      title="Edit as code"
      onClick={onOpen}
    >
      {row.state === 'unread' ? (
        <Muted id={previewId}>{describeMissingValue(row)}</Muted>
      ) : (
        <code id={previewId}>{row.preview}</code>
      )}
      <MarkupIcon />
    </Opener>
  );
}
