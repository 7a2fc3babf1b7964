import type { ReactElement } from 'react';
import { useRecoilValue } from 'recoil-stage';
import { Avatar } from '../Avatar';
import { Money } from '../Money';
import type { Customer } from './customer';
import { activeCustomerIdState } from './state';

interface Props {
  customer: Customer;
  onSelect: (customerId: string) => void;
}

export function CustomerRow({ customer, onSelect }: Props): ReactElement {
  const isActive = useRecoilValue(activeCustomerIdState) === customer.id;
  return (
    <button className="customer-row" aria-pressed={isActive} onClick={() => onSelect(customer.id)}>
      <Avatar name={customer.name} />
      <span className="name">
        <strong>{customer.name}</strong>
        {customer.city} · {customer.contactEmail}
      </span>
      {customer.hasDebt() ? (
        <Money amount={customer.balance} />
      ) : (
        <span className="badge paid">Settled</span>
      )}
    </button>
  );
}
