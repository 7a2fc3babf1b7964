import { selector } from 'recoil';
import type { Order } from './model';

export const ordersQuery = selector({
  key: 'ordersQuery',
  get: async (): Promise<Order[]> => (await fetch('/api/orders')).json(),
});
