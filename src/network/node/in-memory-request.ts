import type { ClientRequest, IncomingMessage, RequestOptions, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ResponseData } from '../types';
import { getNodeBuiltin } from './builtins';

export interface ReceivedRequest {
  incoming: IncomingMessage;
  body: Buffer;
}

export async function readBody(message: IncomingMessage): Promise<Buffer> {
  return globalThis.Buffer.concat((await message.toArray()) as Buffer[]);
}

/** Adds the methods of a socket that HTTP clients call. */
function addSocketMethods(stream: Duplex): Duplex {
  let timer: ReturnType<typeof setTimeout> | undefined;
  stream.once('close', () => clearTimeout(timer));
  const returnStream = (): Duplex => stream;
  return Object.assign(stream, {
    setKeepAlive: returnStream,
    setNoDelay: returnStream,
    ref: returnStream,
    unref: returnStream,
    setTimeout(ms: number, onTimeout?: () => void) {
      clearTimeout(timer);
      if (onTimeout) stream.once('timeout', onTimeout);
      if (ms > 0) timer = setTimeout(() => stream.emit('timeout'), ms);
      return stream;
    },
  });
}

/**
 * Creates a real `ClientRequest` that is connected to an HTTP server in memory, so that clients get
 * Node's own streams and events. If `respond` rejects, the request fails with that error.
 */
export function createInMemoryRequest(
  options: RequestOptions,
  respond: (received: Promise<ReceivedRequest>) => Promise<ResponseData>,
): ClientRequest {
  const http = getNodeBuiltin('http')!;
  const [clientStream, serverStream] = getNodeBuiltin('stream')!.duplexPair().map(addSocketMethods);
  const agent = Object.assign(new http.Agent(), {
    protocol: options.protocol,
    defaultPort: options.protocol === 'https:' ? 443 : 80,
    createConnection: () => clientStream,
  });
  // `http.ClientRequest` may be a mocking library's proxy.
  const NativeRequest = http.ClientRequest.prototype.constructor as typeof ClientRequest;
  const request = new NativeRequest({ ...options, agent });

  let outgoing: ServerResponse;
  const received = new Promise<ReceivedRequest>((resolve, reject) => {
    request.once('close', () => reject(new Error('The request was closed before it was sent.')));
    const server = http.createServer((incoming, response) => {
      outgoing = response;
      readBody(incoming).then((body) => resolve({ incoming, body }), reject);
    });
    server.emit('connection', serverStream);
  });
  respond(received)
    .then(({ status, statusText, headers, body }) =>
      outgoing.writeHead(status, statusText, headers).end(body),
    )
    .catch((error: Error) => request.destroy(error));
  return request;
}
