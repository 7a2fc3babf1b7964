import { useCallback, useMemo, useState } from 'react';
import type { Row } from '../../protocol';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import {
  includesIdleRows,
  hasKind,
  hasStatus,
  isFiltering,
  createNameMatcher,
  type Filter,
} from './filter';
import { listItems, type ListItem } from './list-items';
import type { ValueMatches } from './value-match';

/** A family with more members starts collapsed, unless a filter is active. */
const MAX_EXPANDED_MEMBERS = 10;

interface ListState {
  items: ListItem[];
  setExpanded: (family: string, unfolded: boolean) => void;
  /** Shows or hides the idle members of `family`. */
  setIdleShown: (family: string, isShown: boolean) => void;
}

/**
 * The user's expand and collapse actions under `filter`. They reset when the filter changes, so
 * that no match is hidden.
 */
interface ExpansionOverrides {
  filter: Filter;
  unfolded: ReadonlyMap<string, boolean>;
  idleShown: ReadonlyMap<string | undefined, boolean>;
  /** The row that was already selected when `filter` was set. */
  initialSelection?: string;
}

const NO_OVERRIDES = { unfolded: new Map(), idleShown: new Map() };

/**
 * Computes the list's items. They are recomputed when rows are added or removed, not when a value
 * changes.
 */
export function useListItems(
  filter: Filter,
  matches: ValueMatches,
  selected: string | undefined,
): ListState {
  const { rows } = useSession();
  const ids = useObservable(rows.ids);
  const statuses = useObservable(filter.status === 'all' ? undefined : rows.totalCounts);

  const [overrides, setOverrides] = useState<ExpansionOverrides>({ filter, ...NO_OVERRIDES });
  if (overrides.filter !== filter)
    setOverrides({ filter, ...NO_OVERRIDES, initialSelection: selected });

  const items = useMemo(() => {
    // Keep the selected row listed even if an edit makes it fail the filter or its family grows.
    const isInUse = ({ id }: Row): boolean => id === selected && id !== overrides.initialSelection;
    const candidates = rows
      .getRows(ids ?? [])
      .filter(
        (row) => hasKind(row, filter.kind) && (hasStatus(row, filter.status) || isInUse(row)),
      );
    const hasName = createNameMatcher(filter.text);
    const found = candidates.filter((row) => hasName(row) || matches.has(row.id) || isInUse(row));
    return listItems(found, {
      isPrioritized: hasName,
      isHidden: (row) =>
        !!row.idle &&
        row.id !== selected &&
        !(overrides.idleShown.get(row.family) ?? includesIdleRows(filter)),
      isFamilyExpanded: (family, members) =>
        overrides.unfolded.get(family) ??
        (isFiltering(filter) || members.length <= MAX_EXPANDED_MEMBERS || members.some(isInUse)),
    });
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `statuses` indicates that rows changed.
  }, [rows, ids, statuses, filter, matches, overrides, selected]);

  const setExpanded = useCallback((family: string, unfolded: boolean) => {
    setOverrides((previous) => ({
      ...previous,
      unfolded: new Map(previous.unfolded).set(family, unfolded),
    }));
  }, []);
  const setIdleShown = useCallback(
    (family: string, isShown: boolean) => {
      setOverrides((previous) => ({
        ...previous,
        idleShown: new Map(previous.idleShown).set(family, isShown),
      }));
      if (isShown) setExpanded(family, true);
    },
    [setExpanded],
  );

  return { items, setExpanded, setIdleShown };
}
