// Keeps a mounted stage's writes to `localStorage` and `sessionStorage` in memory. The methods are
// patched on the prototype, because libraries such as recoil-persist keep the `Storage` object that
// they find when their module loads.

import { getGlobalSingleton } from '../../core';
import { isTestTearingDown } from '../lifecycle/current-test';
import type { StageContext } from '../stage-context';
import { patchCookies } from './cookies';
import { patchIndexedDb } from './indexed-db';
import { isToolKey, MemoryStorage, type StorageReader } from './memory-storage';
import { findStoragePrototype, patchStorageGlobals, type Undo } from './patch-globals';
import { unwrapStorage } from './storage-proxy';

interface StageStorage {
  /** Whether a getter or effect of the stage is running synchronously. */
  isRunning(): boolean;
  /** `undefined` for `storage: 'real'`. */
  readonly areas: WeakMap<object, MemoryStorage> | undefined;
}

type Method = (this: Storage, ...args: unknown[]) => unknown;

const shared = getGlobalSingleton('storage', {
  /** The active stages, newest first. */
  stages: [] as StageStorage[],
  undos: undefined as Undo[] | undefined,
  patchedMethods: new WeakSet<object>(),
  /** The prototypes that have been patched, with their original `key`, `getItem` and `length`. */
  originals: new WeakMap<object, Record<string, Method>>(),
});

function createRealReader(storage: Storage, originals: Record<string, Method>): StorageReader {
  const callOriginal = (name: string, ...args: unknown[]): unknown =>
    originals[name].apply(storage, args);
  return {
    getItem: (key) => callOriginal('getItem', key) as string | null,
    getKeys: () =>
      Array.from(
        { length: callOriginal('length') as number },
        (_, index) => callOriginal('key', index) as string,
      ),
  };
}

/** Returns the running stage's areas, or else the newest stage's. */
function findAreas(): StageStorage['areas'] {
  const { stages } = shared;
  return (stages.find((stage) => stage.isRunning()) ?? stages[0])?.areas;
}

function findMemoryStorage(area: object, real: StorageReader): MemoryStorage | undefined {
  const areas = findAreas();
  if (areas && !areas.has(area)) areas.set(area, new MemoryStorage(real));
  return areas?.get(area);
}

type MemoryMethod = (memory: MemoryStorage, ...args: unknown[]) => unknown;

const MEMORY_METHODS: Record<string, MemoryMethod> = {
  getItem: (memory, key) => memory.getItem(String(key)),
  setItem: (memory, key, value) => memory.setItem(String(key), String(value)),
  removeItem: (memory, key) => memory.setItem(String(key), null),
  clear: (memory) => memory.clear(),
  key: (memory, index) => memory.getKeys()[Number(index) >>> 0] ?? null,
  length: (memory) => memory.getKeys().length,
};

function createPatchedMethod(name: string, originals: Record<string, Method>): Method {
  const original = originals[name];
  return function (...args) {
    const storage = unwrapStorage(this);
    const isForTool = name.endsWith('Item') && isToolKey(String(args[0]));
    const memory = isForTool
      ? undefined
      : findMemoryStorage(storage, createRealReader(storage, originals));
    // An `afterEach` hook can run before the unmount. It must remove what its test has seeded.
    const isCleanup = (name === 'clear' || name === 'removeItem') && isTestTearingDown();
    const result = !memory || isCleanup ? original.apply(storage, args) : undefined;
    return memory ? MEMORY_METHODS[name](memory, ...args) : result;
  };
}

/**
 * Patches the methods of `Storage`. The patch stays, and does nothing without an active stage.
 * Calling this before a test creates a spy makes the spy see the calls.
 */
export function patchStorageMethods(): void {
  const prototype = findStoragePrototype();
  if (!prototype) return;
  const wasPatched = shared.originals.has(prototype);
  const originals = shared.originals.get(prototype) ?? {};
  shared.originals.set(prototype, originals);
  for (const name of Object.keys(MEMORY_METHODS)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
    const field = descriptor?.get ? 'get' : 'value';
    const current = descriptor?.[field] as Method | undefined;
    if (!current || shared.patchedMethods.has(current)) continue;
    // A spy that was created after the patch calls the patch.
    if (wasPatched && '_isMockFunction' in current) continue;
    originals[name] = current;
    const patched = createPatchedMethod(name, originals);
    shared.patchedMethods.add(patched);
    Reflect.defineProperty(prototype, name, { [field]: patched });
  }
}

/** Applies the stage's `storage` option while the stage is active. */
export function isolateStorage(context: StageContext): void {
  const stage: StageStorage = {
    isRunning: () => !!context.getRunningNode(),
    areas: context.options.storage === 'real' ? undefined : new WeakMap(),
  };
  context.activation.add(() => {
    shared.stages.unshift(stage);
    if (stage.areas) {
      patchStorageMethods();
      shared.undos ??= [
        ...patchStorageGlobals(),
        ...patchCookies((real) => findMemoryStorage(document, real)),
        ...patchIndexedDb(() => !!findAreas()),
      ];
    }
    return () => {
      shared.stages.splice(shared.stages.indexOf(stage), 1);
      if (shared.stages.some(({ areas }) => areas)) return;
      for (const undo of shared.undos ?? []) undo();
      shared.undos = undefined;
    };
  });
}
