import { DefaultValue, isRecoilValue, RecoilEnv, snapshot_UNSTABLE } from './core';
import {
  useRecoilCallback,
  useRecoilRefresher_UNSTABLE,
  useRecoilTransaction_UNSTABLE,
} from './react/callback-hooks';
import { RecoilRoot } from './react/RecoilRoot';
import {
  retentionZone,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilStoreID,
  useRetain,
} from './react/root-hooks';
import {
  useGetRecoilValueInfo_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilSnapshot,
  useRecoilTransactionObserver_UNSTABLE,
} from './react/snapshot-hooks';
import {
  useRecoilState,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilStateLoadable,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
  useResetRecoilState,
  useSetRecoilState,
} from './react/value-hooks';
import { atom } from './state/atom';
import { atomFamily } from './state/atom-family';
import { RecoilLoadable } from './state/recoil-loadable';
import { readOnlySelector, selector } from './state/selector';
import { constSelector, errorSelector, selectorFamily } from './state/selector-family';
import { noWait, waitForAll, waitForAllSettled, waitForAny, waitForNone } from './state/wait-for';

export {
  atom,
  atomFamily,
  constSelector,
  DefaultValue,
  errorSelector,
  isRecoilValue,
  noWait,
  readOnlySelector,
  RecoilEnv,
  RecoilLoadable,
  RecoilRoot,
  retentionZone,
  selector,
  selectorFamily,
  snapshot_UNSTABLE,
  useGetRecoilValueInfo_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilCallback,
  useRecoilRefresher_UNSTABLE,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilStateLoadable,
  useRecoilStoreID,
  useRecoilTransaction_UNSTABLE,
  useRecoilTransactionObserver_UNSTABLE,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
  useResetRecoilState,
  useRetain,
  useSetRecoilState,
  waitForAll,
  waitForAllSettled,
  waitForAny,
  waitForNone,
};

/**
 * Recoil's add-ons use the default import. It is a plain literal, so bundlers can tree-shake it.
 */
export default {
  atom,
  atomFamily,
  constSelector,
  DefaultValue,
  errorSelector,
  isRecoilValue,
  noWait,
  readOnlySelector,
  RecoilEnv,
  RecoilLoadable,
  RecoilRoot,
  retentionZone,
  selector,
  selectorFamily,
  snapshot_UNSTABLE,
  useGetRecoilValueInfo_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilCallback,
  useRecoilRefresher_UNSTABLE,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilStateLoadable,
  useRecoilStoreID,
  useRecoilTransaction_UNSTABLE,
  useRecoilTransactionObserver_UNSTABLE,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
  useResetRecoilState,
  useRetain,
  useSetRecoilState,
  waitForAll,
  waitForAllSettled,
  waitForAny,
  waitForNone,
};
