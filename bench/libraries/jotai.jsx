import { atom, createStore, Provider, useAtomValue, useSetAtom } from 'jotai';
import { atomFamily } from 'jotai-family';
import { atomWithStorage, unwrap, useAtomCallback } from 'jotai/utils';
import { useCallback, useState } from 'react';

export { atom, atom as selector, useAtomValue as useValue, useSetAtom as useSet };

export const createFamily = (getDefault) => atomFamily((id) => atom(getDefault(id)));
export const selectorFamily = (compute) => atomFamily((id) => atom((get) => compute(get, id)));
export const combineForSuspense = (nodes) =>
  atom((get) => Promise.all(nodes.map((node) => get(node))));
export const combineForLoadable = (nodes) => unwrap(combineForSuspense(nodes));

export function createStoredFamily(storage) {
  const adapter = {
    getItem: (id) => storage.get(id),
    setItem: (id, value) => void storage.set(id, value),
  };
  return atomFamily((id) => atomWithStorage(id, undefined, adapter, { getOnInit: true }));
}

export const useSettledValue = useAtomValue;

// Writes made in one callback are batched: dependants are recomputed once, when it returns.
export const useSetAll = (nodes) =>
  useAtomCallback(
    useCallback(
      (_get, set, value) => {
        for (const node of nodes) set(node, value);
      },
      [nodes],
    ),
  );

export const useRead = () => useAtomCallback(useCallback((get, _set, node) => get(node), []));

export function Root({ initialValues = [], children }) {
  const [store] = useState(() => {
    const initialized = createStore();
    for (const [node, value] of initialValues) initialized.set(node, value);
    return initialized;
  });
  return <Provider store={store}>{children}</Provider>;
}
