import type { Command, CommandOutcome, Link, Report } from '../protocol';
import type { CommandDispatcher } from './command-dispatcher';
import { toErrorPayload } from './command-error';
import { createBlockedNotice } from './editing/blocked';
import { FrameTask } from './frame-task';
import { isSameMockList, type Edit } from './history/override';
import { getUndoSteps } from './history/undo-view';
import { getInstalledRecoil, ORIGINAL_RECOIL_NOTICE } from './notices';
import { NO_LINK } from './sharing/link';
import type { StageSession } from './stage-session';

/** A new link re-renders the host's whole page, so it is delayed until typing pauses. */
const LINK_DELAY_MS = 300;

let Dispatcher: typeof CommandDispatcher | undefined;

/** Loads the command handlers, which a page needs only once the panel is used. */
export async function loadCommandDispatcher(): Promise<void> {
  Dispatcher ??= (await import('./command-dispatcher')).CommandDispatcher;
}

/**
 * Receives the panel's commands for one session, and sends reports at most once per frame. While
 * the panel is closed, it sends only the summary.
 */
export class Connection {
  readonly #flush = new FrameTask(() => this.#sendReports());
  #dispatcher: CommandDispatcher | undefined;
  /** The commands that wait for `loadCommandDispatcher`. */
  #queue: [Command, number | undefined][] = [];
  #replies: Report[] = [];
  #edits: Edit[] = [];
  #link: Link | undefined;
  #isLinkStale = true;
  #linkTimer: ReturnType<typeof setTimeout> | undefined;
  #suspectsOriginalRecoil = getInstalledRecoil() === 'original';
  #sentSummary = '';

  constructor(
    private readonly session: StageSession,
    private readonly sendReports: (reports: Report[]) => void,
    /** Called with each new link to the saved edits. */
    private readonly onLink?: (link: Link) => void,
  ) {
    session.onChange = () => this.#flush.request();
    session.runGuarded(() => this.#updateLink());
    this.#flush.request();
  }

  receive(command: Command, request: number | undefined): void {
    if (command.type === 'hello') {
      this.#sentSummary = '';
      return this.#sendReply(request, { ok: true, result: null });
    }
    this.#queue.push([command, request]);
    if (Dispatcher) return this.#runQueue();
    loadCommandDispatcher().then(
      () => this.#runQueue(),
      (error: unknown) => {
        for (const [, queued] of this.#queue.splice(0)) this.#sendFailure(queued, error);
        this.session.runGuarded(() => {
          throw error;
        });
      },
    );
  }

  close(): void {
    this.session.onChange = undefined;
    this.#queue = [];
    this.#flush.stop();
    clearTimeout(this.#linkTimer);
    this.#dispatcher?.unwatch();
  }

  #runQueue(): void {
    for (const [command, request] of this.#queue.splice(0)) {
      const sendResult = (result: unknown): void =>
        this.#sendReply(request, { ok: true, result: result ?? null } as CommandOutcome);
      try {
        this.#dispatcher ??= new Dispatcher!(this.session, () => this.#flush.request());
        const result = this.#dispatcher.runCommand(command);
        if (!this.#dispatcher.isKeystroke(command))
          this.session.runGuarded(() => this.#updateLink());
        if (result instanceof Promise)
          result.then(sendResult, (error) => this.#sendFailure(request, error));
        else sendResult(result);
      } catch (error) {
        this.#sendFailure(request, error);
      }
    }
  }

  #sendFailure(request: number | undefined, error: unknown): void {
    this.#sendReply(request, { ok: false, problem: toErrorPayload(error) });
  }

  #sendReply(request: number | undefined, outcome: CommandOutcome): void {
    if (request !== undefined) this.#replies.push({ type: 'reply', request, outcome });
    this.#flush.request();
  }

  #updateEdits(): void {
    const edits = this.session.history.getEdits();
    if (isSameMockList(edits.flat(), this.#edits.flat())) return;
    this.#edits = edits;
    this.#isLinkStale = true;
    clearTimeout(this.#linkTimer);
    this.#linkTimer = setTimeout(
      () => this.session.runGuarded(() => this.#updateLink()),
      LINK_DELAY_MS,
    );
  }

  #updateLink(): void {
    this.#updateEdits();
    clearTimeout(this.#linkTimer);
    if (!this.#isLinkStale) return;
    this.#isLinkStale = false;
    this.#link = this.session.createLink(this.#edits);
    this.onLink?.(this.#link);
    this.#flush.request();
  }

  #sendReports(): void {
    const { session } = this;
    let changes: Report[] = [];
    session.runGuarded(() => {
      this.#updateEdits();
      this.#suspectsOriginalRecoil &&= !session.inspector
        .ids()
        .some((id) => session.inspector.node(id)?.loadable);
      changes = this.#dispatcher?.collectReports() ?? [];
    });
    const reports = [...this.#collectSummary(), ...changes, ...this.#replies];
    this.#replies = [];
    if (reports.length > 0) this.sendReports(reports);
    if (this.#dispatcher?.hasMore) this.#flush.request();
  }

  #collectSummary(): Report[] {
    const { history, log, failure, stage } = this.session;
    const { undo, redo } = getUndoSteps(log.events);
    const originalNotice = this.#suspectsOriginalRecoil ? ORIGINAL_RECOIL_NOTICE : undefined;
    const notices = [history.notice, failure, originalNotice, createBlockedNotice(stage)];
    const summary: Report = {
      type: 'summary',
      edits: this.#edits.length,
      link: this.#link ?? NO_LINK,
      undo: undo?.label,
      redo: redo?.label,
      notices: notices.filter((notice) => notice !== undefined),
    };
    const json = JSON.stringify(summary);
    if (json === this.#sentSummary) return [];
    this.#sentSummary = json;
    return [summary];
  }
}
