import { getNodeState } from '../graph/node-states';
import { flushNotifications } from '../graph/changes';
import { readLoadable, readPromise } from '../graph/read';
import { clearAwaited } from '../graph/signals';
import { applyWrite } from '../graph/write';
import type { AutoRelease } from '../model/feature-states';
import { getIdentity } from '../model/registry';
import { forkStore, isInSyncWithOrigin, findReusableRootState, type Store } from '../model/store';
import { isDevelopment, isServer } from '../primitives/env';
import { RESET } from '../primitives/markers';
import type { AnyNode } from '../primitives/node';
import { generateID } from '../primitives/global-singleton';
import type { MutableSnapshot, NodeFilter, Snapshot } from '../primitives/snapshot-types';
import { stopAllEffects } from '../effects/effects';
import { getNodeInfo, listNodes } from './inspect';
import { scheduleAutoRelease } from './auto-release';

// A registered symbol, so that copies of the package share it and deep freezing skips it.
const STORE = Symbol.for('recoil-stage/store');

export const getSnapshotStore = (snapshot: Snapshot): Store => (snapshot as never)[STORE];

/** As in Recoil, the arrow-function fields work when destructured and the methods do not. */
class StoreSnapshot {
  readonly #store: Store;
  #autoRelease: AutoRelease;
  /** Whether effects or evaluations have started in this snapshot and must stop on release. */
  #hasWork = false;
  #retainCount = 0;

  constructor(store: Store) {
    this.#store = store;
    this.#autoRelease = scheduleAutoRelease(store);
    const markHasWork = (): void => this.#markHasWork();
    store.onEffectsStart = markHasWork;
  }

  /**
   * Returns a snapshot of the current state of `store`. As in Recoil, callbacks with no change
   * between them share one snapshot, so a selector is evaluated, or an atom's effects started, only
   * once.
   */
  static of(store: Store): Snapshot {
    let snapshot = store.snapshot as unknown as StoreSnapshot | undefined;
    const fork = snapshot && snapshot.#store;
    if (!(fork && isInSyncWithOrigin(fork) && fork.stateID === store.stateID)) {
      snapshot = createSnapshot(forkStore(store)) as never;
    } else if (!snapshot!.isRetained()) {
      snapshot = createSnapshot(fork.effectRecords ? forkStore(store) : fork) as never;
    } else if (!snapshot!.#hasWork) {
      snapshot!.#autoRelease = scheduleAutoRelease(store);
    }
    return (store.snapshot = snapshot as never);
  }

  getLoadable = (node: AnyNode) => {
    const store = this.#getCheckedStore();
    const identity = getIdentity(node);
    const loadable = readLoadable(
      findReusableRootState(store, identity) ?? getNodeState(store, identity),
    );
    if (loadable.state === 'loading') this.#markHasWork();
    return loadable;
  };

  getPromise = (node: AnyNode) =>
    readPromise(getNodeState(this.#getCheckedStore(), getIdentity(node)));
  getNodes_UNSTABLE = (filter?: NodeFilter) => listNodes(this.#getCheckedStore(), filter);
  getInfo_UNSTABLE = (node: AnyNode) => getNodeInfo(this.#getCheckedStore(), getIdentity(node));

  map = (change: (copy: MutableSnapshot) => void) => {
    const copy = createMutableSnapshot(forkStore(this.#getCheckedStore()));
    change(copy);
    return copy;
  };

  asyncMap = async (change: (copy: MutableSnapshot) => Promise<void>) => {
    const copy = createMutableSnapshot(forkStore(this.#getCheckedStore()));
    const release = copy.retain();
    try {
      await change(copy);
    } finally {
      scheduleAutoRelease(this.#store).callbacks.push(release);
    }
    return copy;
  };

  getID(): number {
    return this.#getCheckedStore().stateID;
  }

  getStoreID(): number {
    return this.#getCheckedStore().id;
  }

  retain(): () => void {
    if (isDevelopment && process.env.NODE_ENV !== 'production' && !this.isRetained()) {
      throw new Error('Snapshot has already been released. Retain it before its callback ends.');
    }
    let isActive = true;
    this.#retainCount++;
    return () => {
      if (isActive) this.#retainCount--;
      isActive = false;
      this.#stopIfReleased();
    };
  }

  isRetained(): boolean {
    return this.#retainCount > 0 || !this.#autoRelease.hasExpired;
  }

  get [STORE](): Store {
    return this.#store;
  }

  /** Recoilize reads this private field of Recoil's snapshots unconditionally. */
  get _store(): object {
    const getKeys = (isSelector: boolean): Set<string> =>
      new Set(
        [...listNodes(this.#store, { isInitialized: true })].flatMap((node) =>
          !!getIdentity(node).definition!.get === isSelector ? node.key : [],
        ),
      );
    return { getState: () => ({ knownAtoms: getKeys(false), knownSelectors: getKeys(true) }) };
  }

  #getCheckedStore(): Store {
    if (isDevelopment && process.env.NODE_ENV !== 'production' && !this.isRetained()) {
      console.error(
        'Snapshots only last for the duration of the callback they are provided to. ' +
          'To keep one longer, call its retain() and, when done, the function that returns.',
      );
    }
    return this.#store;
  }

  #markHasWork(): void {
    if (!this.#hasWork) this.#autoRelease.callbacks.push(() => this.#stopIfReleased());
    this.#hasWork = true;
  }

  #stopIfReleased(): void {
    const isReleased = !this.isRetained();
    // On a server a snapshot never expires, but after its last release no caller awaits its nodes.
    if (isReleased || (isServer && !this.#retainCount)) clearAwaited(this.#store);
    if (isReleased) stopAllEffects(this.#store);
  }
}

export const getCurrentSnapshot = StoreSnapshot.of;

/** Creates a read-only snapshot. `store` must not be written afterwards. */
export function createSnapshot(store: Store): Snapshot {
  if (store !== store.origin) store.forkedRoot ??= store.stored.root;
  return new StoreSnapshot(store) as unknown as Snapshot;
}

/** Creates a snapshot of `store` whose `set` and `reset` apply immediately. */
export function createMutableSnapshot(store: Store): MutableSnapshot {
  const snapshot = new StoreSnapshot(store) as unknown as MutableSnapshot;
  store.stateID = generateID();
  const set: MutableSnapshot['set'] = (node, valueOrUpdater) => {
    applyWrite(store, node, valueOrUpdater);
    flushNotifications();
  };
  const reset: MutableSnapshot['reset'] = (node) => snapshot.set(node, RESET);
  return Object.assign(snapshot, { set, reset });
}
