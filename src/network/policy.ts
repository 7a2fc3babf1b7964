import { getGlobalSingleton } from '../core';
import { getAsyncVariable } from './async-variable';
import type { NetworkPolicy } from './types';

export interface Requester {
  readonly policy: NetworkPolicy;
  /** The node whose getter or effect is running. */
  readonly nodeName?: string;
}

/** The policies that apply to the whole page or process, oldest first. */
const pagePolicies = /* @__PURE__ */ getGlobalSingleton('pagePolicies', [] as Requester[]);
const currentRequester = /* @__PURE__ */ getAsyncVariable<Requester | undefined>(
  'currentRequester',
);

/** Applies `policy` to the requests that no stage's node makes. Returns the function that undoes it. */
export function activatePolicy(policy: NetworkPolicy): () => void {
  const requester = { policy };
  pagePolicies.push(requester);
  return () => {
    const index = pagePolicies.indexOf(requester);
    if (index >= 0) pagePolicies.splice(index, 1);
  };
}

/** Attributes the requests that `callback` makes to `requester`, even after its stage is disposed. */
export function runAsRequester<Result>(requester: Requester, callback: () => Result): Result {
  return currentRequester.run(requester, callback);
}

/** For engine work that a getter or an effect triggers, which may go on to render components. */
export function runWithoutRequester<Result>(callback: () => Result): Result {
  return currentRequester.run(undefined, callback);
}

/** Returns the requester of a request that is made now, or `undefined` if no stage applies. */
export function findRequester(): Requester | undefined {
  return currentRequester.getStore() ?? pagePolicies[pagePolicies.length - 1];
}
