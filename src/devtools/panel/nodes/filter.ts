import type { Row } from '../../protocol';
import { STATUS_PREDICATES, type Status } from '../session/status-counts';

export interface Filter {
  text: string;
  kind: 'all' | 'atom' | 'selector' | 'family';
  status: 'all' | Status;
}

export const NO_FILTER: Filter = { text: '', kind: 'all', status: 'all' };

export function isFiltering({ text, kind, status }: Filter): boolean {
  return text.trim() !== '' || kind !== 'all' || status !== 'all';
}

/** Idle members (those without readers) are listed only for a text search or the `idle` status. */
export function includesIdleRows({ text, status }: Filter): boolean {
  return text.trim() !== '' || status === 'idle';
}

export function splitWords(text: string): string[] {
  return text.toLowerCase().split(/\s+/).filter(Boolean);
}

/** Matches rows whose name or label contains every word of `text`, ignoring case. */
export function createNameMatcher(text: string): (row: Row) => boolean {
  const words = splitWords(text);
  if (words.length === 0) return () => true;
  return ({ id, name, label = '' }) => {
    // A long `name` is truncated; only `id` holds all of it.
    const searchText = `${name === label ? id : name}\n${label}`.toLowerCase();
    return words.every((word) => searchText.includes(word));
  };
}

export function hasKind(row: Row, kind: Filter['kind']): boolean {
  return kind === 'all' || (kind === 'family' ? row.family !== undefined : row.kind === kind);
}

export function hasStatus(row: Row, status: Filter['status']): boolean {
  return status === 'all' || STATUS_PREDICATES[status](row);
}
