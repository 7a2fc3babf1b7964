import {
  MAX_CHANGES_PER_ENTRY,
  MAX_TIMELINE_LENGTH,
  type Report,
  type TimelineEntry,
} from '../../protocol';
import { describeChange } from './describe-change';
import {
  mergeChanges,
  START_ID,
  type EventLog,
  type EventOrigin,
  type LogEvent,
} from './event-log';

const MIN_APP_ENTRY_COUNT = 50;

const START_ENTRY: TimelineEntry = { id: START_ID, cause: 'start', changes: [], more: 0 };

const isByApp = (origin: EventOrigin): boolean => ['app', 'input', 'restart'].includes(origin);

function createEntry({ id, origin, label, time, changes }: LogEvent): TimelineEntry {
  return {
    id,
    cause: isByApp(origin) ? 'app' : 'edit',
    label,
    time,
    changes: changes.slice(0, MAX_CHANGES_PER_ENTRY).map(describeChange),
    more: Math.max(0, changes.length - MAX_CHANGES_PER_ENTRY),
  };
}

/** Presents the event log as the timeline, and reports the entries that have changed. */
export class TimelineView {
  /** The events that the panel has, by id. */
  #sentEvents = new Map<number, LogEvent>();
  #sentPosition = '';
  /** The id of the last event before the current pause. */
  #pausedAfterId: number | undefined;
  /** Maps each event of a finished pause to the summary of that pause. */
  readonly #pauseSummaries = new WeakMap<LogEvent, LogEvent>();

  constructor(private readonly log: EventLog) {}

  /** The app's events during a pause are hidden, and then listed as one entry. */
  setPaused(isPaused: boolean): void {
    const { events } = this.log;
    if (isPaused) return void (this.#pausedAfterId ??= events.at(-1)?.id ?? START_ID);
    const hidden = events.filter((event) => this.#isHiddenByPause(event));
    this.#pausedAfterId = undefined;
    if (hidden.length === 0) return;
    const changes = mergeChanges(hidden.flatMap((event) => event.changes));
    const summary = { ...hidden.at(-1)!, label: 'While paused', changes };
    for (const event of hidden) this.#pauseSummaries.set(event, summary);
  }

  /** Previews are created only here, so they cost nothing until the timeline is shown. */
  collectReports(reset: boolean): Report[] {
    const events = this.log.events.filter((event) => !this.#isHiddenByPause(event));
    const listed = this.#getListedEvents(events);
    const changed = [...listed.values()].filter(
      (event) => reset || this.#sentEvents.get(event.id) !== event,
    );
    const removed = [...this.#sentEvents.keys()].filter((id) => !listed.has(id));
    const current = events.at(-1)?.targetId ?? events.at(-1)?.id ?? START_ID;
    const isPaused = this.#pausedAfterId !== undefined;
    const position = `${current} ${isPaused}`;
    if (!reset && changed.length + removed.length === 0 && position === this.#sentPosition)
      return [];
    this.#sentEvents = listed;
    this.#sentPosition = position;
    const entries = [...(reset ? [START_ENTRY] : []), ...changed.map(createEntry)];
    return [{ type: 'timeline', reset, changed: entries, removed, current, isPaused }];
  }

  #isHiddenByPause({ id, origin }: LogEvent): boolean {
    return id > (this.#pausedAfterId ?? Infinity) && isByApp(origin);
  }

  #getListedEvents(events: LogEvent[]): Map<number, LogEvent> {
    const visible = events.filter(({ origin }) => origin !== 'jump');
    const userEvents = visible.filter(({ origin }) => origin !== 'app').slice(-MAX_TIMELINE_LENGTH);
    // Clicks count as the app's writes, and take precedence over its other writes.
    const clickCount = userEvents.filter(({ origin }) => origin === 'input').length;
    const appEvents = visible
      .filter(({ origin }) => origin === 'app')
      .slice(-Math.max(MAX_TIMELINE_LENGTH - clickCount, MIN_APP_ENTRY_COUNT));
    return new Map(
      [...userEvents, ...appEvents]
        .sort((a, b) => a.id - b.id)
        .map((event) => this.#pauseSummaries.get(event) ?? event)
        .map((event) => [event.id, event]),
    );
  }
}
