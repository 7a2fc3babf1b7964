/**
 * MSW's service worker asks the page how to answer each request, and passes an unhandled one to the
 * network itself, where no interceptor of the page sees it. So the page's reply is replaced.
 */

interface WatchedRequest {
  readonly method: string;
  readonly url: string;
  readonly onUnhandled: () => void;
  /** The status of the replacement response. 0 is a network error. */
  readonly status: number;
}

const PASSTHROUGH_REPLY = /^(PASSTHROUGH|NOT_FOUND|MOCK_NOT_FOUND)$/;

const watchedRequests = new Set<WatchedRequest>();
let isWatchingPorts = false;

const stripHash = (url: string): string => url.replace(/#.*/s, '');

/** Returns the URL of the service worker that controls the page, if any. */
export const getWorkerUrl = (): string | undefined =>
  globalThis.navigator?.serviceWorker?.controller?.scriptURL;

function interceptReply({ data }: MessageEvent, port: MessagePort | undefined): void {
  const { type, payload } = Object(data) as { type?: string; payload?: Request };
  if (type !== 'REQUEST' || !payload || !port || Object.hasOwn(port, 'postMessage')) return;
  const watched = [...watchedRequests].find(
    ({ method, url }) => method === payload.method && stripHash(url) === stripHash(payload.url),
  );
  if (!watched) return;
  // Identical requests that are in flight together each get their own reply.
  watchedRequests.delete(watched);
  port.postMessage = (...args: unknown[]) => {
    const isUnhandled = PASSTHROUGH_REPLY.test((args[0] as Event).type);
    if (isUnhandled) watched.onUnhandled();
    const reply = isUnhandled
      ? [{ type: 'MOCK_RESPONSE', data: { status: watched.status } }]
      : args;
    Reflect.apply(MessagePort.prototype.postMessage, port, reply);
  };
}

/** A `message` listener would run after MSW's, and so possibly after its reply. */
function watchMessagePorts(): void {
  isWatchingPorts = true;
  const descriptor = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'ports')!;
  Object.defineProperty(MessageEvent.prototype, 'ports', {
    ...descriptor,
    get(this: MessageEvent) {
      const ports = descriptor.get!.call(this) as readonly MessagePort[];
      if (watchedRequests.size > 0) interceptReply(this, ports[0]);
      return ports;
    },
  });
}

/** Keeps the request off the network if MSW has no handler for it. Returns the function that undoes it. */
export function watchWorkerRequest(
  { method, url }: { method: string; url: string },
  onUnhandled: () => void,
  status = 0,
): () => void {
  if (!isWatchingPorts) watchMessagePorts();
  const watched = { method, url, onUnhandled, status };
  watchedRequests.add(watched);
  return () => void watchedRequests.delete(watched);
}

// Read at load time, so that the probe is not intercepted.
const nativeFetch = globalThis.fetch as typeof fetch | undefined;

let probeCount = 0;
let pendingProbe: Promise<boolean> | undefined;

/** The probe requests the page's own URL, so it is harmless if it reaches the network. */
async function probeWorker(): Promise<boolean> {
  const url = new URL(`?recoil-stage-probe=${++probeCount}`, location.href).href;
  let isMocking = false;
  // A network error would show in the console as a failed request.
  const stopWatching = watchWorkerRequest({ method: 'HEAD', url }, () => (isMocking = true), 204);
  // With this header, MSW neither runs its handlers nor warns.
  const headers = { accept: 'msw/passthrough' };
  await nativeFetch?.(url, { method: 'HEAD', headers }).catch(() => {});
  stopWatching();
  return isMocking;
}

/** Whether the worker is MSW's and active. A stopped or leftover worker passes everything through. */
export function isWorkerMocking(): Promise<boolean> {
  return (pendingProbe ??= probeWorker().finally(() => (pendingProbe = undefined)));
}
