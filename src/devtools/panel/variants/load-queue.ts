/** Each tile loads a whole preview, so loading all at once delays every tile. */
const MAX_CONCURRENT_LOADS = 2;

const loading = new Set<() => void>();
const queued = new Set<() => void>();

function startQueuedLoads(): void {
  for (const start of queued) {
    if (loading.size >= MAX_CONCURRENT_LOADS) return;
    queued.delete(start);
    loading.add(start);
    start();
  }
}

/**
 * Calls `start` when a load slot is free. The returned function releases the slot or cancels the
 * request.
 */
export function enqueueLoad(start: () => void): () => void {
  queued.add(start);
  startQueuedLoads();
  return () => {
    queued.delete(start);
    // Deferred, because closing the gallery cancels all tiles in the same task.
    if (loading.delete(start)) queueMicrotask(startQueuedLoads);
  };
}
