import styled from '@emotion/styled';
import React, { useMemo, useState, type MouseEvent, type ReactElement } from 'react';
import { MAX_TIMELINE_LENGTH, type TimelineEntry } from '../../protocol';
import { useObservable } from '../session/observable';
import { useSession, type CommandRunner } from '../session/session-context';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { Caption, formatCount } from '../ui/messages';
import { color } from '../ui/palette';
import { bareButton, GUTTER } from '../ui/styles';
import { VirtualList } from '../ui/virtual-list';
import {
  NO_TIMELINE_FILTER,
  filterEntries,
  isTimelineFiltered,
  type TimelineFilter,
} from './timeline-filter';
import { createTimelineItems } from './timeline-items';
import { TimelineRow } from './timeline-row';

interface TimelineViewProps extends Pick<CommandRunner, 'run'> {
  filter: TimelineFilter;
  onFilter: (filter: TimelineFilter) => void;
}

const Fold = styled.button(bareButton, {
  position: 'relative',
  display: 'block',
  width: '100%',
  padding: `5px ${GUTTER}px 5px ${GUTTER + 24}px`,
  borderBottom: `1px solid ${color.border}`,
  background: color.sunken,
  color: color.accent,
  fontSize: 12,
  // A dotted section of the vertical line.
  '&::before': {
    content: '""',
    position: 'absolute',
    inset: `0 auto 0 ${GUTTER + 4}px`,
    borderLeft: `2px dotted ${color.muted}`,
  },
});

function describeEntryCount(
  all: readonly TimelineEntry[],
  shown: readonly TimelineEntry[],
): string {
  // Excludes the initial entry.
  const changes = all.length - 1;
  if (shown !== all) {
    const matching = shown.filter(({ cause }) => cause !== 'start').length;
    return `${matching} of ${formatCount(changes, 'change')}`;
  }
  return changes < MAX_TIMELINE_LENGTH
    ? formatCount(changes, 'change')
    : `The last ${changes} changes`;
}

export function TimelineView({ filter, onFilter, run }: TimelineViewProps): ReactElement | null {
  const timeline = useObservable(useSession().timeline);
  const [expandedIds, setExpandedIds] = useState<readonly number[]>([]);
  const shown = useMemo(() => filterEntries(timeline?.entries ?? [], filter), [timeline, filter]);
  const items = useMemo(() => {
    const isExpanded = (above: number): boolean =>
      isTimelineFiltered(filter) || expandedIds.includes(above);
    return createTimelineItems(shown, timeline?.current ?? 0, isExpanded);
  }, [shown, timeline, filter, expandedIds]);

  if (!timeline) return null;
  if (timeline.entries.length <= 1) {
    return (
      <EmptyState
        title={timeline.isPaused ? 'The timeline is paused' : 'Nothing has changed yet'}
        description="The app’s writes and your edits appear here. A click on one restores the state after that entry."
      />
    );
  }
  if (items.length === 0) {
    return (
      <EmptyState
        title="No change matches the filter"
        footer={<Button onClick={() => onFilter(NO_TIMELINE_FILTER)}>Clear filter</Button>}
      />
    );
  }

  const expandGroup = ({ currentTarget }: MouseEvent, above: number): void => {
    // This button is about to unmount, so move the focus to the entry above.
    const itemContainer = currentTarget.closest('[role="listitem"]')?.parentElement;
    itemContainer?.previousElementSibling?.querySelector('button')?.focus();
    setExpandedIds([...expandedIds, above]);
  };
  return (
    <>
      <Caption>
        {describeEntryCount(timeline.entries, shown)}, newest first.{' '}
        {timeline.isPaused
          ? 'Paused: the app’s writes are not being listed.'
          : 'Choose one to restore its state.'}
      </Caption>
      <VirtualList role="list" aria-label="Moments" items={items} itemHeight={37}>
        {(item, index) => (
          <div role="listitem" aria-posinset={index + 1} aria-setsize={items.length}>
            {item.type === 'fold' ? (
              <Fold type="button" onClick={(event) => expandGroup(event, item.nextEntryId)}>
                Show {formatCount(item.count, 'earlier write')}
              </Fold>
            ) : (
              <TimelineRow
                entry={item.entry}
                isCurrent={item.entry.id === timeline.current}
                run={run}
              />
            )}
          </div>
        )}
      </VirtualList>
    </>
  );
}
