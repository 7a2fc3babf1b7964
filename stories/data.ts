import type { Account, Invoice, User } from './app/api';
import type { CustomerJson } from './app/customers/customer';

export const owner: User = { name: 'Ada Park', company: 'Northlight Studio', role: 'owner' };

export const today = new Date('2025-03-14T12:00:00Z');

type Line = [customer: string, project: string, amount: number, due: string, paid: boolean];

const lines: Line[] = [
  ['Harbor Coffee', 'Packaging', 4800, '2025-03-28', false],
  ['Mosaic Health', 'Patient portal', 12_400, '2025-03-21', false],
  ['Juniper Books', 'Spring catalogue', 2150, '2025-03-07', false],
  ['Atlas Freight', 'Fleet livery', 7300, '2025-03-03', true],
  ['Kite & Anchor', 'Menu design', 950, '2025-02-24', false],
  ['Verde Energy', 'Annual report', 6100, '2025-02-18', true],
];

export const invoices: Invoice[] = lines.map(([customer, project, amount, due, paid], index) => ({
  id: index + 1,
  customer,
  project,
  amount,
  due,
  paid,
}));

export const balances: Record<Account, number> = {
  checking: 18_420,
  savings: 42_000,
  payouts: 3175,
};

const cities = ['Portland', 'Denver', 'Boston', 'Chicago', 'Seattle', 'Austin'];

export const customers: CustomerJson[] = invoices.map(({ id, customer, amount, paid }, index) => ({
  id: `customer-${id}`,
  name: customer,
  contactEmail: `${customer.split(' ')[0].toLowerCase()}@example.com`,
  city: cities[index],
  balance: paid ? 0 : amount,
}));
