import {
  interceptBeacon,
  interceptEventSource,
  interceptWebSocket,
} from './interceptors/connections';
import { interceptFetch } from './interceptors/fetch';
import { interceptNavigation } from './interceptors/navigation';
import { interceptXhr } from './interceptors/xhr';
import { isNode } from './node/builtins';
import { interceptHttp } from './node/http';
import { guardSockets } from './node/socket-guard';

/**
 * Wraps every request API that is not wrapped yet. Many clients store `fetch` or `WebSocket` when
 * their module loads, so the addon, the Vitest plugin and the test helpers call this first.
 *
 * A test's mock of `fetch` keeps its identity, unless `wrapsMocks` is set for a request entry.
 */
export function installInterceptors(wrapsMocks = false): void {
  interceptFetch(wrapsMocks);
  interceptXhr();
  interceptWebSocket();
  interceptEventSource();
  interceptBeacon();
  if (!isNode()) return interceptNavigation();
  interceptHttp();
  guardSockets();
}
