import type { AutoRelease } from '../model/feature-states';
import { startTimer } from '../model/scope';
import type { Store } from '../model/store';
import { isServer } from '../primitives/env';

/** The lifetime of a snapshot that is not retained. */
const AUTO_RELEASE_MS = 10;

/** A root's snapshots from the same millisecond share a timer, which references none of them. */
export function scheduleAutoRelease({ origin }: Store): AutoRelease {
  const startedAt = Date.now();
  const latest = origin.autoRelease;
  if (latest?.startedAt === startedAt && !latest.hasExpired) return latest;

  const autoRelease: AutoRelease = { startedAt, hasExpired: false, callbacks: [] };
  const expireTimeout = (): void => {
    autoRelease.hasExpired = true;
    autoRelease.callbacks.splice(0).forEach((callback) => callback());
  };
  // Do not share a timeout that never expires: `callbacks` would retain every snapshot.
  if (isServer) return autoRelease;
  startTimer(origin, expireTimeout, AUTO_RELEASE_MS);
  return (origin.autoRelease = autoRelease);
}
