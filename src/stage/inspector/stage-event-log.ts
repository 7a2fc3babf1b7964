import { scheduleMicrotask } from '../../core';
import type { Entry } from '../../fixtures';
import type { ReadListener, StageListener, WriteReport } from './inspect-types';
import type { BlockedRequest, Call, Write } from '../stage-types';

const MAX_ITEM_COUNT = 1000;

/** A list that keeps its last `MAX_ITEM_COUNT` items. */
class BoundedList<Item> {
  private all: Item[] = [];

  get latest(): Item[] {
    return this.all.slice(-MAX_ITEM_COUNT);
  }

  add(item: Item): void {
    if (this.all.push(item) >= 2 * MAX_ITEM_COUNT) this.all = this.latest;
  }
}

/** Records a stage's events and notifies its listeners. */
export class StageEventLog {
  /** The names of the entries that have been read. */
  readonly readNames = new Set<string>();
  readonly writes = new BoundedList<Write>();
  readonly calls = new BoundedList<Call>();
  readonly blocked = new BoundedList<BlockedRequest>();
  /** The number of blocked requests by node name. */
  readonly blockedCounts = new Map<string, number>();
  /** See `Inspector.onRead`. */
  readListener: ReadListener | undefined;
  private readonly listeners = new Set<StageListener>();
  private undelivered: WriteReport[] = [];
  private readonly completions: (() => void)[] = [];
  private changedIds: Set<string> | undefined;
  private nodeListenerCount = 0;

  get hasNodeListeners(): boolean {
    return this.nodeListenerCount > 0;
  }

  subscribe(listener: StageListener): () => void {
    const own = { ...listener };
    this.listeners.add(own);
    if (own.onNodes) this.nodeListenerCount++;
    return () => {
      if (this.listeners.delete(own) && own.onNodes) this.nodeListenerCount--;
    };
  }

  recordRead({ name }: Entry): void {
    if (this.readNames.has(name)) return;
    this.readNames.add(name);
    this.markChanged(name);
  }

  /** `getDeferredNext` is for a state that is computed only when the node is read. */
  recordWrite(writeReport: WriteReport, getDeferredNext?: () => WriteReport['next']): void {
    const report = { ...writeReport };
    if (this.listeners.size > 0) this.undelivered.push(report);
    const { name, previous, next } = report;
    const write = { name, previous: previous?.valueMaybe(), next: next?.valueMaybe() };
    if (getDeferredNext) {
      this.completions.push(() => {
        report.next = getDeferredNext();
        write.next = report.next?.valueMaybe();
      });
    }
    if (report.cause === 'write') this.writes.add(write);
  }

  /** Listeners are notified in a microtask, because a call or request may happen during render. */
  recordCall(call: Call): void {
    this.calls.add(call);
    if (this.listeners.size > 0)
      scheduleMicrotask(() => this.notify((listener) => listener.onCall?.(call)));
  }

  recordBlocked(request: BlockedRequest): void {
    const { name } = request;
    this.blocked.add(request);
    if (name !== undefined) {
      this.blockedCounts.set(name, (this.blockedCounts.get(name) ?? 0) + 1);
      this.markChanged(name);
    }
    scheduleMicrotask(() => this.notify((listener) => listener.onBlocked?.(request)));
  }

  /** Marks the `NodeInfo` with this `id` as changed. Safe to call during render. */
  markChanged(id: string): void {
    if (!this.hasNodeListeners) return;
    if (!this.changedIds) {
      const ids = (this.changedIds = new Set());
      scheduleMicrotask(() => {
        this.changedIds = undefined;
        this.notify((listener) => listener.onNodes?.(ids));
      });
    }
    this.changedIds.add(id);
  }

  readonly deliverWrites = (): void => {
    for (const complete of this.completions.splice(0)) complete();
    const writes = this.undelivered;
    if (writes.length === 0) return;
    this.undelivered = [];
    this.notify((listener) => listener.onWrites?.(writes));
  };

  deliverMocks(): void {
    this.notify((listener) => listener.onMocks?.());
  }

  private notify(call: (listener: StageListener) => void): void {
    for (const listener of [...this.listeners]) if (this.listeners.has(listener)) call(listener);
  }
}
