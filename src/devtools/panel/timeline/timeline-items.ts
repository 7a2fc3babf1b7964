import type { TimelineEntry } from '../../protocol';

export type TimelineItem =
  | { type: 'entry'; key: string; entry: TimelineEntry }
  /** A collapsed group of repeated writes. `nextEntryId` identifies the entry listed below it. */
  | { type: 'fold'; key: string; nextEntryId: number; count: number };

/**
 * Between two edits, more writes than this to the same nodes are collapsed, except for the newest
 * `SHOWN_REPEATS`.
 */
const MAX_REPEAT_COUNT = 10;
const SHOWN_REPEATS = 3;

const getChangedNodesKey = ({ changes }: TimelineEntry): string =>
  changes.map(({ name }) => name).join('\n');

/**
 * Returns the older entries of each long run of writes to the same nodes. `entries` is newest
 * first.
 */
function findRepeatedWrites(entries: readonly TimelineEntry[]): Set<TimelineEntry> {
  const runs = new Map<string, TimelineEntry[]>();
  let edits = 0;
  for (const entry of entries) {
    if (entry.cause !== 'app') edits++;
    else {
      const key = `${edits} ${getChangedNodesKey(entry)}`;
      if (!runs.get(key)?.push(entry)) runs.set(key, [entry]);
    }
  }
  const long = [...runs.values()].filter((run) => run.length > MAX_REPEAT_COUNT);
  return new Set(long.flatMap((run) => run.slice(SHOWN_REPEATS)));
}

/**
 * Creates the list items, newest first. Repeated writes, as from a timer, are collapsed unless
 * `isExpanded` returns true for their group.
 */
export function createTimelineItems(
  entries: readonly TimelineEntry[],
  current: number,
  isExpanded: (nextEntryId: number) => boolean,
): TimelineItem[] {
  const createEntryItem = (entry: TimelineEntry): TimelineItem => ({
    type: 'entry',
    key: `${entry.id}`,
    entry,
  });
  const repeats = findRepeatedWrites(entries);
  const items: TimelineItem[] = [];
  let group: TimelineEntry[] = [];
  for (const entry of entries) {
    if (repeats.has(entry)) {
      group.push(entry);
      continue;
    }
    const { id: nextEntryId, cause } = entry;
    // The oldest group is not collapsed, because only the initial entry is below it.
    const isFolded =
      group.length > 1 &&
      cause !== 'start' &&
      !isExpanded(nextEntryId) &&
      !group.some(({ id }) => id === current);
    if (isFolded)
      items.push({ type: 'fold', key: `fold ${nextEntryId}`, nextEntryId, count: group.length });
    else items.push(...group.map(createEntryItem));
    items.push(createEntryItem(entry));
    group = [];
  }
  return [...items, ...group.map(createEntryItem)];
}
