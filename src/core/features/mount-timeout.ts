import { startTimer } from '../model/scope';
import type { Store } from '../model/store';

const MOUNT_TIMEOUT_MS = 1000;

/**
 * React does not report that it has discarded a render. Call this for work that a render has started,
 * and the returned function when the component mounts. Otherwise `onTimeout` is called.
 */
export const startMountTimeout = (store: Store, onTimeout: () => void): (() => void) =>
  startTimer(store, onTimeout, MOUNT_TIMEOUT_MS);
