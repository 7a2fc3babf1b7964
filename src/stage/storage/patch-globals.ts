import { getStorageProxy, unwrapStorage } from './storage-proxy';

export type Undo = () => void;

const AREA_NAMES = ['localStorage', 'sessionStorage'] as const;

/** Node's own `Storage` has a non-configurable `length`, so it cannot be patched. */
function isNodeStorage(storage: unknown): boolean {
  const prototype = Object.getPrototypeOf(storage ?? {}) as object | null;
  return Object.getOwnPropertyDescriptor(prototype ?? {}, 'length')?.configurable === false;
}

/** Returns `undefined` without a DOM, if access is denied, or if a test has replaced the global. */
function findRealStorage(name: (typeof AREA_NAMES)[number]): Storage | undefined {
  try {
    // `sessionStorage` is tested, because Node warns when its `localStorage` is read.
    if (typeof document === 'undefined' || isNodeStorage(globalThis.sessionStorage))
      return undefined;
    const storage = unwrapStorage(globalThis[name]);
    return storage?.constructor?.name === 'Storage' ? storage : undefined;
  } catch {
    return undefined;
  }
}

export const findStoragePrototype = (): Storage | undefined =>
  AREA_NAMES.map(findRealStorage)
    .map((storage) => storage && (Object.getPrototypeOf(storage) as Storage))
    .find(Boolean);

/** Replaces a property with an accessor. The undo keeps a value that a test has set meanwhile. */
export function overrideProperty(
  owner: object,
  key: string,
  get: (this: never) => unknown,
  set?: (this: never, value: unknown) => void,
): Undo {
  const original = Object.getOwnPropertyDescriptor(owner, key);
  if (!original?.configurable) return () => {};
  const restoreOriginal = (): void => void Object.defineProperty(owner, key, original);
  const assignValue = (value: unknown): void => {
    restoreOriginal();
    Reflect.set(owner, key, value);
  };
  Object.defineProperty(owner, key, { get, set: set ?? assignValue });
  return () => {
    if (Object.getOwnPropertyDescriptor(owner, key)?.get === get) restoreOriginal();
  };
}

/** `StorageEvent` rejects a proxy as `storageArea`, and listeners compare that with the global. */
function patchStorageEvent(): Undo[] {
  if (typeof StorageEvent === 'undefined') return [];
  const { prototype } = StorageEvent;
  const getRealArea = Object.getOwnPropertyDescriptor(prototype, 'storageArea')?.get;
  const patched = new Proxy(StorageEvent, {
    construct(target, [type, init]: [string, StorageEventInit?], newTarget): object {
      const realInit = init && { ...init, storageArea: unwrapStorage(init.storageArea) };
      return Reflect.construct(target, [type, realInit], newTarget) as object;
    },
  });
  return [
    overrideProperty(globalThis, 'StorageEvent', () => patched),
    overrideProperty(prototype, 'storageArea', function (this: StorageEvent) {
      const area = getRealArea?.call(this) as Storage | null;
      return area && getStorageProxy(area);
    }),
  ];
}

/** Replaces `localStorage` and `sessionStorage` with their proxies until the undos are called. */
export function patchStorageGlobals(): Undo[] {
  const undos = AREA_NAMES.flatMap((name) => {
    const storage = findRealStorage(name);
    return storage ? overrideProperty(globalThis, name, () => getStorageProxy(storage)) : [];
  });
  return undos.length > 0 ? [...undos, ...patchStorageEvent()] : [];
}
