import { writeAtom, writeStored } from '../graph/atoms';
import { getNodeState } from '../graph/node-states';
import { flushNotifications } from '../graph/changes';
import { assertWritable } from '../graph/write';
import { isSameResult } from '../model/result';
import { getStoredValue } from '../model/state';
import { getKnownDefinitions, type Store } from '../model/store';
import { RESET } from '../primitives/markers';
import type { Snapshot } from '../primitives/snapshot-types';
import { getSnapshotStore } from './snapshot';

/** Makes the atoms of `store` match `snapshot`, writing only the atoms that differ. */
export function restoreSnapshot(store: Store, snapshot: Snapshot): void {
  assertWritable(store);
  const snapshotStore = getSnapshotStore(snapshot);
  const source = store.scope.onRestoreSnapshot?.(store, snapshotStore) ?? snapshotStore;
  const known = [store, snapshotStore].flatMap(getKnownDefinitions);
  for (const { identity, get, effects } of new Set(known)) {
    if (get) continue;
    const expected = getStoredValue(source, identity);
    const current = getStoredValue(store, identity);
    if (expected && current ? isSameResult(expected.result, current.result) : expected === current)
      continue;
    const result = expected ? expected.result : RESET;
    // Restoring is not a first use: the atom's effects start when it is first read.
    if (effects && !store.nodeStates.has(identity)) writeStored(store, identity, result);
    else writeAtom(getNodeState(store, identity), result);
  }
  store.stateID = source.stateID;
  flushNotifications();
}
