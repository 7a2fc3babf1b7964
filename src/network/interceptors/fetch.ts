import { getGlobalSingleton } from '../../core';
import { wrapProperty } from '../patch';
import { routeRequest, STOPPED, type Route } from '../route';
import { isHandledByOuterInterceptor, Transmission } from '../transmission';
import type { RequestData, ResponseData } from '../types';

type FetchArgs = Parameters<typeof fetch>;

/** The first `fetch` seen that was not a mock. Later ones are mocks, or call its wrapper. */
const firstSeen = /* @__PURE__ */ getGlobalSingleton('nativeFetch', {} as { fetch?: unknown });

function readRequest(
  { method, url }: Route,
  [input, init]: FetchArgs,
): RequestData | Promise<RequestData> {
  const request = Object(input) as Partial<Request>;
  const headers: Record<string, string> = {};
  const headersInit = init?.headers ?? request.headers ?? {};
  const pairs =
    Symbol.iterator in headersInit
      ? (headersInit as Iterable<string[]>)
      : Object.entries(headersInit);
  for (const [name, value] of pairs) headers[name.toLowerCase()] = String(value);
  const data = { method, url, headers, body: init?.body ?? undefined };
  if (data.body !== undefined || !request.clone || method === 'GET') return data;
  return request
    .clone()
    .text()
    .then((body) => ({ ...data, body: body || undefined }));
}

function createResponse(url: string, { body, ...init }: ResponseData): Response {
  const response = new Response((body ?? null) as BodyInit | null, init);
  return Object.defineProperty(response, 'url', { value: url });
}

/** Node's `fetch` rejects a relative URL, which a browser would send to the page's server. */
const isRelativeUrlError = (error: unknown): boolean =>
  (error as { cause?: { code?: string } } | undefined)?.cause?.code === 'ERR_INVALID_URL';

/** Resolves to `STOPPED` if the request is stopped at the network. */
function transmitRequest(
  route: Route,
  send: () => Promise<Response>,
  isNative: boolean,
): Promise<Response | typeof STOPPED> {
  return new Promise((resolve, reject) => {
    const transmission = new Transmission(route, () => resolve(STOPPED));
    const sendAndSettle = async (): Promise<void> => {
      try {
        resolve(await send());
      } catch (error) {
        if (route.isBlocked && isRelativeUrlError(error)) transmission.stop();
        else reject(error as Error);
      }
      transmission.end();
    };
    if (isNative) transmission.start(() => void sendAndSettle());
    else void transmission.run(sendAndSettle);
  });
}

function rejectOnAbort(response: Promise<Response>, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void =>
      reject((signal.reason as Error | undefined) ?? new DOMException('Aborted', 'AbortError'));
    signal.addEventListener('abort', onAbort);
    void response.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

function fetchWithPolicy(original: typeof fetch, args: FetchArgs): Promise<Response> {
  const [input, init] = args;
  const request = Object(input) as Partial<Request>;
  const signal = init?.signal ?? request.signal;
  const route = routeRequest(init?.method ?? request.method ?? 'GET', request.url ?? input);
  // `fetch` rejects an aborted request before it connects.
  if (!route || signal?.aborted || isHandledByOuterInterceptor(route)) return original(...args);
  const sendRequest = (): Promise<Response | typeof STOPPED> =>
    transmitRequest(route, () => original(...args), original === firstSeen.fetch);
  if (!route.mayRespond()) {
    route.request = { ...route.request, body: init?.body ?? undefined };
    return sendRequest().then((response) =>
      response === STOPPED ? Promise.reject(route.block()) : response,
    );
  }
  const response = route.resolve({
    readRequest: () => readRequest(route, args),
    send: sendRequest,
    convert: (data) => createResponse(route.url, data),
  });
  return signal ? rejectOnAbort(response, signal) : response;
}

export function interceptFetch(wrapsMocks: boolean): void {
  const isMock = '_isMockFunction' in Object(globalThis.fetch);
  if (isMock && !wrapsMocks) return;
  wrapProperty(globalThis, 'fetch', (original) => {
    if (!isMock) firstSeen.fetch ??= original;
    // A proxy keeps the methods and the recorded calls of a mock.
    return new Proxy(original, {
      apply: (target, _this, args) => fetchWithPolicy(target, args as FetchArgs),
    });
  });
}
