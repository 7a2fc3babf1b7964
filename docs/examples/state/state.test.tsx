import { act, fireEvent, render, renderHook, screen } from '@testing-library/react';
import { RecoilRoot, snapshot_UNSTABLE, useRecoilState } from 'recoil-stage';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cartState, itemCountState, namesQuery, summaryState, tipPercentState } from './cart';
import { App } from './components';

const answers = {
  '/api/products/1': { name: 'Tea', price: 4 },
  '/api/products/2': { name: 'Jam', price: 3 },
  '/api/orders': {},
};
const server = vi.fn(async (path) =>
  path in answers ? Response.json(answers[path]) : new Response(null, { status: 404 }),
);

beforeEach(() => void vi.stubGlobal('fetch', server));
afterEach(() => void vi.unstubAllGlobals());

it('adds up, changes and orders a cart', async () => {
  await act(async () => render(<App productIds={[1, 2]} />));
  await screen.findByText('Total: $7');
  fireEvent.click(screen.getAllByText('Quantity: 1')[0]);
  await screen.findByText('Total: $11');
  fireEvent.click(screen.getAllByText('Remove')[1]);
  await screen.findByText('Total: $8');
  fireEvent.click(screen.getByText('Check out'));
  await screen.findByText('Total: $0');
  expect(server).toHaveBeenLastCalledWith('/api/orders', { method: 'POST', body: '{"total":8}' });
});

it('stores the tip', () => {
  localStorage.setItem('tip', '0.25');
  const { result } = renderHook(() => useRecoilState(tipPercentState), { wrapper: RecoilRoot });
  expect(result.current[0]).toBe(25);
  act(() => result.current[1](50));
  expect(localStorage.getItem('tip')).toBe('0.5');
});

it.each([
  [[1, 2], ['Tea', 'Jam'], '2 items, $7'],
  [[1, 3], ['Tea', 'Unavailable'], 'Total not known'],
])('describes the cart %j', async (ids, names, summary) => {
  const snapshot = snapshot_UNSTABLE(({ set }) => set(cartState, ids));
  const release = snapshot.retain();
  expect(await snapshot.getPromise(namesQuery)).toEqual(names);
  expect(await snapshot.getPromise(summaryState)).toBe(summary);
  release();
});

it('maps a snapshot', () => {
  // #region snapshots
  const empty = snapshot_UNSTABLE();
  const filled = empty.map(({ set }) => set(cartState, [1, 2]));

  expect(empty.getLoadable(itemCountState).getValue()).toBe(0);
  expect(filled.getLoadable(itemCountState).getValue()).toBe(2);
  // #endregion
});
