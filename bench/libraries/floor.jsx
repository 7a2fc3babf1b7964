// The least that React and the workload itself cost: one global store with no dependency graph,
// in which any write makes every selector run again.
import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';

// A library with roots finds its store through a context, which React copies for each sibling.
const StoreContext = createContext();

let writes = 0;
const selectorListeners = new Set();

export const atom = (value) => ({ value, listeners: new Set() });
export const selector = (compute) => ({ compute, computedAt: -1, listeners: selectorListeners });
export const combineForSuspense = (nodes) => selector(() => Promise.all(nodes.map(get)));
export const combineForLoadable = (nodes) => combineForSuspense(nodes);

function memoizeById(create) {
  const members = new Map();
  return (id) => members.get(id) ?? members.set(id, create(id)).get(id);
}

export const createFamily = (getDefault) => memoizeById((id) => atom(getDefault(id)));
export const selectorFamily = (compute) => memoizeById((id) => selector((get) => compute(get, id)));
export const createStoredFamily = (storage) =>
  memoizeById((id) => {
    const node = atom(storage.get(id));
    node.listeners.add(() => storage.set(id, node.value));
    return node;
  });

function get(node) {
  if (node.compute && node.computedAt !== writes) {
    node.value = node.compute(get);
    node.computedAt = writes;
  }
  return node.value;
}

function setAll(nodes, value) {
  writes++;
  for (const node of nodes) node.value = value;
  for (const node of nodes) for (const listener of node.listeners) listener();
  for (const listener of selectorListeners) listener();
}

function useCurrent(node) {
  useContext(StoreContext);
  node.subscribe ??= (listener) => {
    node.listeners.add(listener);
    return () => node.listeners.delete(listener);
  };
  return useSyncExternalStore(node.subscribe, (node.read ??= () => get(node)));
}

export function useValue(node) {
  const value = useCurrent(node);
  if (!(value instanceof Promise)) return value;
  if ('result' in value) return value.result;
  throw value.then((result) => (value.result = result));
}

export function useSettledValue(node) {
  const promise = useCurrent(node);
  const [settled, setSettled] = useState();
  useEffect(() => void promise.then((value) => setSettled({ promise, value })), [promise]);
  return settled?.promise === promise ? settled.value : undefined;
}

export const useSet = (node) => (value) => setAll([node], value);
export const useSetAll = (nodes) => (value) => setAll(nodes, value);
export const useRead = () => get;

export function Root({ initialValues = [], children }) {
  useState(() => {
    for (const [node, value] of initialValues) node.value = value;
  });
  return <StoreContext.Provider value={get}>{children}</StoreContext.Provider>;
}
