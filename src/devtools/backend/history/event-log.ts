import type { WriteReport } from '../../../stage';
import { MAX_TIMELINE_LENGTH } from '../../protocol';
import { isSameOverride, NO_OVERRIDE, type Override, type Overrides } from './override';

export type EventOrigin =
  /** A command of the panel. */
  | 'edit'
  /** An input of the host, such as a Storybook Control. */
  | 'control'
  /** The app's writes in response to a click or key press. */
  | 'input'
  /** Any other write by the app or a play function. */
  | 'app'
  | 'undo'
  | 'redo'
  /** A jump to the timeline entry `targetId`. */
  | 'jump'
  /** A new stage that starts the app afresh, with the edits only. */
  | 'restart'
  /** Saved changes were applied to a new stage. */
  | 'restore';

export type NodeChange = Pick<WriteReport, 'id' | 'name' | 'previous' | 'next'>;

export interface EventInfo {
  readonly origin: EventOrigin;
  readonly label?: string;
  /** Consecutive events with the same key, such as the keystrokes in one field, become one. */
  readonly mergeKey?: unknown;
  readonly targetId?: number;
}

export interface NewEvent extends EventInfo {
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly changes: readonly WriteReport[];
  /** The overrides after the event, of the nodes that it may have affected. */
  readonly overrides: Overrides;
}

export interface LogEvent extends Omit<NewEvent, 'overrides' | 'changes'> {
  readonly id: number;
  readonly changes: readonly NodeChange[];
  /** The overrides that this event replaced. Applying them undoes it. */
  readonly previous: Overrides;
}

interface LogRecord {
  readonly event: LogEvent;
  /** Leads from the state after `event` to the state after the preceding record. */
  readonly rollback: Map<string, Override>;
}

/** The id of the state before the first event. */
export const START_ID = 0;

/** Enough for 500 steps that were each undone and redone. */
const MAX_USER_EVENT_COUNT = 1500;

/** Keeps each node's first `previous` and last `next`. */
export function mergeChanges(changes: readonly NodeChange[]): NodeChange[] {
  const byId = new Map<string, NodeChange>();
  for (const { id, name, previous, next } of changes) {
    byId.set(id, { id, name, next, previous: (byId.get(id) ?? { previous }).previous });
  }
  return [...byId.values()];
}

const isAppRecord = ({ event }: LogRecord): boolean => event.origin === 'app';

/**
 * The single history of a story: every change to its overrides, in order. It holds no stage, so it
 * outlives a mount. The timeline, undo and the saved edits are views of it.
 */
export class EventLog {
  readonly #overrides: Map<string, Override>;
  readonly #records: LogRecord[] = [];
  #lastId = START_ID;

  constructor(initialOverrides: Overrides) {
    this.#overrides = new Map(initialOverrides);
  }

  /** The overrides after the last event. */
  get overrides(): Overrides {
    return this.#overrides;
  }

  /** Oldest first. An event is immutable: merging replaces it. */
  get events(): LogEvent[] {
    return this.#records.map(({ event }) => event);
  }

  appendEvent({ overrides, ...event }: NewEvent): void {
    const rollback = new Map<string, Override>();
    for (const [id, override] of overrides) {
      const previous = this.#overrides.get(id) ?? NO_OVERRIDE;
      if (isSameOverride(previous, override)) continue;
      rollback.set(id, previous);
      if (isSameOverride(override)) this.#overrides.delete(id);
      else this.#overrides.set(id, override);
    }
    const isNavigation = ['undo', 'redo', 'jump'].includes(event.origin);
    if (rollback.size === 0 && event.changes.length === 0 && !isNavigation) return;

    const index = this.#findMergeIndex(event);
    const merged = this.#records[index]?.event as LogEvent | undefined;
    const keepsId = merged && index === this.#records.length - 1;
    this.#records.push({
      rollback,
      event: {
        ...event,
        id: keepsId ? merged.id : ++this.#lastId,
        changes: mergeChanges([...(merged?.changes ?? []), ...event.changes]),
        previous: new Map([...rollback, ...(merged?.previous ?? [])]),
      },
    });
    if (merged) this.#removeRecord(index);
    else this.#evictRecord(event.origin === 'app');
  }

  /** Returns the overrides that lead back to just after event `id`, or `undefined` if it was evicted. */
  getRollback(id: number): Overrides | undefined {
    const index = this.#records.findIndex(({ event }) => event.id === id);
    if (index < 0 && id !== START_ID) return undefined;
    const later = this.#records.slice(index + 1).reverse();
    return new Map(later.flatMap(({ rollback }) => [...rollback]));
  }

  /** Returns the overrides that revert the writes after event `id`, to nodes that only the app changed. */
  getAppRollback(id: number): Overrides {
    const later = this.events.filter((event) => event.id > id);
    const rollback = new Map<string, Override>();
    for (const { previous } of later.toReversed()) {
      for (const [nodeId, { write }] of previous)
        rollback.set(nodeId, { ...(this.#overrides.get(nodeId) ?? NO_OVERRIDE), write });
    }
    for (const { origin, previous } of later) {
      if (origin !== 'app') for (const nodeId of previous.keys()) rollback.delete(nodeId);
    }
    return rollback;
  }

  /** A user's event merges across the app's events in between, such as the ticks of a timer. */
  #findMergeIndex({ origin, mergeKey }: EventInfo): number {
    if (mergeKey === undefined) return -1;
    const index = this.#records.findLastIndex((record) => origin === 'app' || !isAppRecord(record));
    return this.#records[index]?.event.mergeKey === mergeKey ? index : -1;
  }

  /**
   * App events and user events have separate limits. The most frequently written node loses its
   * oldest event first, so that a timer does not evict other writes.
   */
  #evictRecord(isApp: boolean): void {
    const peers = this.#records.filter((record) => isAppRecord(record) === isApp);
    if (peers.length <= (isApp ? MAX_TIMELINE_LENGTH : MAX_USER_EVENT_COUNT)) return;
    const getNodeId = ({ event }: LogRecord): string | undefined => event.changes[0]?.id;
    const counts = new Map<string | undefined, number>();
    for (const peer of peers) counts.set(getNodeId(peer), 1 + (counts.get(getNodeId(peer)) ?? 0));
    const maxCount = Math.max(...counts.values());
    const evicted = peers.find((peer) => !isApp || counts.get(getNodeId(peer)) === maxCount)!;
    this.#removeRecord(this.#records.indexOf(evicted));
  }

  /** The next record inherits the rollback, so that the remaining events stay exact. */
  #removeRecord(index: number): void {
    const [{ rollback }, next] = this.#records.slice(index, index + 2);
    for (const [id, override] of next.rollback) if (!rollback.has(id)) rollback.set(id, override);
    this.#records.splice(index, 2, { event: next.event, rollback });
  }
}
