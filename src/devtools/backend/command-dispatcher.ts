import { onTypesChange } from '../../generator';
import type { NodeInfo } from '../../stage';
import type { Command, Report, SubscriptionCommand, VisibleViews } from '../protocol';
import { CommandError } from './command-error';
import { Edits } from './edits';
import { FEATURES } from './features';
import { isKeystroke } from './features/editing';
import type { CommandContext, Feature } from './features/feature';
import { RowFeed } from './rows/row-feed';
import type { StageSession } from './stage-session';

type Handler = (command: Command) => unknown;

/** The interval at which an open panel polls for family members without subscribers. */
const SUBSCRIBER_POLL_MS = 250;

/** Dispatches commands to the features, and collects their reports while the panel is open. */
export class CommandDispatcher {
  readonly isKeystroke = isKeystroke;
  readonly #edits: Edits;
  readonly #features: Feature<never>[];
  readonly #handlers: Record<string, Handler>;
  #watch: { views: VisibleViews; rows: RowFeed; isNew: boolean; stop: () => void } | undefined;
  #hasChanged = false;

  constructor(
    private readonly session: StageSession,
    private readonly requestFrame: () => void,
  ) {
    this.#edits = new Edits(session, (id) => this.#watch?.rows.getLastValue(id));
    const context: CommandContext = {
      session,
      stage: session.stage,
      inspector: session.inspector,
      edits: this.#edits,
      recordEdit: (info, action) => session.recordAction({ origin: 'edit', ...info }, action),
      requestFrame,
      getNode: (id) => this.#getNode(id),
      getRevision: (node) => this.#watch?.rows.getRevision(node) ?? 0,
    };
    this.#features = FEATURES.map((createFeature) => createFeature(context));
    this.#handlers = Object.fromEntries(
      this.#features.flatMap(({ commands }) => Object.entries<Handler>(commands)),
    );
  }

  get hasMore(): boolean {
    return this.#watch?.rows.hasMore ?? false;
  }

  /** Returns the command's result, or a promise of it. */
  runCommand(command: Command): unknown {
    if (command.type === 'watch') return this.#startWatching(command);
    if (command.type === 'unwatch') return this.unwatch();
    this.#hasChanged = true;
    return this.#handlers[command.type](command);
  }

  unwatch(): void {
    if (!this.#watch) return;
    this.#watch.stop();
    this.#watch = undefined;
    for (const feature of this.#features) feature.unwatch?.();
  }

  collectReports(): Report[] {
    if (!this.#watch) return [];
    const { views, rows, isNew } = this.#watch;
    const frame = { views, isNew, hasChanged: this.#hasChanged };
    this.#watch.isNew = this.#hasChanged = false;
    return [
      ...rows.collectReports(),
      ...this.#features.flatMap((feature) => feature.collect?.(frame) ?? []),
    ];
  }

  #startWatching(views: Extract<SubscriptionCommand, { type: 'watch' }>): void {
    if (!this.#watch) {
      const rows = new RowFeed(this.session);
      this.#watch = { views, rows, isNew: true, stop: this.#subscribeRows(rows) };
    }
    this.#watch.views = views;
    this.#watch.isNew = true;
    this.#watch.rows.showGraph(views.graph);
  }

  /** Marks rows as stale when their nodes change. Returns the function that unsubscribes. */
  #subscribeRows(rows: RowFeed): () => void {
    const updateRows = (update: () => void): void => {
      this.session.runGuarded(update);
      this.requestFrame();
    };
    const unsubscribe = this.session.inspector.subscribe({
      onNodes: (ids) => {
        this.#hasChanged = true;
        updateRows(() => rows.markStale(ids));
      },
      onBlocked: ({ name }) => updateRows(() => rows.markStale(name === undefined ? [] : [name])),
    });
    const unsubscribeTypes = onTypesChange(() => updateRows(() => rows.markAllStale()));
    const timer = setInterval(() => updateRows(() => rows.checkReaders()), SUBSCRIBER_POLL_MS);
    return () => {
      unsubscribe();
      unsubscribeTypes();
      clearInterval(timer);
    };
  }

  #getNode(id: string): NodeInfo {
    const node = this.session.inspector.node(id);
    if (!node) throw new CommandError(`This story no longer uses ${id}.`);
    this.#watch?.rows.prioritizeRow(id);
    return node;
  }
}
