export interface User {
  name: string;
  company: string;
  role: 'owner' | 'viewer';
}

export interface Invoice {
  id: number;
  customer: string;
  project: string;
  amount: number;
  /** A calendar day, such as 2025-03-14. */
  due: string;
  paid: boolean;
}

export type Account = 'checking' | 'savings' | 'payouts';

export async function getJson<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`/api/${path}`, init);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return (await response.json()) as T;
}

export class Mailer {
  async remind(invoiceId: number): Promise<{ sentTo: string }> {
    return getJson(`invoices/${invoiceId}/reminders`, { method: 'POST' });
  }
}
