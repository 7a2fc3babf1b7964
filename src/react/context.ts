import { createContext, useContext, useSyncExternalStore, type Context } from 'react';
import { isDevelopment, isRecoilValue, getGlobalSingleton, type Store } from '../core';

if (!useSyncExternalStore) {
  throw new Error('recoil-stage needs React 18 or later. Upgrade react and react-dom.');
}

// Copies of this package share a context, but copies of React cannot.
const contexts = getGlobalSingleton('contexts', new WeakMap<object, Context<Store | undefined>>());
if (!contexts.has(createContext)) {
  contexts.set(createContext, createContext<Store | undefined>(undefined));
}

export const StoreContext: Context<Store | undefined> = contexts.get(createContext)!;

/**
 * For hooks that may render outside a root, and throw only when their returned function is called.
 */
export function useOptionalStore(): Store | undefined {
  const store = useContext(StoreContext);
  store?.scope.onHook?.();
  return store;
}

export function requireStore(store: Store | undefined): Store {
  if (store) return store;
  const hint =
    isDevelopment && process.env.NODE_ENV !== 'production'
      ? ' In Storybook, add recoil-stage to the addons in .storybook/main (portable stories: pass ' +
        'recoil-stage/preview to setProjectAnnotations). In a test, use renderWithFixtures.'
      : '';
  throw new Error(`This component must be used inside a <RecoilRoot> component.${hint}`);
}

export const useStore = (): Store => requireStore(useOptionalStore());

/** In development, throws an error that names `hook` if `node` is not an atom or selector. */
export function checkNode(node: unknown, hook: string): void {
  if (isDevelopment && process.env.NODE_ENV !== 'production' && !isRecoilValue(node)) {
    throw new Error(
      `Invalid argument to ${hook}: expected an atom or selector but got ${String(node)}. ` +
        'Call a family with its parameter, and look for a circular import if this is undefined.',
    );
  }
}
