import { createElement, useEffect, useMemo, useRef, type FC, type ReactNode } from 'react';
import {
  retainTarget,
  isRecoilValue,
  isSameList,
  getIdentity,
  type RetentionTarget,
  type RecoilValue,
  type RetentionZone,
  type StoreID,
} from '../core';
import { StoreContext, useOptionalStore, useStore } from './context';

/** Only a type, but declared as a value because code written for Recoil says `typeof RecoilBridge`. */
export declare const RecoilBridge: FC<{ children: ReactNode }>;

/** The id of the nearest root's store, which is the `storeID` that its effects get. */
export function useRecoilStoreID(): StoreID {
  return (useOptionalStore()?.id ?? 0) as unknown as StoreID;
}

/** Returns a component that provides this root's store to another React root. */
export function useRecoilBridgeAcrossReactRoots_UNSTABLE(): typeof RecoilBridge {
  const store = useOptionalStore();
  return useMemo(
    () =>
      function RecoilBridge({ children }) {
        return createElement(StoreContext.Provider, { value: store }, children);
      },
    [store],
  );
}

/** A new zone, for `retainedBy_UNSTABLE` and `useRetain`. */
export function retentionZone(): RetentionZone {
  return {} as RetentionZone;
}

type Retainable = RecoilValue<unknown> | RetentionZone;

/** Retains nodes or zones while the component is mounted, without reading them. */
export function useRetain(retainables: Retainable | readonly Retainable[]): void {
  const store = useStore();
  const targets = [retainables]
    .flat()
    .map((item) => (isRecoilValue(item) ? getIdentity(item) : item));

  // The list is often written inline, and its length may vary, so it cannot be a dependency list.
  const latest = useRef(targets);
  const stable = isSameList(latest.current, targets) ? latest.current : targets;

  useEffect(() => {
    latest.current = stable;
    const releases = stable.map((target) => retainTarget(store, target as RetentionTarget));
    return () => releases.forEach((release) => release());
  }, [store, stable]);
}
