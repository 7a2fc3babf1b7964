/* eslint-disable @typescript-eslint/no-explicit-any -- `RecoilState` is invariant, so only any fits all */
import type { Loadable } from './loadable';
import type { DefaultValue, WrappedValue } from './markers';
import type { RecoilState, RecoilValue } from './node';
import type { RecoilStateInfo, Snapshot } from './snapshot-types';

declare const isStoreID: unique symbol;
declare const isSnapshotID: unique symbol;
declare const isZone: unique symbol;

export interface StoreID {
  readonly [isStoreID]: true;
}

export interface SnapshotID {
  readonly [isSnapshotID]: true;
}

/** A group of nodes that are kept for as long as the zone is retained. */
export interface RetentionZone {
  readonly [isZone]: true;
}

export type RetainedBy = 'recoilRoot' | 'components' | RetentionZone | readonly RetentionZone[];

export type GetRecoilValue = <T>(node: RecoilValue<T>) => T;

export type SetRecoilState = <T>(
  node: RecoilState<T>,
  value: T | DefaultValue | ((previous: T) => T | DefaultValue),
) => void;

export type ResetRecoilState = (node: RecoilState<any>) => void;

export interface TransactionInterface_UNSTABLE {
  get<T>(node: RecoilValue<T>): T;
  set<T>(node: RecoilState<T>, value: ((current: T) => T) | T): void;
  reset<T>(node: RecoilState<T>): void;
}

export interface CallbackInterface {
  set: <T>(node: RecoilState<T>, value: ((current: T) => T) | T) => void;
  reset: (node: RecoilState<any>) => void;
  refresh: (node: RecoilValue<any>) => void;
  /** Captured on first access. It does not include the callback's queued writes. */
  snapshot: Snapshot;
  gotoSnapshot: (snapshot: Snapshot) => void;
  transact_UNSTABLE: (body: (context: TransactionInterface_UNSTABLE) => void) => void;
}

export interface SelectorCallbackInterface extends CallbackInterface {
  node: RecoilState<unknown>;
}

export type GetCallback = <Args extends readonly unknown[], Result>(
  factory: (context: SelectorCallbackInterface) => (...args: Args) => Result,
) => (...args: Args) => Result;

export interface GetterContext {
  get: GetRecoilValue;
  getCallback: GetCallback;
  /** Aborts when this evaluation is superseded or loses its subscribers. Its result is then not cached. */
  readonly signal: AbortSignal;
}

export interface SetterContext {
  get: GetRecoilValue;
  set: SetRecoilState;
  reset: ResetRecoilState;
}

export type Trigger = 'get' | 'set';

/** Runs when a store first uses the atom. It may return a function that cleans up. */
export type AtomEffect<T> = (context: {
  node: RecoilState<T>;
  storeID: StoreID;
  parentStoreID_UNSTABLE?: StoreID;
  trigger: Trigger;
  setSelf: (
    value:
      | T
      | DefaultValue
      | Promise<T | DefaultValue>
      | WrappedValue<T>
      | ((current: T | DefaultValue) => T | DefaultValue | WrappedValue<T>),
  ) => void;
  resetSelf: () => void;
  onSet: (handler: (newValue: T, oldValue: T | DefaultValue, isReset: boolean) => void) => void;
  getPromise: <S>(node: RecoilValue<S>) => Promise<S>;
  getLoadable: <S>(node: RecoilValue<S>) => Loadable<S>;
  getInfo_UNSTABLE: <S>(node: RecoilValue<S>) => RecoilStateInfo<S>;
}) => void | (() => void);
