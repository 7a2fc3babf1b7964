import { screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { asyncVariants, createStage, failed } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AppProvider } from './app/AppProvider';
import { Dashboard } from './app/Dashboard';
import { Invoices } from './app/Invoices';
import { balanceQuery, balancesState, totalsState, userState } from './app/state';
import { owner } from './data';
import { empty, failsOnce, full, oneBankDown, outage, signedOut, stillLoading } from './fixtures';

const fetch = vi.fn();

beforeEach(() => {
  vi.stubGlobal('fetch', fetch);
});

afterEach(() => {
  expect(fetch).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

/** React logs each error that a boundary catches. */
const expectCaughtErrors = () => vi.spyOn(console, 'error').mockImplementation(() => {});

const getText = (role: string, name: string) => screen.getByRole(role, { name }).textContent;

test('adds up the invoices by status', () => {
  renderWithFixtures(<Dashboard />, full);
  expect(getText('group', 'Outstanding')).toContain('$20,300');
  expect(getText('group', 'Overdue')).toContain('$3,100');
  expect(getText('group', 'Collected')).toContain('$13,400');
});

test('derives the totals without React', () => {
  expect(createStage(full).get(totalsState).overdue).toEqual({ count: 2, amount: 3100 });
});

test('moves an invoice that is marked paid out of what is overdue', async () => {
  const { stage } = renderWithFixtures(<Dashboard />, full);
  await userEvent.click(screen.getByRole('button', { name: 'Mark paid: Juniper Books' }));
  expect(getText('group', 'Overdue')).toContain('$950');
  expect(stage.writes).toEqual([
    { name: 'markedPaidState', previous: new Set(), next: new Set([3]) },
  ]);
});

test('sends a reminder through the client', async () => {
  const { stage } = renderWithFixtures(<Dashboard />, full, { wrapper: AppProvider });
  await userEvent.click(screen.getByRole('button', { name: 'Remind: Juniper Books' }));
  await screen.findByText('Reminded', {}, { timeout: 10_000 });
  expect(stage.calls).toEqual([{ name: 'mailerState#remind', args: [3] }]);
});

test('filters by status and by text', async () => {
  renderWithFixtures(<Invoices />, full);
  await userEvent.click(screen.getByRole('button', { name: 'Unpaid' }));
  await userEvent.type(screen.getByRole('searchbox'), 'po');
  const [, ...rows] = screen.getAllByRole('row');
  expect(rows.map((row) => row.textContent)).toEqual([expect.stringContaining('Mosaic Health')]);
});

test('lets only an owner mark an invoice paid', () => {
  renderWithFixtures(<Invoices />, [full, [userState, { ...owner, role: 'viewer' }]]);
  expect(screen.getAllByRole('row')).toHaveLength(7);
  expect(screen.queryByRole('button', { name: /Mark paid/ })).toBeNull();
});

test('says so when there are no invoices', () => {
  renderWithFixtures(<Dashboard />, empty);
  expect(getText('region', 'Invoices')).toContain('No invoices yet');
});

test('shows a placeholder in each card that is loading', () => {
  renderWithFixtures(<Dashboard />, stillLoading);
  expect(screen.getAllByRole('status', { name: /^Loading/ })).toHaveLength(3);
});

test('keeps an outage inside the cards', () => {
  expectCaughtErrors();
  renderWithFixtures(<Dashboard />, outage);
  expect(getText('region', 'Invoices')).toContain('HTTP 503');
  expect(getText('region', 'Cash')).toContain('3 of 3 banks did not answer');
});

test('counts the banks that answer, and follows another going down', () => {
  const { stage } = renderWithFixtures(<Dashboard />, oneBankDown);
  expect(getText('region', 'Cash')).toContain('At least$21,595');
  stage.mock(balanceQuery('payouts'), failed('HTTP 504'));
  expect(getText('region', 'Cash')).toContain('At least$18,420');
});

test('loads the invoices on a second try', async () => {
  expectCaughtErrors();
  renderWithFixtures(<Invoices />, failsOnce);
  await userEvent.click(within(screen.getByRole('alert')).getByRole('button'));
  await screen.findByText('Harbor Coffee', {}, { timeout: 10_000 });
  expect(screen.queryByRole('alert')).toBeNull();
});

test('offers to sign in when nobody is', () => {
  renderWithFixtures(<Dashboard />, signedOut);
  expect(screen.getByRole('link').textContent).toBe('Sign in');
});

const afterReading = createStage(full);
afterReading.get(totalsState);
afterReading.get(balancesState);

test.each(asyncVariants(afterReading))('keeps the top bar with %s', (variant) => {
  expectCaughtErrors();
  renderWithFixtures(<Dashboard />, [full, variant, [userState, owner]]);
  expect(screen.getByRole('button', { name: 'Sign out' })).toBeDefined();
});
