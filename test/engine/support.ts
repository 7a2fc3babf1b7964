import { setTimeout as nextTask } from 'node:timers/promises';
import { atom, selector, snapshot_UNSTABLE } from 'recoil-stage';

let keyCount = 0;

export const createAtom = (value, options = {}) =>
  atom({ key: `atom-${keyCount++}`, default: value, ...options });

export const createSelector = (get, options = {}) =>
  selector({ key: `selector-${keyCount++}`, get, ...options });

/** A store to write and read without React. */
export function createMutableSnapshot() {
  let mutable;
  snapshot_UNSTABLE((snapshot) => (mutable = snapshot)).retain();
  return mutable;
}

/** Creates objects, and counts those that survive a forced garbage collection. */
export function createValueTracker() {
  const references = [];
  return {
    make(contents = {}) {
      references.push(new WeakRef(contents));
      return contents;
    },
    async survivors() {
      // Snapshots hold themselves for 10 ms, and a WeakRef holds its target until the task ends.
      for (let pass = 0; pass < 4; pass++) {
        await nextTask(15);
        globalThis.gc();
      }
      return references.filter((reference) => reference.deref()).length;
    },
  };
}
