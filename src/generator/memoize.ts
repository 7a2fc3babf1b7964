/** Caches `compute` by its first argument, which must be immutable, as a schema is. */
export function memoize<Key extends object, Rest extends unknown[], Result>(
  compute: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const cache = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    if (!cache.has(key)) cache.set(key, compute(key, ...rest));
    return cache.get(key)!;
  };
}
