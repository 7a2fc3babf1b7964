import {
  atom,
  atomFamily,
  DefaultValue,
  noWait,
  RecoilLoadable,
  selector,
  selectorFamily,
  waitForAll,
  waitForAllSettled,
  type AtomEffect,
} from 'recoil-stage';

export interface Product {
  name: string;
  price: number;
}

// #region atoms
export const cartState = atom<number[]>({ key: 'cart', default: [] });
// #endregion

// #region effects
const persistAs =
  <T>(name: string): AtomEffect<T> =>
  ({ setSelf, onSet }) => {
    const stored = localStorage.getItem(name);
    if (stored !== null) setSelf(JSON.parse(stored));
    onSet((value, _previous, isReset) => {
      if (isReset) localStorage.removeItem(name);
      else localStorage.setItem(name, JSON.stringify(value));
    });
  };

export const tipState = atom({ key: 'tip', default: 0, effects: [persistAs('tip')] });
// #endregion

// #region selectors
export const itemCountState = selector({
  key: 'itemCount',
  get: ({ get }) => get(cartState).length,
});

export const tipPercentState = selector<number>({
  key: 'tipPercent',
  get: ({ get }) => get(tipState) * 100,
  set: ({ set }, value) => set(tipState, value instanceof DefaultValue ? value : value / 100),
});
// #endregion

// #region families
export const quantityState = atomFamily<number, number>({ key: 'quantity', default: 1 });

export const productQuery = selectorFamily<Product, number>({
  key: 'product',
  get: (id) => async () => {
    const response = await fetch(`/api/products/${id}`);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return response.json();
  },
});
// #endregion

// #region concurrency
export const totalQuery = selector({
  key: 'total',
  get: ({ get }) => {
    const ids = get(cartState);
    const products = get(waitForAll(ids.map(productQuery)));
    return products.reduce((sum, { price }, i) => sum + price * get(quantityState(ids[i])), 0);
  },
});

export const namesQuery = selector({
  key: 'names',
  get: ({ get }) =>
    get(waitForAllSettled(get(cartState).map(productQuery))).map(
      (product) => product.valueMaybe()?.name ?? 'Unavailable',
    ),
});
// #endregion

// #region loadables
export const summaryState = selector({
  key: 'summary',
  get: ({ get }) =>
    RecoilLoadable.all([get(itemCountState), get(noWait(totalQuery))])
      .map(([count, total]) => `${count} items, $${total}`)
      .valueMaybe() ?? 'Total not known',
});
// #endregion
