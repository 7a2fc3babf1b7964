import { atom, selector } from 'recoil';

export const nameState = atom({ key: 'nameState', default: 'nobody' });
export const greetingState = atom({ key: 'greetingState', default: 'Hi' });

export const pricesQuery = selector({
  key: 'pricesQuery',
  get: async () => (await fetch('/api/prices')).json(),
});

export const totalState = selector({
  key: 'totalState',
  get: ({ get }) => get(pricesQuery).reduce((sum, price) => sum + price, 0),
});
