import { createBlockedRequestError, explainBlock } from './blocked-error';
import { isDevServerRequest } from './browser/dev-server';
import { findRequester, type Requester } from './policy';
import type { NetworkPolicy, RequestData, ResponseData } from './types';

/** The result of a blocked request that no mock answered. */
export const STOPPED = Symbol('stopped');

// Captured before a test can install fake timers.
const { setTimeout: setRealTimeout } = globalThis;

export function resolveUrl(url: string): string {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  } catch {
    return url;
  }
}

function isAllowed({ allow }: NetworkPolicy, url: string, rawUrl: string): boolean {
  if (allow === 'all') return true;
  return allow.some((pattern) => {
    // Unlike `test`, `search` keeps no state in a global RegExp.
    if (typeof pattern !== 'string') return [url, rawUrl].some((text) => text.search(pattern) >= 0);
    // A query can contain any other URL, so it counts only for a pattern that has a query.
    return (pattern.includes('?') ? url : url.replace(/[?#].*/s, '')).includes(pattern);
  });
}

/** One request under the policy of the stage that it is attributed to. */
export class Route {
  /** Whether the request must not reach the network. A mock may still answer it. */
  readonly isBlocked: boolean;
  /** Grows as the interceptor learns the headers and the body. */
  request: RequestData;

  constructor(
    private readonly requester: Requester,
    readonly method: string,
    readonly url: string,
    rawUrl: string,
  ) {
    this.request = { method, url, headers: {}, body: undefined };
    this.isBlocked = !isDevServerRequest(method, url) && !isAllowed(requester.policy, url, rawUrl);
  }

  /** Whether `resolve` may return a response of the stage, and so needs the body. */
  mayRespond(): boolean {
    return this.requester.policy.mayRespond(this.method, this.url, this.isBlocked);
  }

  /** Reports a request that is passed on without an entry. */
  recordSend(): void {
    const { policy, nodeName } = this.requester;
    if (!this.isBlocked && !isDevServerRequest(this.method, this.url))
      policy.onAllowed(this.request, nodeName);
  }

  /** Records the request as blocked. With `shouldWarn`, for APIs that report no message, logs why. */
  block(shouldWarn = false): TypeError {
    const { policy, nodeName: name } = this.requester;
    const blocked = Object.freeze({ url: this.url, method: this.method, ...(name && { name }) });
    const explanation = explainBlock(blocked, policy);

    policy.onBlocked(blocked, this.request);
    if (shouldWarn) console.warn(explanation);
    return createBlockedRequestError(explanation, policy.hidesExplanation);
  }

  /**
   * Answers in order of priority: a request entry, `send` (the user's own mock or the network), a
   * generated response, the block.
   */
  async resolve<Result>(steps: {
    readRequest(): Promise<RequestData> | RequestData;
    send(): Promise<Result | typeof STOPPED>;
    convert(response: ResponseData): Result;
    shouldWarn?: boolean;
  }): Promise<Result> {
    const { policy, nodeName } = this.requester;
    const taskName = `${this.method} ${this.url}`;
    let endTask = policy.beginTask(taskName);
    try {
      const request = steps.readRequest();
      this.request = 'then' in request ? await request : request;
      const entryResponse = policy.respondFromEntry(this.request, nodeName);
      if (entryResponse) {
        // The entry has its own task, which `loading()` ends.
        endTask();
        const response = await entryResponse;
        if (response) return steps.convert(response);
        endTask = policy.beginTask(taskName);
      }
      const result = await steps.send();
      if (result !== STOPPED) return result;
      const generatedResponse = await policy.generateResponse(this.request, nodeName);
      if (generatedResponse) return steps.convert(generatedResponse);
      throw this.block(steps.shouldWarn);
    } finally {
      endTask();
      // The client has yet to read the body, which takes an unknown number of microtasks.
      setRealTimeout(policy.beginTask(taskName));
    }
  }
}

/** Returns the route of a request that is made now, or `undefined` if no stage applies to it. */
export function routeRequest(method: string, urlArgument: unknown): Route | undefined {
  const requester = findRequester();
  if (!requester) return undefined;
  const rawUrl = String(urlArgument);
  const url = resolveUrl(rawUrl);
  return /^(data|blob):/i.test(url)
    ? undefined
    : new Route(requester, method.toUpperCase(), url, rawUrl);
}
