export interface WeakReference<T> {
  deref(): T | undefined;
}

/** Falls back to a strong reference where `WeakRef` is missing, as in older Hermes and Workers. */
export const createWeakReference = <T extends object>(target: T): WeakReference<T> =>
  typeof WeakRef === 'function' ? new WeakRef(target) : { deref: () => target };
