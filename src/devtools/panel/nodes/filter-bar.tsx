import React, { type ReactElement } from 'react';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import { ViewToolbar, renderOptions } from '../shell/view-toolbar';
import { Button } from '../ui/button';
import { SearchField, Select } from '../ui/fields';
import { AlertIcon } from '../ui/icons';
import { color } from '../ui/palette';
import type { Filter } from './filter';

interface FilterProps {
  filter: Filter;
  onFilter: (filter: Filter) => void;
}

const KINDS = { all: 'All kinds', atom: 'Atoms', selector: 'Selectors', family: 'Families' };

const STATES = {
  all: 'All states',
  value: 'With a value',
  loading: 'Loading',
  error: 'Failed',
  unread: 'Not read',
  edited: 'Edited',
  replaced: 'Replaced',
  flagged: 'Flagged',
  idle: 'Out of use',
};

/** Shows the number of flagged rows, which may be scrolled out of view or in a collapsed family. */
function FlagCount({ filter, onFilter }: FilterProps): ReactElement | null {
  const { flagged } = useObservable(useSession().rows.totalCounts);
  const pressed = filter.status === 'flagged';
  if (flagged === 0) return null;
  return (
    <Button
      variant="ghost"
      aria-label={`${flagged} flagged`}
      aria-pressed={pressed}
      title="Show only the rows that have a warning"
      style={{ color: color.loading }}
      onClick={() => onFilter({ ...filter, status: pressed ? 'all' : 'flagged' })}
    >
      <AlertIcon />
      {flagged}
    </Button>
  );
}

export function FilterBar({ filter, onFilter }: FilterProps): ReactElement {
  return (
    <ViewToolbar>
      <FlagCount filter={filter} onFilter={onFilter} />
      <SearchField
        label="Filter state"
        placeholder="Filter by name or value"
        value={filter.text}
        onChange={({ target }) => onFilter({ ...filter, text: target.value })}
      />
      <Select
        aria-label="Filter by kind"
        value={filter.kind}
        onChange={({ target }) => onFilter({ ...filter, kind: target.value as Filter['kind'] })}
      >
        {renderOptions(KINDS)}
      </Select>
      <Select
        aria-label="Filter by state"
        value={filter.status}
        onChange={({ target }) => onFilter({ ...filter, status: target.value as Filter['status'] })}
      >
        {renderOptions(STATES)}
      </Select>
    </ViewToolbar>
  );
}
