import React, { type ReactElement } from 'react';
import { useObservable } from '../session/observable';
import { useSession, type CommandRunner } from '../session/session-context';
import { ViewToolbar, renderOptions } from '../shell/view-toolbar';
import { Button } from '../ui/button';
import { SearchField, Select } from '../ui/fields';
import { PauseIcon, PlayIcon } from '../ui/icons';
import { color } from '../ui/palette';
import type { TimelineFilter } from './timeline-filter';

interface TimelineBarProps extends Pick<CommandRunner, 'run'> {
  filter: TimelineFilter;
  onFilter: (filter: TimelineFilter) => void;
}

const CAUSES = { all: 'All changes', edit: 'Panel edits', app: 'App writes' };

export function TimelineBar({ filter, onFilter, run }: TimelineBarProps): ReactElement {
  const isPaused = useObservable(useSession().timeline)?.isPaused ?? false;
  return (
    <ViewToolbar>
      <Button
        variant="ghost"
        title={isPaused ? 'List the app’s writes again' : 'Stop listing the app’s writes'}
        style={{ flex: 'none', color: isPaused ? color.loading : undefined }}
        onClick={() => void run({ type: 'pause', isPaused: !isPaused })}
      >
        {isPaused ? <PlayIcon /> : <PauseIcon />}
        {isPaused ? 'Resume' : 'Pause'}
      </Button>
      <SearchField
        label="Filter timeline"
        value={filter.text}
        onChange={({ target }) => onFilter({ ...filter, text: target.value })}
      />
      <Select
        aria-label="Filter by cause"
        value={filter.cause}
        onChange={({ target }) =>
          onFilter({ ...filter, cause: target.value as TimelineFilter['cause'] })
        }
      >
        {renderOptions(CAUSES)}
      </Select>
    </ViewToolbar>
  );
}
