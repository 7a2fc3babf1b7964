import { selector } from 'recoil-stage';
import { defineFixture, generated, type StageOptions } from 'recoil-stage/fixtures';

interface User {
  name: string;
  role: 'admin' | 'member';
}

// #region hints
interface Order {
  id: number;
  /** @example "SO-10442" */
  reference: string;
  /** From 1 to 3. */
  priority: number;
  currency: string;
  isPaid: boolean;
}
// #endregion

const loadJson = async <T>(path: string): Promise<T> => (await fetch(path)).json() as T;

const userQuery = selector({ key: 'user', get: () => loadJson<User>('/api/user') });
const ordersQuery = selector({ key: 'orders', get: () => loadJson<Order[]>('/api/orders') });
const archiveQuery = selector({ key: 'archive', get: () => loadJson<Order[]>('/api/archive') });

// #region overrides
export const busyAdmin = defineFixture({
  state: [
    [userQuery, generated({ role: 'admin' })],
    [ordersQuery, generated([{ isPaid: true }, {}])], // two orders
    [archiveQuery, generated(undefined, { size: 'many', seed: 2 })],
  ],
});
// #endregion

// #region values
export const options: StageOptions = {
  unmocked: 'generate',
  generate: {
    values: { 'Order.currency': () => 'EUR', UserId: ({ index }) => `u${index}` },
  },
};
// #endregion
