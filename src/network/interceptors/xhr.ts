import { getGlobalSingleton } from '../../core';
import { wrapProperty } from '../patch';
import { routeRequest, STOPPED, type Route } from '../route';
import { Transmission } from '../transmission';
import type { ResponseData } from '../types';
import { clearOverrides, completeXhr, failXhr } from './xhr-response';

/** The state of an XMLHttpRequest from one call of `open` to the next. */
interface OpenedXhr {
  readonly method: string;
  readonly url: unknown;
  readonly isSync: boolean;
  readonly headers: Record<string, string>;
  /** Calls the native `open` again, which cancels a native request without any event. */
  readonly cancelSilently: () => void;
  /** Set while the native request is not the one that will end the XMLHttpRequest. */
  onAbort?: () => void;
  /** Keeps an inner wrapper, below that of a monitoring library, from handling the request again. */
  isRouted?: boolean;
}

const openedXhrs = /* @__PURE__ */ getGlobalSingleton(
  'openedXhrs',
  new WeakMap<XMLHttpRequest, OpenedXhr>(),
);

async function sendWithPolicy(
  xhr: XMLHttpRequest,
  opened: OpenedXhr,
  route: Route,
  sendNatively: () => void,
): Promise<void> {
  const hasBody = route.request.body !== undefined;
  const isCurrent = (): boolean => openedXhrs.get(xhr) === opened;
  const failRequest = (type: 'error' | 'abort' | 'timeout'): void => {
    if (!isCurrent()) return;
    openedXhrs.delete(xhr);
    failXhr(xhr, type, hasBody);
  };
  const onAbort = (opened.onAbort = () => failRequest('abort'));
  const timer =
    xhr.timeout > 0 && setTimeout(() => opened.onAbort && failRequest('timeout'), xhr.timeout);

  /** Resolves to `undefined` once the native request has ended. */
  const sendRequest = (): Promise<undefined | typeof STOPPED> =>
    new Promise((resolve) => {
      const transmission = new Transmission(route, () => {
        // This may run inside the native `send`, which has nothing to cancel until it returns.
        void Promise.resolve().then(() => {
          if (isCurrent() && !opened.onAbort) opened.cancelSilently();
          opened.onAbort = onAbort;
          resolve(STOPPED);
        });
      });
      const onEnd = (): void => {
        transmission.end();
        resolve(undefined);
      };
      transmission.start(() => {
        if (!isCurrent()) return onEnd();
        opened.onAbort = undefined;
        xhr.addEventListener?.('loadend', onEnd, { once: true });
        sendNatively();
      });
    });

  let response: ResponseData | undefined;
  try {
    if (route.mayRespond()) {
      const convert = (data: ResponseData): ResponseData | undefined => data;
      response = await route.resolve({
        readRequest: () => route.request,
        send: sendRequest,
        convert,
        shouldWarn: true,
      });
    } else if ((await sendRequest()) === STOPPED) throw route.block(true);
  } catch {
    return failRequest('error');
  } finally {
    if (timer) clearTimeout(timer);
  }
  if (!response || !isCurrent()) return;
  openedXhrs.delete(xhr);
  completeXhr(xhr, route.url, response, hasBody);
}

/** Wraps the methods and not the class, which also reaches clients that have stored the class. */
export function interceptXhr(): void {
  const prototype = globalThis.XMLHttpRequest?.prototype as XMLHttpRequest | undefined;

  wrapProperty(prototype, 'open', (original) => {
    return function (this: XMLHttpRequest, ...args: unknown[]) {
      const [method, url, isAsync] = args;
      const openNatively = (): void => void Reflect.apply(original, this, args);
      clearOverrides(this);
      const isSync = args.length > 2 && !isAsync;
      openedXhrs.set(this, {
        method: String(method),
        url,
        isSync,
        headers: {},
        cancelSilently: openNatively,
      });
      openNatively();
    };
  });

  wrapProperty(prototype, 'setRequestHeader', (original) => {
    return function (this: XMLHttpRequest, name, value) {
      original.call(this, name, value);
      const opened = openedXhrs.get(this);
      if (opened) opened.headers[name.toLowerCase()] = String(value);
    };
  });

  wrapProperty(prototype, 'abort', (original) => {
    return function (this: XMLHttpRequest) {
      original.call(this);
      openedXhrs.get(this)?.onAbort?.();
    };
  });

  wrapProperty(prototype, 'send', (original) => {
    return function (this: XMLHttpRequest, ...args) {
      const opened = openedXhrs.get(this);
      const route =
        opened && !opened.isRouted ? routeRequest(opened.method, opened.url) : undefined;
      const sendNatively = (): void => original.apply(this, args);
      if (!opened || !route) return sendNatively();
      opened.isRouted = true;
      route.request = { ...route.request, headers: opened.headers, body: args[0] ?? undefined };
      if (opened.isSync && route.isBlocked)
        throw new DOMException(route.block().message, 'NetworkError');
      if (opened.isSync) return new Transmission(route, () => {}).run(sendNatively);
      void sendWithPolicy(this, opened, route, sendNatively);
    };
  });
}
