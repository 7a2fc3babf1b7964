import type { TimelineEntry } from '../../protocol';
import { splitWords } from '../nodes/filter';

export interface TimelineFilter {
  text: string;
  cause: 'all' | 'edit' | 'app';
}

export const NO_TIMELINE_FILTER: TimelineFilter = { text: '', cause: 'all' };

export function isTimelineFiltered({ text, cause }: TimelineFilter): boolean {
  return text.trim() !== '' || cause !== 'all';
}

/** Returns the text that the entry's row displays, in lower case. */
function getSearchText({ label, changes }: TimelineEntry): string {
  const parts = changes.flatMap(({ name, before, after, paths }) =>
    paths
      ? [name, ...paths.flatMap((change) => [name + change.path, change.before, change.after])]
      : [name, before, after],
  );
  return [label, ...parts].join('\n').toLowerCase();
}

export function filterEntries(
  entries: readonly TimelineEntry[],
  filter: TimelineFilter,
): readonly TimelineEntry[] {
  if (!isTimelineFiltered(filter)) return entries;
  const words = splitWords(filter.text);
  return entries.filter((entry) => {
    if (filter.cause !== 'all' && entry.cause !== filter.cause) return false;
    const text = getSearchText(entry);
    return words.every((word) => text.includes(word));
  });
}
