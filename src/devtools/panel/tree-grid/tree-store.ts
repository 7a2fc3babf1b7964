import type {
  EditorInput,
  TreeRow,
  Operation,
  ValueTree,
  ValueField,
  Path,
  ValueLocation,
  ErrorPayload,
} from '../../protocol';
import { Observable } from '../session/observable';
import type { Session } from '../session/session';
import * as paths from './paths';
import type { TreeViewState } from './view-state';

/** A row to scroll to. Without `focus`, the row is scrolled into view but not focused. */
export interface ScrollTarget {
  index: number;
  /** `line` for the row itself, or a CSS selector within the row. */
  focus?: string;
  /** The number of following rows to scroll into view as well. */
  trailingRowCount?: number;
}

const INITIAL_ROW_COUNT = 30;

/** The state of one expanded value: its expanded paths and its visible rows. */
export class TreeStore {
  readonly tree = new Observable<ValueTree | undefined>(undefined);
  readonly problem = new Observable<ErrorPayload | undefined>(undefined);
  readonly scrollTarget = new Observable<ScrollTarget | undefined>(undefined);
  /** The path key of the current search match. */
  readonly matchKey = new Observable<string | undefined>(undefined);
  /** The nested value that is open in the code editor. */
  readonly codeEditorValue = new Observable<ValueField | undefined>(undefined);
  draggedRow: TreeRow | undefined;
  #range = { start: 0, end: INITIAL_ROW_COUNT };
  #loading: Promise<void> | undefined;
  #next: Promise<void> | undefined;
  /**
   * Maps old paths to new paths while a key rename is pending, because the rendered rows still have
   * the old key.
   */
  #renaming: Promise<(path: Path) => Path> | undefined;

  constructor(
    readonly session: Session,
    readonly location: ValueLocation,
    /** The prefix of the nested values' accessible names. */
    readonly name: string,
    readonly viewState: TreeViewState,
  ) {}

  /** Reloads the rows whenever the node changes, until the returned function is called. */
  subscribeToNode(): (() => void) | undefined {
    void this.refresh();
    return this.session.rows.getRow(this.location.id)?.subscribe(() => void this.refresh());
  }

  /** Resolves with rows that were read after this call. At most one request is in flight. */
  refresh(): Promise<void> {
    if (!this.#loading) {
      return (this.#loading = this.#loadRows().then(() => (this.#loading = undefined)));
    }
    return (this.#next ??= this.#loading.then(() => {
      this.#next = undefined;
      return this.refresh();
    }));
  }

  setVisibleRange(start: number, end: number): void {
    if (start === this.#range.start && end === this.#range.end) return;
    this.#range = { start, end };
    void this.refresh();
  }

  /** Resolves once the rows include the edit, so that the field can discard its draft. */
  async editValue(
    shown: Path,
    input: EditorInput,
    focusSessionId: number,
  ): Promise<ErrorPayload | undefined> {
    const renaming = this.#renaming;
    const path = renaming ? (await renaming)(shown) : shown;
    const problem = await this.session.tryCommand({
      type: 'edit',
      ...this.location,
      path,
      input,
      focusSessionId,
    });
    // The row report precedes the reply, so a refresh has already started.
    if (!problem) await (this.#next ?? this.#loading);
    return problem;
  }

  /** Returns the value's path after `operation`, or `undefined` if it failed. */
  async applyOperation(path: Path, operation: Operation): Promise<Path | undefined> {
    const outcome = await this.session.sendRequest({
      type: 'operate',
      ...this.location,
      path,
      operation,
    });
    this.problem.set(outcome.ok ? undefined : outcome.problem);
    await this.refresh();
    return outcome.ok ? outcome.result.path : undefined;
  }

  async renameKey(path: Path, input: EditorInput): Promise<ErrorPayload | undefined> {
    const operation = { type: 'rename', input } as const;
    const request = this.session.sendRequest({
      type: 'operate',
      ...this.location,
      path,
      operation,
    });
    this.#renaming = request.then((outcome) =>
      paths.createPathRebaser(path, outcome.ok ? outcome.result.path : path),
    );
    this.viewState.open = this.viewState.open.map(await this.#renaming);
    await this.refresh();
    this.#renaming = undefined;
    const outcome = await request;
    return outcome.ok ? undefined : outcome.problem;
  }

  setOpen(path: Path, isOpen: boolean): void {
    if (isOpen) this.open([path]);
    else this.viewState.open = this.viewState.open.filter((open) => !paths.startsWith(open, path));
    void this.refresh();
  }

  open(more: Path[]): void {
    const all = [...this.viewState.open, ...more];
    this.viewState.open = [...new Map(all.map((path) => [paths.getPathKey(path), path])).values()];
  }

  async openAll(path: Path): Promise<void> {
    const { asTree } = this.viewState;
    const outcome = await this.session.sendRequest({
      type: 'branches',
      ...this.location,
      path,
      asTree,
    });
    if (outcome.ok) this.open(outcome.result);
    await this.refresh();
  }

  async revealPath(path: Path, focus?: string, trailingRowCount?: number): Promise<void> {
    const index = (await this.#loadRows(path))?.revealed;
    if (index !== undefined) this.scrollTarget.set({ index, focus, trailingRowCount });
  }

  /** Reveals the next match of `text`. Returns whether there is one. */
  async findNextMatch(text: string): Promise<boolean> {
    const path = JSON.parse(this.matchKey.get() ?? '[]') as Path;
    const { asTree } = this.viewState;
    const outcome = await this.session.sendRequest({
      type: 'find',
      ...this.location,
      path,
      text,
      asTree,
    });
    const match = outcome.ok ? outcome.result.match : undefined;
    this.matchKey.set(match && paths.getPathKey(match.path));
    if (!match) return false;
    this.open(match.open);
    await this.revealPath(match.path);
    return true;
  }

  async #loadRows(revealPath?: Path): Promise<ValueTree | undefined> {
    const { open, asTree } = this.viewState;
    const request = { ...this.location, ...this.#range, open, asTree, reveal: revealPath };
    const outcome = await this.session.sendRequest({ type: 'outline', ...request });
    if (!outcome.ok) return void this.problem.set(outcome.problem);
    this.tree.set(reuseUnchangedRows(this.tree.get(), outcome.result));
    return outcome.result;
  }
}

/** Preserves the identity of unchanged rows, so that they do not render again. */
function reuseUnchangedRows(before: ValueTree | undefined, after: ValueTree): ValueTree {
  const known = new Map(before?.lines.map((line) => [JSON.stringify(line), line]));
  return { ...after, lines: after.lines.map((line) => known.get(JSON.stringify(line)) ?? line) };
}
