import type { Report, Row } from '../../protocol';
import { Observable } from './observable';
import { countRow, EMPTY_COUNTS, hasSameStatus, type StatusCounts } from './status-counts';

type RowsReport = Extract<Report, { type: 'rows' }>;

const { compare } = new Intl.Collator('en', { numeric: true });

/** Merges `added` into `sorted` by binary search, because a comparison per listed id takes too long. */
function insertSorted(sorted: readonly string[], added: string[]): string[] {
  const merged: string[] = [];
  let start = 0;
  for (const id of added.sort(compare)) {
    let [low, high] = [start, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(sorted[middle], id) <= 0) low = middle + 1;
      else high = middle;
    }
    while (start < low) merged.push(sorted[start++]);
    merged.push(id);
  }
  return merged.concat(sorted.slice(start));
}

/** Returns the family that `row` is listed under. A whole-family entry is listed by itself. */
export function getFamilyGroup(row: Row): string | undefined {
  return row.wholeFamily ? undefined : row.family;
}

/**
 * Stores each row in its own observable, so that a value change renders one row regardless of the
 * row count.
 */
export class RowStore {
  /**
   * In natural sort order; `undefined` until the first report. Changes only when rows are added,
   * removed or regrouped.
   */
  readonly ids = new Observable<readonly string[] | undefined>(undefined);
  /** A new object whenever any row's status changes. */
  readonly totalCounts = new Observable<StatusCounts>(EMPTY_COUNTS);
  /** Increments on every report, for consumers that depend on all values. */
  readonly reportCount = new Observable(0);
  readonly #rows = new Map<string, Observable<Row>>();
  readonly #families = new Map<string, Observable<StatusCounts>>();

  getRow(id: string): Observable<Row> | undefined {
    return this.#rows.get(id);
  }

  getRows(ids: readonly string[]): Row[] {
    return ids.flatMap((id) => this.#rows.get(id)?.get() ?? []);
  }

  getFamilyCounts(name: string): Observable<StatusCounts> | undefined {
    return this.#families.get(name);
  }

  applyReport({ reset, changed, removed }: RowsReport): void {
    const before = this.ids.get();
    const added: string[] = [];
    let regrouped = false;

    const removedIds = reset ? this.#findMissingIds(changed) : removed;
    for (const id of removedIds) this.#removeRow(id);

    for (const row of changed) {
      const observable = this.#rows.get(row.id);
      if (observable) {
        regrouped = this.#replaceRow(observable, row) || regrouped;
      } else {
        this.#rows.set(row.id, new Observable(row));
        this.#updateCounts(row, 1);
        added.push(row.id);
      }
    }

    if (!before || regrouped || added.length > 0 || removedIds.length > 0) {
      const kept = (before ?? []).filter((id) => removedIds.length === 0 || this.#rows.has(id));
      this.ids.set(insertSorted(kept, added));
    }
    this.reportCount.set(this.reportCount.get() + 1);
  }

  clear(): void {
    this.#rows.clear();
    this.#families.clear();
    this.totalCounts.set(EMPTY_COUNTS);
    this.ids.set(undefined);
  }

  #findMissingIds(rows: Row[]): string[] {
    const kept = new Set(rows.map((row) => row.id));
    return [...this.#rows.keys()].filter((id) => !kept.has(id));
  }

  #removeRow(id: string): void {
    const observable = this.#rows.get(id);
    if (observable) this.#updateCounts(observable.get(), -1);
    this.#rows.delete(id);
  }

  /** Returns whether the row's position in the list may have changed. */
  #replaceRow(observable: Observable<Row>, row: Row): boolean {
    const previous = observable.get();
    const regrouped =
      previous.kind !== row.kind ||
      previous.idle !== row.idle ||
      getFamilyGroup(previous) !== getFamilyGroup(row);
    if (regrouped || !hasSameStatus(previous, row)) {
      this.#updateCounts(previous, -1);
      this.#updateCounts(row, 1);
    }
    observable.set(row);
    return regrouped;
  }

  #updateCounts(row: Row, sign: 1 | -1): void {
    this.totalCounts.set(countRow(this.totalCounts.get(), row, sign));
    const group = getFamilyGroup(row);
    if (group === undefined) return;
    const counts = this.#families.get(group) ?? new Observable(EMPTY_COUNTS);
    this.#families.set(group, counts);
    counts.set(countRow(counts.get(), row, sign));
  }
}
