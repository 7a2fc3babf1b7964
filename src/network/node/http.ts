import type { ClientRequest, IncomingMessage, RequestOptions } from 'node:http';
import { wrapProperty } from '../patch';
import { routeRequest, STOPPED, type Route } from '../route';
import { isHandledByOuterInterceptor, Transmission } from '../transmission';
import type { ResponseData } from '../types';
import { getNodeBuiltin, getProcessSingleton } from './builtins';
import { createInMemoryRequest, readBody, type ReceivedRequest } from './in-memory-request';

type RequestFunction = (...args: unknown[]) => ClientRequest;
type ResponseCallback = (response: IncomingMessage) => void;

/** Merges the `url` and `options` arguments of `http.request`. */
function normalizeArguments(
  args: unknown[],
  protocol: string,
): [RequestOptions, ResponseCallback | undefined] {
  const options: RequestOptions = {};
  for (const argument of args) {
    const isUrl =
      typeof argument === 'string' || (Object(argument) as object).constructor?.name === 'URL';
    if (isUrl)
      Object.assign(options, getNodeBuiltin('url')!.urlToHttpOptions(new URL(argument as string)));
    else if (typeof argument === 'object') Object.assign(options, argument);
  }
  options.protocol ||= protocol;
  return [
    options,
    args.find((argument) => typeof argument === 'function') as ResponseCallback | undefined,
  ];
}

function formatUrl({ protocol, hostname, host, port, path }: RequestOptions): string {
  // A request to a proxy has the whole URL as its path.
  if (path && /^https?:/.test(path)) return path;
  const name = hostname ?? host ?? 'localhost';
  const isBareIpv6 = getNodeBuiltin('net')!.isIPv6(name);
  return `${protocol}//${isBareIpv6 ? `[${name}]` : name}${port ? `:${port}` : ''}${path ?? '/'}`;
}

function transmitRequest(
  route: Route,
  send: () => ClientRequest,
  onStop: () => Error | void,
): ClientRequest {
  const transmission = new Transmission(route, onStop);
  const endTransmission = (): void => transmission.end();
  const request = transmission.run(send);
  // Listening to `response` would stop Node from discarding a response that nobody reads.
  request.prependOnceListener('close', endTransmission);
  if (request.listenerCount('response') > 0)
    request.prependOnceListener('response', endTransmission);
  return request;
}

/** Sends a request that was already received in memory, and buffers the response. */
function forwardRequest(
  route: Route,
  send: () => ClientRequest,
  { incoming, body }: ReceivedRequest,
): Promise<ResponseData | typeof STOPPED> {
  return new Promise((resolve, reject) => {
    const request = transmitRequest(route, send, () => resolve(STOPPED));
    for (const [name, value] of Object.entries(incoming.headers)) request.setHeader(name, value!);
    request.on('error', reject).on('response', (response) => {
      const { statusCode: status = 200, statusMessage: statusText = '' } = response;
      const headers = response.headers as Record<string, string>;
      readBody(response).then(
        (bytes) => resolve({ status, statusText, headers, body: bytes }),
        reject,
      );
    });
    request.end(body);
  });
}

function requestWithPolicy(
  original: RequestFunction,
  args: unknown[],
  protocol: string,
  isGet: boolean,
): ClientRequest {
  const [options, callback] = normalizeArguments(args, protocol);
  const route = routeRequest(options.method ?? 'GET', formatUrl(options));
  if (!route || isHandledByOuterInterceptor(route)) return original(...args);
  if (!route.mayRespond())
    return transmitRequest(
      route,
      () => original(...args),
      () => route.block(),
    );

  const module = getNodeBuiltin(protocol === 'https:' ? 'https' : 'http')!;
  const sendRequest = (): ClientRequest => (isGet ? module.request : original)(options);
  const request = createInMemoryRequest(options, (received) =>
    route.resolve({
      readRequest: () =>
        received.then(({ incoming, body }) => ({
          ...route.request,
          headers: incoming.headers as Record<string, string>,
          body: body.toString() || undefined,
        })),
      send: async () => forwardRequest(route, sendRequest, await received),
      convert: (response) => response,
    }),
  );
  if (callback) request.once('response', callback);
  return isGet ? request.end() : request;
}

export function interceptHttp(): void {
  const state = getProcessSingleton('httpInterceptor', {
    requestWithPolicy,
    wrappers: new WeakSet<object>(),
  });
  state.requestWithPolicy = requestWithPolicy;
  let hasChanged = false;
  for (const name of ['http', 'https'] as const) {
    const module = getNodeBuiltin(name) as unknown as Record<'request' | 'get', RequestFunction>;
    for (const key of ['request', 'get'] as const) {
      const createWrapper =
        (original: RequestFunction): RequestFunction =>
        (...args) =>
          state.requestWithPolicy(original, args, `${name}:`, key === 'get');
      hasChanged = wrapProperty(module, key, createWrapper, state.wrappers) || hasChanged;
    }
  }
  // Updates `import { request } from 'node:http'`.
  if (hasChanged) getNodeBuiltin('module')!.syncBuiltinESMExports();
}
