// Increment the number when the layout of shared objects changes, to isolate incompatible versions.
const INSTANCES = Symbol.for('recoil-stage/3');

const instances = ((globalThis as { [INSTANCES]?: Record<string, unknown> })[INSTANCES] ??= {});

/**
 * Returns the process-wide instance registered under `name`. A program may load this package twice
 * (by import and require, or under both of its names), and each copy must recognize the other's
 * objects. Share only classes, counters and the like: anything looked up by node key belongs to one
 * copy.
 */
export function getGlobalSingleton<T>(name: string, instance: T): T {
  return (instances[name] ??= instance) as T;
}

/** Shared by all copies of the package, because one store may hold nodes from several. `revision` counts redefined keys. */
export const counts = getGlobalSingleton('counts', { ids: 0, identities: 0, revision: 0 });

/** Stores and states share one id sequence, so their ids never collide. */
export const generateID = (): number => ++counts.ids;
