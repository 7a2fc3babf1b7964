import {
  addListener,
  clearAwaited,
  getNodeState,
  initializeRoot,
  onEffectsStart,
  resumeEffects,
  startMountTimeout,
  stopAllEffects,
  tryEach,
  type NodeIdentity,
  type Store,
} from '../../core';
import { ENTRIES } from '../mocks/entry-set';
import { attachRoot } from '../roots/initial-state';
import type { StageContext } from '../stage-context';
import { warnAboutMisspelledNames } from '../warnings';
import { WeakList } from './weak-list';

/** Starts, pauses, resumes and closes a stage's effects and timers. */
export class Lifecycle {
  /** Whether effects and timers have ended. The state is still readable. */
  isClosed = false;
  /** Called after the effects' cleanups. */
  readonly closeListeners = new Set<() => void>();
  readonly snapshotsWithEffects = new WeakList<Store>();
  /** The atoms whose effects ran for `initializeState`, and therefore restart on `resume`. */
  private initializedIdentities: NodeIdentity[] = [];
  private cancelMountTimeout: (() => void) | undefined;

  constructor(private readonly context: StageContext) {}

  start(): void {
    const { roots, eventLog, activation, options } = this.context;
    const { store } = roots.own;
    if (options.activation) activation.retainUntilMount();
    try {
      const { initializeState } = options;
      if (initializeState) this.initializedIdentities = initializeRoot(store, initializeState);
    } catch (error) {
      this.close();
      throw error;
    }
    attachRoot(this.context, roots.own);
    addListener(getNodeState(store, ENTRIES.identity), eventLog.deliverWrites);
  }

  /** Stops the delays and the effects of the stage's own root, until `resume`. */
  pause(): void {
    this.context.scheduler.timers.pause();
    stopAllEffects(this.context.roots.own.store);
  }

  /** React does not report a discarded render, so effects stop unless `resume` follows. */
  pauseUnlessResumed(): void {
    const { store } = this.context.roots.own;
    onEffectsStart(store, () => {
      this.cancelMountTimeout?.();
      this.cancelMountTimeout = startMountTimeout(store, () => this.isClosed || this.pause());
    });
  }

  resume(): void {
    const { roots, scheduler } = this.context;
    const { store } = roots.own;
    this.cancelMountTimeout?.();
    onEffectsStart(store, undefined);
    this.isClosed = false;
    scheduler.timers.resume();
    resumeEffects(store, this.initializedIdentities);
  }

  /** Ends every effect and timer. A cleanup that throws does not prevent the others. */
  close(): void {
    const { roots, scheduler, activation } = this.context;
    if (!this.isClosed) warnAboutMisspelledNames(this.context);
    this.isClosed = true;
    scheduler.timers.pause();
    const stores = roots.getAttached().map(({ store }) => store);
    for (const store of stores) clearAwaited(store);
    try {
      tryEach([...stores, ...this.snapshotsWithEffects.takeAll()], stopAllEffects);
    } finally {
      scheduler.timers.flushReleases();
      for (const listener of this.closeListeners) listener();
      activation.endUnlessRetained();
    }
  }
}
