import styled from '@emotion/styled';
import React, { useEffect, useId, useRef, type ReactElement } from 'react';
import { Button } from '../ui/button';
import { formatCount } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { focusRing } from '../ui/styles';
import type { ExportOptions } from './exporting';
import { Controls } from './section';
import { TruncatedList } from './truncated-list';

const ConfirmPanel = styled.div({
  flex: '1 1 100%',
  minWidth: 0,
  padding: '8px 10px 10px',
  borderRadius: 4,
  background: createTint(color.loading),
  fontSize: 12,
  overflowWrap: 'anywhere',
});

/** Scrolls independently, so that the confirmation buttons stay in view. */
const Names = styled.span({
  display: 'block',
  maxHeight: 64,
  overflowY: 'auto',
  scrollbarWidth: 'thin',
  '&:focus-visible': focusRing,
});

export interface Conflict {
  scope?: ExportOptions['scope'];
  path: string;
  /**
   * The existing file's entries that the new file lacks. Undefined if the file could not be read.
   */
  lost?: string[];
}

function LostEntries({ lost, scope }: Conflict): ReactElement | null {
  if (!lost) return <> All that it holds will be lost.</>;
  if (lost.length === 0) return null;
  return (
    <>
      {' '}
      {scope === 'edits' && 'It will hold only your edits. '}
      Its {formatCount(lost.length, 'other entry', 'other entries')} will be lost:
      <Names role="group" aria-label="Entries that will be lost" tabIndex={0}>
        <TruncatedList items={lost}>{(name) => name}</TruncatedList>
      </Names>
    </>
  );
}

/** Asks before a file is replaced, and names what would be lost. */
export function ReplaceConfirmation(
  props: Conflict & { onAnswer: (yes: boolean) => void },
): ReactElement {
  const { path, onAnswer } = props;
  const textId = useId();
  const ref = useRef<HTMLDivElement>(null);
  // Focus the non-destructive button.
  useEffect(() => ref.current?.querySelector('button')?.focus(), []);
  return (
    <ConfirmPanel
      role="alertdialog"
      aria-label="Replace the file?"
      aria-describedby={textId}
      onKeyDown={({ key }) => key === 'Escape' && onAnswer(false)}
    >
      <span id={textId}>
        <strong>{path}</strong> exists already. Replace it?
        <LostEntries {...props} />
      </span>
      <Controls ref={ref}>
        <Button onClick={() => onAnswer(false)}>Keep file</Button>
        <Button onClick={() => onAnswer(true)}>Replace file</Button>
      </Controls>
    </ConfirmPanel>
  );
}
