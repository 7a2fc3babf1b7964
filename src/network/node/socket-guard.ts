/**
 * Stops a blocked request where it would use a real socket. This is below every mocking library, so
 * whatever MSW, nock or a mock of `fetch` answers never gets here.
 */
import type { NetConnectOpts, Socket, TcpNetConnectOpts } from 'node:net';
import { wrapProperty } from '../patch';
import { routeRequest } from '../route';
import { getPendingTransmission } from '../transmission';
import { getNodeBuiltin, getProcessSingleton } from './builtins';

type GuardedSocket = Socket & {
  encrypted?: boolean;
  alpnProtocol?: string;
  _parent: unknown;
  _writeGeneric(
    isVector: boolean,
    data: unknown,
    encoding: string,
    callback: (error?: Error) => void,
  ): void;
};

const REQUEST_HEAD = /^([A-Z-]+) (\S+) HTTP\/1\.[01]\r\n(?:.*\r\n)*?host: *(.*)\r\n/i;
const MAX_REQUEST_HEAD_LENGTH = 16_384;

const formatOrigin = (socket: GuardedSocket, host: string): string =>
  `${socket.encrypted ? 'https' : 'http'}://${host}`;

/**
 * Returns the error for a request that must not use the socket. The pending `Transmission` decides.
 * Without one, the request has bypassed the interceptors, and `describe` supplies its method and URL.
 */
function findBlockError(
  describe: () => [method: string, url: string] | undefined,
): Error | undefined {
  const transmission = getPendingTransmission();
  if (transmission) {
    if (!transmission.route.isBlocked) return undefined;
    // An interceptor that returns no error reports the result itself, and discards this one.
    return transmission.stop() ?? Object.assign(new Error('Aborted'), { name: 'AbortError' });
  }
  const request = describe();
  const route = request && routeRequest(...request);
  return route?.isBlocked ? route.block() : undefined;
}

function guardConnect(socket: GuardedSocket, options: NetConnectOpts | undefined): void {
  // MSW 3 and nock answer through a socket that overrides its writes and never connects.
  if (Object.hasOwn(socket, '_writeGeneric')) return;
  const { host = 'localhost', port } = (options ?? {}) as Partial<TcpNetConnectOpts>;
  const address = `${host.includes(':') ? `[${host}]` : host}:${port}`;
  const error = findBlockError(() =>
    port === undefined ? undefined : ['CONNECT', formatOrigin(socket, address)],
  );
  if (!error) return;
  // `connect` would revive a destroyed socket, but it returns before any DNS lookup while the parent
  // is connecting. The caller still configures the socket, so it is destroyed afterwards.
  const { _parent } = socket;
  Object.assign(socket, { connecting: true, _parent: { connecting: true, _parent } });
  void Promise.resolve().then(() => Object.assign(socket, { _parent }).destroy(error));
}

/** Catches a request on a keep-alive connection, which an earlier request has opened. */
function guardWrite(socket: GuardedSocket, chunk: unknown): Error | undefined {
  if (socket.connecting || socket.remotePort === undefined) return undefined;
  const text = (chunk as string | Buffer).slice(0, MAX_REQUEST_HEAD_LENGTH).toString('latin1');
  const [, method, path, host] = REQUEST_HEAD.exec(text) ?? [];
  if (!method) return undefined;
  return findBlockError(() => [
    method,
    path.startsWith('/') ? formatOrigin(socket, host) + path : path,
  ]);
}

/** HTTP/2 frames are written natively, so undici's diagnostics channel reports its requests. */
function guardHttp2Request(message: unknown): void {
  const { socket, request } = message as { socket: GuardedSocket; request: Record<string, string> };
  if (socket.alpnProtocol !== 'h2' || Object.hasOwn(socket, '_writeGeneric')) return;
  const error = findBlockError(() => [request.method, new URL(request.path, request.origin).href]);
  if (error) socket.destroy(error);
}

export function guardSockets(): void {
  const handlers = { guardConnect, guardWrite, guardHttp2Request };
  const state = getProcessSingleton('socketGuard', {
    handlers,
    isSubscribed: false,
    wrappers: new WeakSet<object>(),
    connectOptions: new WeakMap<Socket, NetConnectOpts>(),
  });
  state.handlers = handlers;
  const prototype = getNodeBuiltin('net')!.Socket.prototype as GuardedSocket;

  const recordOptions = (original: Socket['connect']) =>
    function (this: Socket, ...args: unknown[]) {
      const [first, second] = args.flat();
      const isPort =
        typeof first === 'number' || /^\d+$/.test(typeof first === 'string' ? first : '');
      const options = isPort
        ? { port: first, host: typeof second === 'string' ? second : undefined }
        : first;
      state.connectOptions.set(this, Object(options) as NetConnectOpts);
      return Reflect.apply(original, this, args) as GuardedSocket;
    };
  wrapProperty(prototype, 'connect', recordOptions, state.wrappers);

  const checkWrites = (original: GuardedSocket['_writeGeneric']): typeof original =>
    function (this: GuardedSocket, isVector, data, encoding, callback) {
      const chunk = isVector ? (data as { chunk: unknown }[])[0].chunk : data;
      const error = state.handlers.guardWrite(this, chunk);
      if (error) callback(error);
      else original.call(this, isVector, data, encoding, callback);
    };
  wrapProperty(prototype, '_writeGeneric', checkWrites, state.wrappers);

  if (state.isSubscribed) return;
  state.isSubscribed = true;
  const { subscribe } = getNodeBuiltin('diagnostics_channel')!;
  // MSW 3 calls the `connect` that it found at its start. The channel fires inside the native one.
  subscribe('net.client.socket', (message) => {
    const { socket } = message as { socket: GuardedSocket };
    state.handlers.guardConnect(socket, state.connectOptions.get(socket));
  });
  subscribe('undici:client:sendHeaders', (message) => state.handlers.guardHttp2Request(message));
}
