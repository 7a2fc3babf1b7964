// The types of the state that the higher layers keep in a `Store`.

import type { AtomEffect, RetentionZone, Trigger } from '../primitives/types';
import type { NodeIdentity } from './definition';
import type { NodeState } from './node-state';
import type { PendingResult, Result } from './result';
import type { State, Stored } from './state';

export type Effect = AtomEffect<unknown>;
export type OnSetHandler = (next: unknown, previous: unknown, isReset: boolean) => void;

/** The state of one atom's effects in one store. Restarting the effects creates a new record. */
export interface EffectRecord {
  readonly nodeState: NodeState;
  readonly order: number;
  readonly trigger: Trigger;
  /** `undefined` after the effects have stopped. */
  cleanups: (() => void)[] | undefined;
  readonly handlers: [Effect, OnSetHandler][];
  /** The effects that called `setSelf` or `resetSelf` while starting. */
  readonly suppliers: Set<Effect>;
  /** The atom's stored value before the effects first ran in this store. */
  readonly base: Stored;
  /** The atom's stored value right after the effects ran. */
  initial?: Stored;
  /** The atom's stored value when the effects stopped. */
  final?: Stored;

  /** The latest value that an effect passed to `setSelf`. */
  supplied?: Result;
  /**
   * The effect and value of the latest `setSelf`. That effect's `onSet` handlers skip this value.
   */
  lastSetSelf?: [Effect, unknown];
}

export type CommitObserver = (next: State, previous: State) => void;

/** The commit participants of one root, in call order. */
export interface CommitState {
  /**
   * Triggers a React render that ends in `commitStore`. `undefined` while the root is not mounted.
   */
  schedule?: () => void;
  isQueued?: boolean;
  readonly observers: Set<CommitObserver>;
  /** Called once, at the end of the next commit. */
  afterCommit?: () => void;
}

/** A single node, or a zone of nodes. */
export type RetentionTarget = NodeIdentity | RetentionZone;

/** A timeout during which snapshots count as retained. On a server it never expires. */
export interface AutoRelease {
  readonly startedAt: number;
  hasExpired: boolean;
  /** Called on expiry. */
  readonly callbacks: (() => void)[];
}

/**
 * The suspended components of a root. A component that suspends before it mounts has no
 * subscriptions, and its node's promise may never settle. So it throws another promise, which resolves
 * when the node stops loading or when anything else that the component read changes.
 */
export interface SuspenseState {
  /** The thrown promises, by pending node; `undefined` while there are none. */
  suspensions?: Map<NodeState, PendingResult>;
  /** The nodes read by renders that are not known to have committed. */
  readonly rendered: Set<NodeState>;
  /**
   * The results that had been read when a component suspended. React does not report which component
   * read which node, so a change to any of them retries all suspended components.
   */
  readonly observed: Map<NodeState, Result>;
  /** Called on each retry, until the root mounts. */
  onRetry?: () => void;
  /** Called when React commits a fallback for a suspended component. `retry` renders it again. */
  onFallback?: (retry: () => void) => void;
  /** The number of mounted providers of the store. */
  mountCount: number;
  /** How often components have suspended since a node was last added to `suspensions`. */
  repeatCount: number;
}
