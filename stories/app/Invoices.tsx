import type { ReactElement } from 'react';
import { useRecoilRefresher_UNSTABLE } from 'recoil-stage';
import { Boundary } from './Boundary';
import { InvoiceFilters } from './InvoiceFilters';
import { InvoiceTable } from './InvoiceTable';
import { rowsState } from './state';

export function Invoices(): ReactElement {
  const refresh = useRecoilRefresher_UNSTABLE(rowsState);
  return (
    <section className="card" aria-label="Invoices">
      <header>
        <h2>Invoices</h2>
        <InvoiceFilters />
      </header>
      <Boundary subject="invoices" lines={6} onRetry={refresh}>
        <InvoiceTable />
      </Boundary>
    </section>
  );
}
