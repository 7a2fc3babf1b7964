import type { ReactElement } from 'react';
import { useRecoilState } from 'recoil-stage';
import { filterState, searchState, type Filter } from './state';

const filters: [Filter, string][] = [
  ['all', 'All'],
  ['unpaid', 'Unpaid'],
  ['overdue', 'Overdue'],
  ['paid', 'Paid'],
];

export function InvoiceFilters(): ReactElement {
  const [current, setFilter] = useRecoilState(filterState);
  const [search, setSearch] = useRecoilState(searchState);
  return (
    <div className="filters">
      <div className="segments" role="group" aria-label="Show">
        {filters.map(([filter, label]) => (
          <button key={filter} aria-pressed={filter === current} onClick={() => setFilter(filter)}>
            {label}
          </button>
        ))}
      </div>
      <input
        type="search"
        aria-label="Search invoices"
        placeholder="Search customers"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
    </div>
  );
}
