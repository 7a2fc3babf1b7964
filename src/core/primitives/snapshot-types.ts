import type { Loadable } from './loadable';
import type { RecoilValue } from './node';
import type { ResetRecoilState, SetRecoilState, SnapshotID, StoreID } from './types';

export interface NodeFilter {
  isModified?: boolean;
  isInitialized?: boolean;
}

export interface ComponentInfo {
  name: string;
}

/** A store's information about a node. Requesting it evaluates nothing and starts no effect. */
export interface RecoilStateInfo<T> {
  loadable?: Loadable<T>;
  isActive: boolean;
  isSet: boolean;
  isModified: boolean;
  type: 'atom' | 'selector';
  deps: Iterable<RecoilValue<T>>;
  subscribers: { nodes: Iterable<RecoilValue<T>>; components: Iterable<ComponentInfo> };
}

/** Atom values fixed at one point in time. Selectors are evaluated against them on demand. */
export interface Snapshot {
  getID(): SnapshotID;
  getStoreID(): StoreID;
  getLoadable<T>(node: RecoilValue<T>): Loadable<T>;
  getPromise<T>(node: RecoilValue<T>): Promise<T>;
  getNodes_UNSTABLE(filter?: NodeFilter): Iterable<RecoilValue<unknown>>;
  getInfo_UNSTABLE<T>(node: RecoilValue<T>): RecoilStateInfo<T>;
  map(change: (copy: MutableSnapshot) => void): Snapshot;
  asyncMap(change: (copy: MutableSnapshot) => Promise<void>): Promise<Snapshot>;
  /** Keeps the snapshot and its atom effects alive until the returned function is called. */
  retain(): () => void;
  isRetained(): boolean;
}

export interface MutableSnapshot extends Snapshot {
  set: SetRecoilState;
  reset: ResetRecoilState;
}
