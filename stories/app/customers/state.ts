import { useEffect, useState } from 'react';
import { atom, useRecoilState } from 'recoil-stage';
import { getJson } from '../api';
import { Customer, type CustomerJson } from './customer';

/** Starts empty, and `useCustomers` loads it. */
const customersState = atom<Customer[]>({ key: 'customersState', default: [] });

export const activeCustomerIdState = atom<string | null>({
  key: 'activeCustomerIdState',
  default: null,
});

export function useCustomers(): { customers: Customer[]; error?: Error } {
  const [customers, setCustomers] = useRecoilState(customersState);
  const [error, setError] = useState<Error>();
  const isLoaded = customers.length > 0;

  useEffect(() => {
    if (isLoaded) return;
    getJson<CustomerJson[]>('customers').then(
      (records) => setCustomers(records.map(Customer.fromJson)),
      setError,
    );
  }, [isLoaded, setCustomers]);

  return { customers, error };
}
