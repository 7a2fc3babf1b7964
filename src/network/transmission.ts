import { getAsyncVariable } from './async-variable';
import { getWorkerUrl, isWorkerMocking, watchWorkerRequest } from './browser/msw-worker';
import { isNode } from './node/builtins';
import type { Route } from './route';

const currentTransmission = /* @__PURE__ */ getAsyncVariable<Transmission>('currentTransmission');

/**
 * A request that has been passed on to the original API. Any mock on the way may answer it. A blocked
 * request is stopped where it would reach the network: in Node at the socket, and in a browser before
 * the native API or where MSW's service worker would pass it through.
 */
export class Transmission {
  isPending = true;
  private stopWatching: (() => void) | undefined;

  /** `onStop` is called at most once. It returns the error for the socket, if it creates one. */
  constructor(
    readonly route: Route,
    private readonly onStop: () => Error | void,
  ) {}

  /** Calls `send`, which must use the original API, without a check in browsers. */
  run<Result>(send: () => Result): Result {
    this.route.recordSend();
    return currentTransmission.run(this, send);
  }

  /** Like `run`, for a `send` that calls a browser's native API. It may be called later or never. */
  start(send: () => void): void {
    if (isNode() || !this.route.isBlocked) return this.run(send);
    if (!getWorkerUrl()) return void this.stop();
    void isWorkerMocking().then((isMocking) => {
      if (!isMocking || !this.isPending) return void this.stop();
      this.watchWorker();
      send();
    });
  }

  watchWorker(): void {
    this.stopWatching = watchWorkerRequest(this.route, () => void this.stop());
  }

  stop(): Error | void {
    if (!this.isPending) return;
    this.end();
    return this.onStop();
  }

  end(): void {
    this.isPending = false;
    this.stopWatching?.();
  }
}

export function getPendingTransmission(): Transmission | undefined {
  const transmission = currentTransmission.getStore();
  return transmission?.isPending ? transmission : undefined;
}

const stripSchemeAndHash = (url: string): string => url.replace(/^\w+:|#.*/gs, '');

/**
 * Whether an outer interceptor already handles `route`, as when a `fetch` polyfill calls `http`. Never
 * in a browser, where only the innermost interceptor can stop a request.
 */
export function isHandledByOuterInterceptor({ url }: Route): boolean {
  const outerUrl = getPendingTransmission()?.route.url;
  return (
    isNode() && outerUrl !== undefined && stripSchemeAndHash(outerUrl) === stripSchemeAndHash(url)
  );
}
