import type { Loadable } from '../../..';
import type { NodeInfo } from '../../../stage';
import type { Report, Row } from '../../protocol';
import { MemberLabels } from './member-labels';
import { getMockOrigin, isEditMock } from '../history/override';
import type { StageSession } from '../stage-session';
import { SubscriberPoller } from './subscriber-poller';
import { createRow } from './create-row';

/** Limits how long one frame blocks the page. */
const ROWS_PER_FRAME = 400;

interface SentRow {
  json: string;
  contents: unknown;
  revision: number;
  lastValue: Loadable<unknown> | undefined;
}

/** Reports the rows and edges that changed since the last report. */
export class RowFeed {
  readonly #sent = new Map<string, SentRow>();
  readonly #stale = new Set<string>();
  /** Rows affected by a command. They are sent first, because the reply must follow them. */
  readonly #urgent = new Set<string>();
  readonly #labels = new MemberLabels();
  readonly #readers: SubscriberPoller;
  /** `undefined` unless the graph is shown. */
  #sentEdges: Map<string, string> | undefined;
  #resetRows = true;
  #resetEdges = false;
  /** Whether the last report had `more: true`. */
  #partial = false;

  constructor(private readonly session: StageSession) {
    this.#readers = new SubscriberPoller(session.inspector);
    this.markAllStale();
  }

  get hasMore(): boolean {
    return this.#stale.size > 0;
  }

  markStale(ids: Iterable<string>): void {
    for (const id of ids) this.#stale.add(id);
  }

  markAllStale(): void {
    this.markStale(this.session.inspector.ids());
  }

  checkReaders(): void {
    this.markStale(this.#readers.findChanged());
  }

  prioritizeRow(id: string): void {
    this.#urgent.add(id);
  }

  showGraph(shown: boolean): void {
    this.#sentEdges = shown ? new Map() : undefined;
    this.#resetEdges = shown;
    if (shown) this.markAllStale();
  }

  getRevision({ id, loadable }: NodeInfo): number {
    const sent = this.#sent.get(id);
    if (!sent) return 0;
    return sent.revision + (Object.is(sent.contents, loadable?.contents) ? 0 : 1);
  }

  /** Returns the last value that the row has shown. */
  getLastValue(id: string): Loadable<unknown> | undefined {
    return this.#sent.get(id)?.lastValue;
  }

  collectReports(): Report[] {
    const getMocks = (name = ''): readonly unknown[] =>
      this.session.log.overrides.get(name)?.mocks ?? [];
    const changed: Row[] = [];
    const removed: string[] = [];
    const edges: [string, string[]][] = [];

    for (const [id, report] of this.#takeReports()) {
      // The row of a family entry is replaced by the rows of its members once one is read.
      if (!report || (report.kind === 'family' && !report.unused)) {
        if (this.#sent.delete(id)) removed.push(id);
        this.#sentEdges?.delete(id);
        this.#readers.untrackNode(id);

        continue;
      }

      this.#readers.trackNode(report);
      const revision = this.getRevision(report);
      const metadata = {
        revision,
        label: this.#labels.getLabel(report.name),
        edited: [...getMocks(report.name), ...getMocks(report.family)].some(isEditMock),
        isWriteMock: getMockOrigin(getMocks(report.name).at(-1)) === 'write',
      };
      const row = createRow(report, metadata, this.session);
      const json = JSON.stringify(row);
      if (json !== this.#sent.get(id)?.json) changed.push(row);
      const { loadable } = report;
      const lastValue = loadable?.state === 'hasValue' ? loadable : this.getLastValue(id);
      this.#sent.set(id, { json, contents: loadable?.contents, revision, lastValue });
      if (this.#edgesChanged(report)) edges.push([id, [...report.dependencies]]);
    }

    const reports: Report[] = [];
    const wasPartial = this.#partial;
    this.#partial = this.hasMore;
    if (this.#resetRows || wasPartial || changed.length > 0 || removed.length > 0) {
      reports.push({ type: 'rows', reset: this.#resetRows, changed, removed, more: this.hasMore });
    }
    if (this.#resetEdges || edges.length > 0) {
      reports.push({ type: 'edges', reset: this.#resetEdges, changed: edges });
    }
    this.#resetRows = this.#resetEdges = false;
    return reports;
  }

  /** Returns the nodes to send in this frame, and updates their labels. */
  #takeReports(): Map<string, NodeInfo | undefined> {
    const reports = new Map(
      [...this.#takeIds()].map((id) => [id, this.session.inspector.node(id)]),
    );
    const namesByFamily = new Map<string, string[]>();
    for (const report of reports.values()) {
      if (report?.family === undefined) continue;
      if (!namesByFamily.get(report.family)?.push(report.name))
        namesByFamily.set(report.family, [report.name]);
    }
    for (const [family, names] of namesByFamily) {
      // The row of a family's entry depends on its members too.
      const affected = [...this.#labels.addMembers(family, names), family];
      this.markStale(affected.filter((id) => this.#sent.has(id) && !reports.has(id)));
    }
    return reports;
  }

  #takeIds(): Set<string> {
    const ids = new Set(this.#urgent);
    this.#urgent.clear();
    for (const id of this.#stale) {
      if (ids.size >= ROWS_PER_FRAME) break;
      ids.add(id);
    }
    for (const id of ids) this.#stale.delete(id);
    return ids;
  }

  #edgesChanged(report: NodeInfo): boolean {
    if (!this.#sentEdges) return false;
    const json = JSON.stringify(report.dependencies);
    if (json === (this.#sentEdges.get(report.id) ?? '[]')) return false;
    this.#sentEdges.set(report.id, json);
    return true;
  }
}
