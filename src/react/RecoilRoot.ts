import { Component, createElement, type FC, type ReactNode } from 'react';
import type { MutableSnapshot } from '../core';
import { useOptionalStore } from './context';
import { useIsHydrating } from './hydration';
import { getRenderPosition } from './render-position';
import { acquireRoot } from './root-attempts';
import { createRootStore, type RootOptions } from './root-store';
import { StoreProvider, type StoreProviderProps } from './StoreProvider';

export type RecoilRootProps =
  | {
      /** Writes the initial state, during the first render. */
      initializeState?: (snapshot: MutableSnapshot) => void;
      override?: true;
      /**
       * Whether the root shares no selector results with other roots. The default is `true` for an
       * outermost root and `false` for a nested one.
       */
      ownCache?: boolean;
      children: ReactNode;
    }
  | {
      /** Under another root, use that root's store. */
      override: false;
      children: ReactNode;
    };

type StoreOwnerProps = RootOptions & { isHydrating: boolean; children?: ReactNode };

/** Holds a root's store. It is a class because `getRenderPosition` needs an instance. */
class StoreOwner extends Component<StoreOwnerProps> {
  #providerProps?: StoreProviderProps;

  override render(): ReactNode {
    const { props } = this;
    if (!this.#providerProps) {
      // A server render has no position, even if the server defines `window`. It never mounts, and
      // the request's scope ends its effects.
      const position = getRenderPosition(this, props.outer);
      this.#providerProps = position
        ? acquireRoot(props, position, props.isHydrating)
        : createRootStore(props, true);
    }
    return createElement(StoreProvider, this.#providerProps, props.children);
  }
}

/**
 * Holds the atom values for the components inside it.
 *
 * @example <RecoilRoot><App /></RecoilRoot>
 */
export const RecoilRoot: FC<RecoilRootProps> = (props) => {
  const outer = useOptionalStore();
  const isHydrating = useIsHydrating();
  if (outer && props.override === false) return props.children;
  return createElement(StoreOwner, { ...props, outer, isHydrating });
};
