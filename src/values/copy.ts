/**
 * Returns a writable copy of an array or object, with its getters and non-enumerable properties.
 */
export function shallowCopy<T extends object>(source: T): T {
  if (Array.isArray(source)) return source.slice() as T;
  const copy = Object.create(Object.getPrototypeOf(source) as object | null) as T;
  for (const key of Reflect.ownKeys(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
    if ('value' in descriptor) descriptor.writable = true;
    // Assignment is much faster, and equivalent unless the prototype has `key`.
    if (descriptor.writable && descriptor.enumerable && !(key in copy)) {
      copy[key as keyof T] = descriptor.value as T[keyof T];
    } else {
      Object.defineProperty(copy, key, { ...descriptor, configurable: true });
    }
  }
  return copy;
}
