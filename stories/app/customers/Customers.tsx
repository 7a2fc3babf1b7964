import type { ReactElement } from 'react';
import { useSetRecoilState } from 'recoil-stage';
import { CustomerRow } from './CustomerRow';
import { activeCustomerIdState, useCustomers } from './state';

export function Customers(): ReactElement {
  const { customers, error } = useCustomers();
  const setActiveCustomerId = useSetRecoilState(activeCustomerIdState);
  return (
    <section className="card" aria-label="Customers">
      <header>
        <h2>Customers</h2>
      </header>
      {error && (
        <div className="notice failure" role="alert">
          <strong>We could not load your customers</strong>
        </div>
      )}
      {!error && customers.length === 0 && <div className="notice">No customers yet</div>}
      {customers.map((customer) => (
        <CustomerRow key={customer.id} customer={customer} onSelect={setActiveCustomerId} />
      ))}
    </section>
  );
}
