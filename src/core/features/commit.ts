import { notifyEffects } from '../effects/notify-effects';
import type { CommitObserver, CommitState } from '../model/feature-states';
import { captureState } from '../model/state';
import type { Store } from '../model/store';
import { scheduleMicrotask } from '../primitives/control';
import { isDevelopment } from '../primitives/env';

const getCommitState = (store: Store): CommitState => (store.commits ??= { observers: new Set() });

const hasObservers = (store: Store): unknown =>
  store.effectRecords ?? store.commits?.observers.size;

/**
 * Schedules `commitStore` after React's next render. That costs an extra render, so production
 * commits in a microtask instead when the commit has no observers.
 */
export function requestCommit(store: Store): void {
  const commits = getCommitState(store);
  let isAwaited = hasObservers(store) || commits.afterCommit;
  if (isDevelopment && process.env.NODE_ENV !== 'production') isAwaited = true;
  if (isAwaited && commits.schedule) {
    commits.schedule();
  } else if (!commits.isQueued) {
    commits.isQueued = true;
    scheduleMicrotask(() => {
      commits.isQueued = false;
      commitStore(store);
    });
  }
}

/** Ends the root's batch of changes: calls `onSet` handlers, observers and `afterCommit`. */
export function commitStore(store: Store): void {
  const commits = getCommitState(store);
  const previous = store.committed;
  store.committed = undefined;
  if (previous && hasObservers(store)) {
    const next = captureState(store);
    notifyEffects(store, next, previous);
    commits.observers.forEach((observer) => observer(next, previous));
  }
  const { afterCommit } = commits;
  commits.afterCommit = undefined;
  afterCommit?.();
}

/** Makes `schedule` the store's commit scheduler, and returns a function that removes it. */
export function setCommitScheduler(store: Store, schedule: () => void): () => void {
  const commits = getCommitState(store);
  commits.schedule = schedule;
  return () => {
    if (commits.schedule === schedule) commits.schedule = undefined;
  };
}

export function observeCommits(store: Store, observer: CommitObserver): () => void {
  const { observers } = getCommitState(store);
  observers.add(observer);
  return () => void observers.delete(observer);
}

/** Requests a commit and runs `action` after it, in place of any earlier `action`. */
export function runAfterCommit(store: Store, action: () => void): void {
  getCommitState(store).afterCommit = action;
  requestCommit(store);
}
