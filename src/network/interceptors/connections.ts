import { getGlobalSingleton } from '../../core';
import { isViteProtocol } from '../browser/dev-server';
import { getWorkerUrl } from '../browser/msw-worker';
import { isNode } from '../node/builtins';
import { wrapProperty } from '../patch';
import { routeRequest, STOPPED, type Route } from '../route';
import { Transmission } from '../transmission';

/** The first class seen under each name. A later one is a mock, or constructs this one's wrapper. */
const nativeClasses = /* @__PURE__ */ getGlobalSingleton(
  'nativeConnections',
  {} as Record<string, unknown>,
);

type ConnectionClass = typeof WebSocket | typeof EventSource;

/** Resolves with `undefined` if the request's entry accepts the connection, and else with the error. */
async function resolveHandshake(route: Route): Promise<Error | undefined> {
  const isAccepted = await route
    .resolve({
      readRequest: () => route.request,
      send: async () => STOPPED,
      convert: ({ status }) => status < 400,
    })
    .catch(() => false);
  return isAccepted ? undefined : new TypeError(`The connection to ${route.url} failed.`);
}

/**
 * Creates a `WebSocket` or an `EventSource` without a request. It opens if a request entry answers
 * its URL, and fails otherwise. It receives no messages.
 */
function createSimulatedConnection(
  Connection: ConnectionClass,
  route: Route,
  isSocket: boolean,
): EventTarget {
  const connection = Reflect.construct(EventTarget, [], Connection) as EventTarget;
  const fields = {
    url: route.url,
    readyState: 0,
    protocol: '',
    extensions: '',
    binaryType: 'blob',
    bufferedAmount: 0,
    withCredentials: false,
    onopen: null,
    onmessage: null,
    onerror: null,
    onclose: null,
    send() {},
    close() {
      // A WebSocket that is closed while connecting still fires `error` and `close`.
      if (isSocket && getState() === Connection.OPEN) setTimeout(() => closeConnection(1000));
      Reflect.set(connection, 'readyState', 2);
    },
  };
  Object.defineProperties(connection, Object.getOwnPropertyDescriptors(fields));
  for (const type of ['open', 'error', 'close']) {
    connection.addEventListener(type, (event) => {
      (Reflect.get(connection, `on${type}`) as EventListener | null)?.call(connection, event);
    });
  }

  const getState = (): unknown => Reflect.get(connection, 'readyState');
  function closeConnection(code: number, error?: Error): void {
    Reflect.set(connection, 'readyState', Connection.CLOSED);
    if (error)
      connection.dispatchEvent(
        Object.assign(new Event('error'), { error, message: error.message }),
      );
    if (isSocket) connection.dispatchEvent(new CloseEvent('close', { code, wasClean: !error }));
  }
  function finishHandshake(error: Error | undefined): void {
    if (!isSocket && getState() === Connection.CLOSED) return;
    if (error || getState() !== Connection.CONNECTING) return closeConnection(1006, error);
    Reflect.set(connection, 'readyState', Connection.OPEN);
    connection.dispatchEvent(new Event('open'));
  }
  if (route.mayRespond()) void resolveHandshake(route).then(finishHandshake);
  else setTimeout(finishHandshake, 0, route.block(true));
  return connection;
}

/** Constructs the connection, which a mock may then answer. */
function openConnection(
  route: Route,
  createConnection: () => WebSocket | EventSource,
  isSocket: boolean,
): EventTarget {
  const transmission = new Transmission(route, () => {
    // An EventSource would otherwise reconnect forever.
    if (!isSocket) connection.addEventListener('error', () => connection.close());
    return route.block(true);
  });
  if (route.isBlocked && !isSocket && !isNode()) transmission.watchWorker();
  const connection: WebSocket | EventSource = transmission.run(createConnection);
  connection.addEventListener?.('error', () => transmission.end());
  return connection;
}

function interceptConnection(name: 'WebSocket' | 'EventSource'): void {
  const isSocket = name === 'WebSocket';
  wrapProperty(globalThis as Record<typeof name, ConnectionClass>, name, (original) => {
    const isNative = original === (nativeClasses[name] ??= original);
    return new Proxy(original, {
      construct(target, args, newTarget) {
        const createConnection = () =>
          Reflect.construct(target, args, newTarget) as WebSocket | EventSource;
        const route = isViteProtocol(args[1]) ? undefined : routeRequest('GET', args[0]);
        if (!route || !(isNative || isNode())) return createConnection();
        // A constructor cannot await `isWorkerMocking`, so this relies on the worker's default name.
        const canBeMocked =
          isNode() || (!isSocket && !!getWorkerUrl()?.includes('mockServiceWorker'));
        return route.isBlocked && (!canBeMocked || route.mayRespond())
          ? createSimulatedConnection(newTarget as ConnectionClass, route, isSocket)
          : openConnection(route, createConnection, isSocket);
      },
    });
  });
}

export const interceptWebSocket = (): void => interceptConnection('WebSocket');
export const interceptEventSource = (): void => interceptConnection('EventSource');

export function interceptBeacon(): void {
  wrapProperty(globalThis.navigator, 'sendBeacon', (original) => (...args) => {
    const sendBeacon = (): boolean => original.apply(navigator, args);
    const route = routeRequest('POST', args[0]);
    if (!route?.isBlocked) return sendBeacon();
    const transmission = new Transmission(route, () => route.block(true));
    transmission.start(sendBeacon);
    return transmission.isPending;
  });
}
