// The entry point of the core. The operations that only a stage may use are in `staging.ts`.

export { noop, scheduleMicrotask, tryEach } from './primitives/control';
export { isDevelopment, isServer, RecoilEnv } from './primitives/env';
export { freezeValue } from './primitives/freeze';
export { isObject, isPromise, isSameList } from './primitives/guards';
export {
  createLoadable,
  createDerivedLoadable,
  isLoadable,
  toLoadable,
  type ErrorLoadable,
  type Loadable,
  type LoadingLoadable,
  type ValueLoadable,
} from './primitives/loadable';
export { DefaultValue, RESET, unwrapValue, wrapValue, WrappedValue } from './primitives/markers';
export {
  isRecoilValue,
  type AnyNode,
  type RecoilState,
  type RecoilValue,
  type RecoilValueReadOnly,
} from './primitives/node';
export { serializeParam } from './primitives/serialize';
export { getGlobalSingleton } from './primitives/global-singleton';
export {
  type ComponentInfo,
  type MutableSnapshot,
  type RecoilStateInfo,
  type Snapshot,
} from './primitives/snapshot-types';
export {
  type AtomEffect,
  type CallbackInterface,
  type GetCallback,
  type GetRecoilValue,
  type GetterContext,
  type ResetRecoilState,
  type RetainedBy,
  type RetentionZone,
  type SelectorCallbackInterface,
  type SetRecoilState,
  type SetterContext,
  type SnapshotID,
  type StoreID,
  type TransactionInterface_UNSTABLE,
} from './primitives/types';
export { createWeakReference, type WeakReference } from './primitives/weak-reference';

export { type NodeState, type Listener } from './model/node-state';
export {
  type DefinitionInit,
  type Definition,
  type Family,
  type NodeIdentity,
  type TrackDependency,
} from './model/definition';
export { type RetentionTarget } from './model/feature-states';
export { IdMap } from './model/id-map';
export {
  isSameResult,
  resultToLoadable,
  PendingResult,
  ThrownResult,
  getValueOrThrow,
  type Result,
} from './model/result';
export { createIdentity, defineNode, getIdentity } from './model/registry';
export { startTimer, sharedScope, type Scope } from './model/scope';
export {
  captureState,
  getModifiedNodes,
  getStoredValue,
  type State,
  type Stored,
} from './model/state';
export { forkStore, getStoreAtState, type Store } from './model/store';

export { trackPromise } from './graph/atoms';
export { getNodeState } from './graph/node-states';
export { addListener } from './graph/invalidation';
export { markAwaited, readDependency, readResult, readLoadable, readPromise } from './graph/read';
export { clearAwaited, scheduleAbortCheck } from './graph/signals';
export { setValue } from './graph/write';

export { commitStore, observeCommits, setCommitScheduler } from './features/commit';
export { onEffectsStart, resumeEffects, stopAllEffects } from './effects/effects';
export { restoreSnapshot } from './snapshots/restore-snapshot';
export { getNodeInfo } from './snapshots/inspect';
export { devtoolsHost } from './features/devtools-host';
export { startMountTimeout } from './features/mount-timeout';
export { readReentrantly } from './features/reentrant-read';
export { refreshNode } from './features/refresh';
export { retainTarget, scheduleRelease } from './features/retention';
export { createSnapshot } from './snapshots/snapshot';
export { scheduleAutoRelease } from './snapshots/auto-release';
export { createIsolatedScope } from './features/isolated-scope';
export { createRequestScope } from './server/request-scope';
export { createRoot, initializeRoot, snapshot_UNSTABLE } from './features/stores';
export {
  clearRenders,
  getSuspensePromise,
  recordRender,
  getSuspenseState,
  trackRootMount,
} from './suspense/suspense';
export { runTransaction } from './features/transaction';
