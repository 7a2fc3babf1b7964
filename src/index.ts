export * from './api';
export { default } from './api';

export type {
  AtomEffect,
  CallbackInterface,
  ComponentInfo,
  ErrorLoadable,
  GetCallback,
  GetRecoilValue,
  Loadable,
  LoadingLoadable,
  MutableSnapshot,
  RecoilState,
  RecoilStateInfo,
  RecoilValue,
  RecoilValueReadOnly,
  ResetRecoilState,
  RetainedBy,
  RetentionZone,
  SelectorCallbackInterface,
  SetRecoilState,
  Snapshot,
  SnapshotID,
  StoreID,
  TransactionInterface_UNSTABLE,
  ValueLoadable,
  WrappedValue,
} from './core';
export type { RecoilRootProps } from './react/RecoilRoot';
export type { RecoilBridge } from './react/root-hooks';
export type { Resetter, SetterOrUpdater } from './react/value-hooks';
export type { AtomOptions } from './state/atom';
export type { AtomFamilyOptions } from './state/atom-family';
export type { SerializableParam } from './state/family';
export type { UnwrapLoadable, UnwrapLoadables } from './state/recoil-loadable';
export type {
  CachePolicy,
  CachePolicyWithoutEquality,
  EvictionPolicy,
  ReadOnlySelectorOptions,
  ReadWriteSelectorOptions,
} from './state/selector';
export type {
  ReadOnlySelectorFamilyOptions,
  ReadWriteSelectorFamilyOptions,
} from './state/selector-family';
export type {
  UnwrapRecoilValue,
  UnwrapRecoilValueLoadables,
  UnwrapRecoilValues,
} from './state/wait-for';
