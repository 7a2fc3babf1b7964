/* eslint-disable @typescript-eslint/no-explicit-any -- only any lets the mapped types infer each node */
import {
  noop,
  isRecoilValue,
  resultToLoadable,
  PendingResult,
  readDependency,
  serializeParam,
  getIdentity,
  ThrownResult,
  wrapValue,
  type AnyNode,
  type NodeState,
  type Definition,
  type Loadable,
  type Result,
  type TrackDependency,
  type RecoilValue,
  type RecoilValueReadOnly,
} from '../core';
import { createSelectorFamily } from './selector-family';
import { rebuildCollection, type Collection } from './collection';

export type UnwrapRecoilValue<T> = T extends RecoilValue<infer Value> ? Value : never;

type NodeList = RecoilValue<any>[] | [RecoilValue<any>];
type NodeRecord = { [key: string]: RecoilValue<any> };

export type UnwrapRecoilValues<T extends readonly RecoilValue<any>[] | NodeRecord> = {
  [Key in keyof T]: UnwrapRecoilValue<T[Key]>;
};

export type UnwrapRecoilValueLoadables<T extends readonly RecoilValue<any>[] | NodeRecord> = {
  [Key in keyof T]: Loadable<UnwrapRecoilValue<T[Key]>>;
};

export interface WaitForValues {
  <Nodes extends NodeList>(nodes: Nodes): RecoilValueReadOnly<UnwrapRecoilValues<Nodes>>;
  <Nodes extends NodeRecord | readonly RecoilValue<any>[]>(
    nodes: Nodes,
  ): RecoilValueReadOnly<UnwrapRecoilValues<Nodes>>;
}

export interface WaitForLoadables {
  <Nodes extends NodeList>(nodes: Nodes): RecoilValueReadOnly<UnwrapRecoilValueLoadables<Nodes>>;
  <Nodes extends NodeRecord | readonly RecoilValue<any>[]>(
    nodes: Nodes,
  ): RecoilValueReadOnly<UnwrapRecoilValueLoadables<Nodes>>;
}

const isPending = (result: Result): result is PendingResult => result instanceof PendingResult;
const isFailure = (result: Result): result is ThrownResult =>
  result instanceof ThrownResult && !isPending(result);

/** A getter creates its node list on each evaluation, so long lists need a fast serialization. */
const stringifyNodes = (param: unknown): string =>
  Array.isArray(param) && param.every(isRecoilValue)
    ? JSON.stringify(param.map(({ key }) => key))
    : serializeParam(param);

/** Creates a family whose members have the value `compute(param, readResult)`. */
function createHelper(
  key: string,
  compute: (param: never, readResult: (node: AnyNode) => Result) => unknown,
  isStillLoading?: Definition['isStillLoading'],
): never {
  const get = (param: never) => (_context: unknown, track?: TrackDependency) =>
    wrapValue(compute(param, (node) => track!(getIdentity(node))));
  return createSelectorFamily(
    { key, get, dangerouslyAllowMutability: true },
    { isInternal: true, isStillLoading },
    stringifyNodes,
  ) as never;
}

/**
 * Creates a helper that starts all of its nodes and then lets `combine` return, suspend or throw.
 */
const createWaitHelper = (
  key: string,
  combine: (results: Result[]) => unknown[],
  isStillLoading?: Definition['isStillLoading'],
): never =>
  createHelper(
    key,
    (nodes: Collection<AnyNode>, readResult) =>
      rebuildCollection(nodes, combine(Object.values(nodes).map(readResult))),
    isStillLoading,
  );

/** Suspends the getter until the promise that `until` builds from the pending results settles. */
function suspendUntil(
  results: Result[],
  until: (promises: Promise<unknown>[]) => Promise<unknown>,
): never {
  // A promise that can never settle would retain this store forever, so use a collectable
  // substitute.
  const promises = results
    .filter(isPending)
    .map(({ nodeStates, thrown }) => (nodeStates ? thrown : new Promise(noop)));
  throw until(promises).then(noop, noop);
}

/** The number of leading dependencies of a pending helper that are known to have settled. */
const settledCounts = /* @__PURE__ */ new WeakMap<NodeState[], number>();

/**
 * Whether a helper that needs all of its nodes is still pending, in amortized constant time.
 * Without it, each of 500 responses would make the getter reread all 500 nodes.
 */
function isStillWaiting(
  { deps, dirtyDeps }: NodeState,
  endsWait: (result: Result) => boolean,
): boolean {
  if (dirtyDeps!.some((dependency) => endsWait(readDependency(dependency)))) return false;
  dirtyDeps!.length = 0;
  let count = settledCounts.get(dirtyDeps!) ?? 0;
  while (count < deps.length && !isPending(deps[count].result)) count++;
  settledCounts.set(dirtyDeps!, count);
  return count < deps.length;
}

/** The values of all the nodes, once all have one. It fails as soon as one of them does. */
export const waitForAll: WaitForValues = /* @__PURE__ */ createWaitHelper(
  '__waitForAll',
  (results) => {
    const failure = results.find(isFailure);
    if (failure) throw failure.thrown;
    return results.some(isPending) ? suspendUntil(results, (all) => Promise.all(all)) : results;
  },
  (nodeState) => isStillWaiting(nodeState, isFailure),
);

/** The loadables of all the nodes, once none of them is loading. */
export const waitForAllSettled: WaitForLoadables = /* @__PURE__ */ createWaitHelper(
  '__waitForAllSettled',
  (results) =>
    results.some(isPending)
      ? suspendUntil(results, (all) => Promise.all(all.map((one) => one.catch(noop))))
      : results.map(resultToLoadable),
  (nodeState) => isStillWaiting(nodeState, () => false),
);

/** The loadables of all the nodes, once one of them is no longer loading. */
export const waitForAny: WaitForLoadables = /* @__PURE__ */ createWaitHelper(
  '__waitForAny',
  (results) =>
    results.every(isPending)
      ? suspendUntil(results, (all) => Promise.race(all))
      : results.map(resultToLoadable),
);

/** The loadables of all the nodes as they are now. It never loads. */
export const waitForNone: WaitForLoadables = /* @__PURE__ */ createWaitHelper(
  '__waitForNone',
  (results) => results.map(resultToLoadable),
);

/** The loadable of the node as it is now. It never loads. */
export const noWait: <T>(node: RecoilValue<T>) => RecoilValueReadOnly<Loadable<T>> =
  /* @__PURE__ */ createHelper('__noWait', (node: AnyNode, readResult) =>
    resultToLoadable(readResult(node)),
  );
