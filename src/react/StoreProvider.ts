import {
  createElement,
  useEffect,
  useInsertionEffect,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import {
  captureState,
  commitStore,
  clearRenders,
  getSuspenseState,
  setCommitScheduler,
  trackRootMount,
  type Store,
} from '../core';
import { StoreContext } from './context';
import { useIsHydrating } from './hydration';

export interface StoreProviderProps {
  store: Store;
  /** Called when the tree mounts, before its first commit. It may return a cleanup. */
  onMount?: () => (() => void) | void;
  /** An effect hook. If given, the provider commits first and renders `children` from that effect. */
  useDeferral?: typeof useEffect;
  children?: ReactNode;
}

/**
 * The first child. Its effect runs before React commits any fallback inside the root, and before the
 * children's layout effects, which may write.
 */
function CommitMarker({ store }: StoreProviderProps): null {
  const isHydrating = useIsHydrating();
  useInsertionEffect(() => {
    if (isHydrating) store.hydratedState = captureState(store);
    getSuspenseState(store).onFallback = undefined;
  });
  return null;
}

/** Renders after each batch of writes. It is the last child, so its effect runs after the app's. */
function Committer({ store, onMount }: StoreProviderProps): null {
  const [, render] = useState<object>();

  // Insertion effects run before the children's layout effects, which may write.
  useInsertionEffect(() => setCommitScheduler(store, () => render({})), [store]);
  useEffect(() => trackRootMount(store), [store]);
  useEffect(() => onMount?.(), [onMount]);
  useEffect(() => {
    clearRenders(store);
    commitStore(store);
  });
  return null;
}

/** Provides a root store to its children, and commits the store in step with React. */
export function StoreProvider({
  store,
  onMount,
  useDeferral,
  children,
}: StoreProviderProps): ReactElement {
  store.didJustStopEffects = false;
  const [isDeferred, setDeferred] = useState(!!useDeferral);
  const useMountEffect = useDeferral ?? useEffect;
  useMountEffect(() => {
    if (isDeferred) setDeferred(false);
  });
  return createElement(
    StoreContext.Provider,
    { value: store },
    createElement(CommitMarker, { store }),
    isDeferred ? null : children,
    createElement(Committer, { store, onMount }),
  );
}
