import { getGlobalSingleton } from '../../core';

const proxies = getGlobalSingleton('storageProxies', {
  byStorage: new WeakMap<Storage, Storage>(),
  storageByProxy: new WeakMap<object, Storage>(),
});

/** Returns the real `Storage` for a proxy from `getStorageProxy`, and any other value unchanged. */
export const unwrapStorage = <T>(value: T): T =>
  (proxies.storageByProxy.get(value as object) as T | undefined) ?? value;

/** As on a real `Storage`, a member of the prototype hides an item with the same key. */
const isItemKey = (storage: Storage, key: string | symbol): key is string =>
  typeof key === 'string' && !(key in (Object.getPrototypeOf(storage) as object));

const getItemKeys = (storage: Storage): string[] =>
  Array.from({ length: storage.length }, (_, index) => storage.key(index)!);

function setProperty(storage: Storage, key: string | symbol, value: unknown): boolean {
  if (typeof key === 'symbol') return Reflect.set(storage, key, value);
  storage.setItem(key, value as string);
  return true;
}

const HANDLER: ProxyHandler<Storage> = {
  get: (storage, key): unknown =>
    isItemKey(storage, key) ? (storage.getItem(key) ?? undefined) : Reflect.get(storage, key),
  has: (storage, key) =>
    isItemKey(storage, key) ? storage.getItem(key) !== null : Reflect.has(storage, key),
  set: setProperty,
  defineProperty: (storage, key, { value }) => setProperty(storage, key, value),
  deleteProperty(storage, key) {
    if (isItemKey(storage, key)) storage.removeItem(key);
    return true;
  },
  ownKeys: (storage) => [...getItemKeys(storage), ...Object.getOwnPropertySymbols(storage)],
  getOwnPropertyDescriptor(storage, key) {
    if (!isItemKey(storage, key)) return Reflect.getOwnPropertyDescriptor(storage, key);
    const value = storage.getItem(key);
    if (value === null) return undefined;
    return { value, writable: true, enumerable: true, configurable: true };
  },
};

/**
 * Returns a view of `storage` on which property access, such as `localStorage.theme = 'dark'` or
 * `Object.keys(localStorage)`, calls the methods. On a real `Storage` it bypasses them.
 */
export function getStorageProxy(storage: Storage): Storage {
  if (!proxies.byStorage.has(storage)) {
    const proxy = new Proxy(storage, HANDLER);
    proxies.byStorage.set(storage, proxy);
    proxies.storageByProxy.set(proxy, storage);
  }
  return proxies.byStorage.get(storage)!;
}
