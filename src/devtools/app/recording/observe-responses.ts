import { isViteProtocol } from '../../../network';

/** A larger response is not recorded, and is not read to its end. */
export const MAX_BODY_BYTES = 4 * 1024 * 1024;

export interface ObservedResponse {
  method: string;
  url: string;
  requestBody: string | undefined;
  /** The stack trace of the call that sent the request. */
  stack: string;
  /** Set for a connection that has opened. */
  connectionType?: 'WebSocket' | 'EventSource';
  status: number;
  getHeader(name: string): string | null;
  /** Resolves with `undefined` for a body that is too large. Must be called synchronously. */
  readText(): Promise<string | undefined>;
}

type Listener = (response: ObservedResponse) => void;

async function readLimitedText({ body }: Response): Promise<string | undefined> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  while (reader && text.length <= MAX_BODY_BYTES) {
    const { done, value } = await reader.read();
    if (done) return text;
    text += value;
  }
  void reader?.cancel();
  return reader ? undefined : '';
}

const toAbsoluteUrl = (url: string | URL): string => new URL(url, document.baseURI).href;

/** V8's default limit of 10 frames would end inside the interceptors and the app's HTTP client. */
function captureStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 30;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

function observeFetch(listener: Listener): void {
  const originalFetch = globalThis.fetch;
  globalThis.fetch = async (input, init) => {
    const request = input instanceof Request ? input : undefined;
    const isJsonRequest =
      request && !request.bodyUsed && request.headers.get('content-type')?.includes('json');
    let requestBody = typeof init?.body === 'string' ? init.body : undefined;
    if (isJsonRequest)
      request
        .clone()
        .text()
        .then(
          (text) => (requestBody ??= text),
          () => {},
        );

    const stack = captureStack();
    const response = await originalFetch(input, init);
    listener({
      method: init?.method ?? request?.method ?? 'GET',
      url: toAbsoluteUrl(request?.url ?? String(input)),
      requestBody,
      stack,
      status: response.status,
      getHeader: (name) => response.headers.get(name),
      readText: () => readLimitedText(response.clone()),
    });
    return response;
  };
}

async function readXhrText({
  response,
  responseType,
}: XMLHttpRequest): Promise<string | undefined> {
  return readLimitedText(
    new Response(responseType === 'json' ? JSON.stringify(response) : response),
  );
}

function observeXhr(listener: Listener): void {
  const { prototype } = XMLHttpRequest;
  const { open, send } = prototype;
  const requests = new WeakMap<
    XMLHttpRequest,
    Pick<ObservedResponse, 'method' | 'url' | 'requestBody' | 'stack'>
  >();

  function handleLoad(this: XMLHttpRequest): void {
    listener({
      ...requests.get(this)!,
      status: this.status,
      getHeader: (name) =>
        // Asking for a header that CORS hides would log an error.
        this.getAllResponseHeaders().includes(`${name}:`) ? this.getResponseHeader(name) : null,
      readText: () => readXhrText(this),
    });
  }

  prototype.open = function (this: XMLHttpRequest, ...args: [method: string, url: string | URL]) {
    Reflect.apply(open, this, args);
    requests.set(this, {
      method: args[0],
      url: toAbsoluteUrl(args[1]),
      requestBody: undefined,
      stack: captureStack(),
    });
    this.addEventListener('load', handleLoad);
  };
  prototype.send = function (body) {
    const request = requests.get(this);
    if (request && typeof body === 'string') request.requestBody = body;
    send.call(this, body);
  };
}

function observeConnections(connectionType: 'WebSocket' | 'EventSource', listener: Listener): void {
  if (!(connectionType in globalThis)) return;
  const observed = new Proxy(globalThis[connectionType], {
    construct(target, args, newTarget) {
      const connection = Reflect.construct(target, args, newTarget) as WebSocket;
      if (isViteProtocol(args[1])) return connection;
      const stack = captureStack();
      connection.addEventListener('open', () =>
        listener({
          method: 'GET',
          url: connection.url.replace(/^ws/, 'http'),
          requestBody: undefined,
          stack,
          connectionType,
          status: 204,
          getHeader: () => null,
          readText: async () => '',
        }),
      );
      return connection;
    },
  });
  Reflect.set(globalThis, connectionType, observed);
}

/** Calls `listener` for each response, and each connection that opens. The app gets the same objects. */
export function observeResponses(listener: Listener): void {
  observeFetch(listener);
  observeXhr(listener);
  observeConnections('WebSocket', listener);
  observeConnections('EventSource', listener);
}
