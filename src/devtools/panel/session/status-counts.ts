import { hasWarning, type Row } from '../../protocol';

/** The predicates by which rows are counted and filtered. */
export const STATUS_PREDICATES = {
  value: (row: Row): boolean => row.state === 'value',
  loading: (row: Row): boolean => row.state === 'loading',
  error: (row: Row): boolean => row.state === 'error',
  unread: (row: Row): boolean => row.state === 'unread',
  edited: (row: Row): boolean => row.edited === true,
  restorable: (row: Row): boolean => row.restorable === true,
  replaced: (row: Row): boolean => row.replaced === true,
  flagged: hasWarning,
  idle: (row: Row): boolean => row.idle === true,
};

export type Status = keyof typeof STATUS_PREDICATES;

/** The number of rows with each status. */
export type StatusCounts = Readonly<Record<Status | 'rows', number>>;

export const EMPTY_COUNTS: StatusCounts = {
  rows: 0,
  value: 0,
  loading: 0,
  error: 0,
  unread: 0,
  edited: 0,
  restorable: 0,
  replaced: 0,
  flagged: 0,
  idle: 0,
};

const statuses = Object.keys(STATUS_PREDICATES) as Status[];

export function hasSameStatus(a: Row, b: Row): boolean {
  return statuses.every((status) => STATUS_PREDICATES[status](a) === STATUS_PREDICATES[status](b));
}

export function countRow(counts: StatusCounts, row: Row, sign: 1 | -1): StatusCounts {
  const next = { ...counts, rows: counts.rows + sign };
  for (const status of statuses) if (STATUS_PREDICATES[status](row)) next[status] += sign;
  return next;
}
