import type { Channel } from './channel';

/**
 * A channel within one window. It delivers in a microtask, as a message between windows is
 * asynchronous too, so that neither side runs inside the other's render.
 */
export function createLocalChannel(): Channel {
  const listeners = new Map<string, Set<(payload: unknown) => void>>();
  return {
    emit: (event, payload) =>
      queueMicrotask(() =>
        [...(listeners.get(event) ?? [])].forEach((listener) => listener(payload)),
      ),
    on: (event, listener) => listeners.set(event, new Set(listeners.get(event)).add(listener)),
    off: (event, listener) => listeners.get(event)?.delete(listener),
  };
}
