import { atom, selector, selectorFamily, waitForAll, waitForAllSettled } from 'recoil-stage';
import { getJson, Mailer, type Account, type Invoice, type User } from './api';

export type Status = 'open' | 'overdue' | 'paid';
export type Filter = 'all' | 'unpaid' | 'overdue' | 'paid';
export type Row = Invoice & { status: Status };

export const userState = atom<User | null>({
  key: 'userState',
  default: selector({ key: 'sessionQuery', get: async () => getJson<User | null>('session') }),
});

export const mailerState = selector({ key: 'mailerState', get: () => new Mailer() });

export const todayState = atom({ key: 'todayState', default: new Date() });
export const filterState = atom<Filter>({ key: 'filterState', default: 'all' });
export const searchState = atom({ key: 'searchState', default: '' });
export const goalState = atom({ key: 'goalState', default: 20_000 });
export const hideAmountsState = atom({ key: 'hideAmountsState', default: false });
export const markedPaidState = atom<ReadonlySet<number>>({
  key: 'markedPaidState',
  default: new Set(),
});

export const invoiceIdsQuery = selector({
  key: 'invoiceIdsQuery',
  get: async ({ get }) => (get(userState) ? getJson<number[]>('invoices') : []),
});

export const invoiceQuery = selectorFamily({
  key: 'invoiceQuery',
  get: (id: number) => async () => getJson<Invoice>(`invoices/${id}`),
});

export const rowsState = selector({
  key: 'rowsState',
  get: ({ get }): Row[] => {
    const invoices = get(waitForAll(get(invoiceIdsQuery).map((id) => invoiceQuery(id))));
    const markedPaid = get(markedPaidState);
    const today = get(todayState).toISOString().slice(0, 10);
    return invoices.map((invoice) => {
      if (invoice.paid || markedPaid.has(invoice.id)) return { ...invoice, status: 'paid' };
      return { ...invoice, status: invoice.due < today ? 'overdue' : 'open' };
    });
  },
});

export const visibleRowsState = selector({
  key: 'visibleRowsState',
  get: ({ get }): Row[] => {
    const filter = get(filterState);
    const search = get(searchState).trim().toLowerCase();
    return get(rowsState)
      .filter(({ status }) => {
        return filter === 'all' || filter === status || (filter === 'unpaid' && status !== 'paid');
      })
      .filter(({ customer, project }) => `${customer} ${project}`.toLowerCase().includes(search));
  },
});

export const totalsState = selector({
  key: 'totalsState',
  get: ({ get }) => {
    const totals = {
      open: { count: 0, amount: 0 },
      overdue: { count: 0, amount: 0 },
      paid: { count: 0, amount: 0 },
    };
    for (const { status, amount } of get(rowsState)) {
      totals[status].count += 1;
      totals[status].amount += amount;
    }
    return totals;
  },
});

export const balanceQuery = selectorFamily({
  key: 'balanceQuery',
  get: (account: Account) => async () => getJson<number>(`balances/${account}`),
});

const accounts: Account[] = ['checking', 'savings', 'payouts'];

/** Each account is at another bank, so one that is down leaves a gap rather than an error. */
export const balancesState = selector({
  key: 'balancesState',
  get: ({ get }) =>
    get(waitForAllSettled(accounts.map((account) => balanceQuery(account)))).map(
      (balance, index) => ({ account: accounts[index], amount: balance.valueMaybe() }),
    ),
});
