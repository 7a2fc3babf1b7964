import {
  createIsolatedScope,
  createRequestScope,
  createRoot,
  devtoolsHost,
  initializeRoot,
  isDevelopment,
  resumeEffects,
  sharedScope,
  stopAllEffects,
  type MutableSnapshot,
  type Scope,
  type Store,
} from '../core';

export interface RootOptions {
  initializeState?: (snapshot: MutableSnapshot) => void;
  ownCache?: boolean;
  /** The store of the enclosing root or stage. */
  outer: Store | undefined;
}

/** The store of one `RecoilRoot`. */
export interface RootStore {
  readonly store: Store;

  /** Returns the unmount callback. */
  readonly onMount: () => () => void;
}

function selectScope({ outer, ownCache }: RootOptions, isServerRender?: boolean): Scope {
  // A root in a stage keeps the stage's scope, which supplies the fixtures.
  if (outer && (!ownCache || outer.scope.onRoot)) return outer.scope;
  if (isServerRender) return createRequestScope(true);
  return ownCache === false ? sharedScope : createIsolatedScope(true);
}

export function createRootStore(options: RootOptions, isServerRender?: boolean): RootStore {
  if (isDevelopment && process.env.NODE_ENV !== 'production' && !isServerRender) {
    options = { ...options, outer: options.outer ?? devtoolsHost.store };
  }
  const { outer, ownCache, initializeState } = options;
  const scope = selectScope(options, isServerRender);
  const store = createRoot(scope);
  scope.onRoot?.(store, outer!, ownCache);
  const atomsWithEffects = initializeState && initializeRoot(store, initializeState);

  return {
    store,
    onMount() {
      resumeEffects(store, atomsWithEffects);
      const onUnmount = scope.onMount?.(store);
      return () => {
        onUnmount?.();
        stopAllEffects(store);
      };
    },
  };
}
