import styled from '@emotion/styled';
import React, { memo, type ReactElement } from 'react';
import type { TimelineEntry } from '../../protocol';
import type { CommandRunner } from '../session/session-context';
import { formatCount, Muted } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { SourceBadge } from '../ui/source-badge';
import { bareButton, ellipsis, GUTTER, NARROW } from '../ui/styles';
import { ChangeLines } from './change-lines';

interface TimelineRowProps extends Pick<CommandRunner, 'run'> {
  entry: TimelineEntry;
  isCurrent: boolean;
}

const Step = styled.button(bareButton, {
  position: 'relative',
  display: 'grid',
  gridTemplate: '"time cause changes hint" / 56px 80px minmax(0, 1fr) 56px',
  alignItems: 'baseline',
  columnGap: 12,
  width: '100%',
  padding: `8px ${GUTTER}px 8px ${GUTTER + 24}px`,
  borderBottom: `1px solid ${color.border}`,
  lineHeight: '20px',
  // The vertical line and this entry's marker.
  '&::before, &::after': { content: '""', position: 'absolute', boxSizing: 'border-box' },
  '&::before': { inset: `0 auto -1px ${GUTTER + 4}px`, width: 2, background: color.border },
  '&[data-start]::before': { height: 18 },
  '&::after': {
    inset: `13px auto auto ${GUTTER}px`,
    width: 10,
    height: 10,
    border: `2px solid ${color.muted}`,
    borderRadius: '50%',
    background: color.surface,
  },
  '&:hover, &[aria-current]': { background: createTint(color.accent, 5) },
  '&[aria-current]::after': { borderColor: color.accent, background: color.accent },
  '&:not(:hover, :focus-visible, [aria-current]) [data-hint]': { opacity: 0 },
  [NARROW]: {
    gridTemplate: '"time cause hint" "changes changes changes" / 56px 1fr auto',
    rowGap: 2,
  },
});

const Label = styled(Muted)(ellipsis, { display: 'block' });

const timeFormat = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

export const TimelineRow = memo(function TimelineRow(props: TimelineRowProps): ReactElement {
  const { id, cause, label, time, changes, more } = props.entry;
  const isStart = cause === 'start';
  return (
    <Step
      type="button"
      aria-current={props.isCurrent ? 'step' : undefined}
      data-start={isStart || undefined}
      onClick={() => void props.run({ type: 'go-back', entryId: id })}
    >
      <Muted style={{ gridArea: 'time', fontVariantNumeric: 'tabular-nums' }}>
        {time === undefined ? 'Start' : timeFormat.format(time)}
      </Muted>
      <span style={{ gridArea: 'cause' }}>
        <SourceBadge source={isStart ? 'fixture' : cause} />
      </span>
      <span style={{ gridArea: 'changes', minWidth: 0, overflow: 'hidden' }}>
        {isStart && <Muted>The initial state</Muted>}
        {label !== undefined && <Label>{label}</Label>}
        {changes.map((change, index) => (
          <ChangeLines key={index} change={change} />
        ))}
        {more > 0 && <Muted>and {formatCount(more, 'more change')}</Muted>}
      </span>
      <Muted data-hint style={{ gridArea: 'hint', color: color.accent, textAlign: 'right' }}>
        {props.isCurrent ? 'Now' : 'Go here'}
      </Muted>
    </Step>
  );
});
