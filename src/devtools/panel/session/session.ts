import {
  type Channel,
  type Command,
  type TimelineEntry,
  type CommandOutcome,
  type ErrorPayload,
  type Report,
  type CommandResult,
  type Variant,
} from '../../protocol';
import { sendCommandMessage } from '../../protocol';
import { Observable } from './observable';
import { RowStore } from './row-store';

type ReportOfType<Type extends Report['type']> = Extract<Report, { type: Type }>;

/** Maps each row id to the ids of its dependencies. */
export type Edges = ReadonlyMap<string, readonly string[]>;

interface Timeline {
  /** Newest first. */
  entries: readonly TimelineEntry[];
  current: number;
  isPaused: boolean;
}

const REVERTING_COMMANDS = new Set(['undo', 'redo', 'restore', 'go-back']);

/**
 * The panel's connection to one backend instance, and the latest state that the backend reported.
 */
export class Session {
  readonly rows = new RowStore();
  readonly summary = new Observable<ReportOfType<'summary'> | undefined>(undefined);
  readonly edges = new Observable<Edges | undefined>(undefined);
  readonly timeline = new Observable<Timeline | undefined>(undefined);
  readonly variants = new Observable<readonly Variant[] | undefined>(undefined);
  /** Increments when edits are reverted. Fields then discard their drafts. */
  readonly revertCount = new Observable(0);
  readonly #pendingRequests = new Map<number, (outcome: CommandOutcome) => void>();
  #lastRequestId = 0;

  constructor(
    readonly channel: Channel,
    readonly storyId: string,
    readonly instance: string,
    /** Set if the story belongs to another Storybook, which is composed into this one. */
    readonly refId?: string,
  ) {}

  /** Sends a command without waiting for a reply. */
  sendCommand(command: Command): void {
    sendCommandMessage(this.channel, { storyId: this.storyId, instance: this.instance, command });
  }

  /** Sends a command. Resolves after the rows that it changed were reported, and never rejects. */
  sendRequest<Request extends Command>(command: Request): Promise<CommandOutcome<Request['type']>> {
    const { storyId, instance } = this;
    const request = ++this.#lastRequestId;
    return new Promise((resolve) => {
      this.#pendingRequests.set(request, (outcome) => {
        if (REVERTING_COMMANDS.has(command.type)) this.revertCount.set(this.revertCount.get() + 1);
        resolve(outcome as CommandOutcome<Request['type']>);
      });
      sendCommandMessage(this.channel, { storyId, instance, request, command });
    });
  }

  /** Returns the command's result, or throws its error. */
  async requestOrThrow<Request extends Command>(
    command: Request,
  ): Promise<CommandResult<Request['type']>> {
    const outcome = await this.sendRequest(command);
    if (outcome.ok) return outcome.result;
    throw new Error(outcome.problem.message);
  }

  /** Sends a command that has no result. Returns its error, if it failed. */
  async tryCommand(command: Command): Promise<ErrorPayload | undefined> {
    const outcome = await this.sendRequest(command);
    return outcome.ok ? undefined : outcome.problem;
  }

  handleReport(report: Report): void {
    switch (report.type) {
      case 'summary':
        return this.summary.set(report);
      case 'rows':
        return this.rows.applyReport(report);
      case 'edges':
        return this.edges.set(mergeEdges(this.edges.get(), report));
      case 'timeline':
        return this.timeline.set(mergeTimeline(this.timeline.get(), report));
      case 'variants':
        return this.variants.set(report.variants);
      case 'reply':
        this.#pendingRequests.get(report.request)?.(report.outcome);
        return void this.#pendingRequests.delete(report.request);
      case 'closed':
        return this.close();
    }
  }

  /** Clears the reported state. The backend sends it again on the next `watch` command. */
  clearReports(): void {
    this.rows.clear();
    for (const feed of [this.edges, this.timeline, this.variants]) feed.set(undefined);
  }

  close(): void {
    const problem = { message: 'The story unmounted before it replied.' };
    for (const resolveRequest of this.#pendingRequests.values())
      resolveRequest({ ok: false, problem });
    this.#pendingRequests.clear();
  }
}

function mergeEdges(previous: Edges | undefined, { reset, changed }: ReportOfType<'edges'>): Edges {
  return new Map([...(reset ? [] : (previous ?? [])), ...changed]);
}

function mergeTimeline(previous: Timeline | undefined, report: ReportOfType<'timeline'>): Timeline {
  const all = [...(report.reset ? [] : (previous?.entries ?? [])), ...report.changed];
  const removed = new Set(report.removed);
  const entries = [...new Map(all.map((entry) => [entry.id, entry])).values()]
    .filter((entry) => !removed.has(entry.id))
    .sort((a, b) => b.id - a.id);
  return { entries, current: report.current, isPaused: report.isPaused };
}
