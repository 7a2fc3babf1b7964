import { useQuery } from '@tanstack/react-query';
import { selector, useRecoilValue } from 'recoil-stage';

export interface Invoice {
  id: number;
  customer: string;
}

export class Api {
  constructor(readonly baseUrl: string) {}

  list(): Promise<Invoice[]> {
    return this.send('invoices');
  }

  search(text: string): Promise<Invoice[]> {
    return this.send(`invoices?q=${encodeURIComponent(text)}`);
  }

  save(invoice: Invoice): Promise<boolean> {
    return this.send('invoices', { method: 'PUT', body: JSON.stringify(invoice) });
  }

  private async send<T>(path: string, init?: RequestInit): Promise<T> {
    return (await fetch(`${this.baseUrl}/${path}`, init)).json();
  }
}

export const apiState = selector({ key: 'apiState', get: () => new Api('/api') });

export function Invoices() {
  const api = useRecoilValue(apiState);
  const { data, error } = useQuery({ queryKey: ['invoices'], queryFn: () => api.list() });
  if (error) return <p role="alert">{error.message}</p>;
  return <p>{data ? data.map(({ customer }) => customer).join(', ') : 'Loading'}</p>;
}
