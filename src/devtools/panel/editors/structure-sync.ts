import type { ValueLocation, ErrorPayload } from '../../protocol';
import { Observable } from '../session/observable';
import type { Session } from '../session/session';
import { createFocusSessionId } from './use-focus-session-id';

/** Input is submitted after this pause, so that incomplete literals are not applied. */
const DEBOUNCE_MS = 150;

/** Throttles reads of a value that the app changes on every frame. */
const MIN_READ_INTERVAL_MS = 100;

interface TextEditor {
  getText(): string;
  setText(text: string): void;
  hasFocus(): boolean;
}

/**
 * Synchronizes the code editor with a node. Input is submitted to the backend. External changes
 * replace the text unless the editor has the focus or holds input that the backend has not
 * accepted.
 */
export class StructureSync {
  readonly problem = new Observable<ErrorPayload | undefined>(undefined);
  /** The number of `kept(…)` placeholders in the text; `undefined` until the text is loaded. */
  readonly kept = new Observable<number | undefined>(undefined);
  /** The node has no value to show. */
  readonly isBlank = new Observable(false);
  #editor: TextEditor | undefined;
  #focusSessionId = createFocusSessionId();
  /** Forces a read even while the editor has the focus. */
  #isOutdated = true;
  #basis: number | undefined;
  /** The row revision that the editor's text represents. */
  #revision: number | undefined;
  /** The editor holds input that the backend has not accepted. */
  #isDirty = false;
  #inputCount = 0;
  #isReading = false;
  #debounceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly session: Session,
    private readonly location: ValueLocation,
  ) {}

  /**
   * Synchronizes `editor` until the returned function is called, which submits any pending input.
   */
  attach(editor: TextEditor): () => void {
    this.#editor = editor;
    const unsubscribe = this.session.rows
      .getRow(this.location.id)
      ?.subscribe(() => void this.#syncFromNode());
    const unsubscribeFromReverts = this.session.revertCount.subscribe(() => this.reload());
    void this.#syncFromNode();
    return () => {
      unsubscribe?.();
      unsubscribeFromReverts();
      this.#flushInput();
      this.#editor = undefined;
    };
  }

  handleInput(): void {
    this.#isDirty = true;
    this.#inputCount++;
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = setTimeout(() => this.#flushInput(), DEBOUNCE_MS);
  }

  /** Discards the input and reads the node's value again. */
  reload(): void {
    this.#isDirty = false;
    this.#isOutdated = true;
    void this.#syncFromNode();
  }

  handleBlur(): void {
    this.#flushInput();
    this.#focusSessionId = createFocusSessionId();
    void this.#syncFromNode();
  }

  /** Submits debounced input immediately. */
  #flushInput(): void {
    if (this.#debounceTimer === undefined || !this.#editor) return;
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = undefined;
    void this.#submitText(this.#editor.getText());
  }

  get #latestRevision(): number | undefined {
    return this.session.rows.getRow(this.location.id)?.get().revision;
  }

  async #submitText(text: string): Promise<void> {
    const inputCount = this.#inputCount;
    const input = { type: 'structure', text, basis: this.#basis } as const;
    const problem = await this.session.tryCommand({
      type: 'edit',
      ...this.location,
      input,
      focusSessionId: this.#focusSessionId,
    });
    if (inputCount !== this.#inputCount) return;
    this.problem.set(problem);
    if (problem) return;
    // Do not read the text back: that would reformat it while the user types.
    this.#revision = this.#latestRevision;
    this.#isDirty = false;
    this.isBlank.set(false);
  }

  get #needsReading(): boolean {
    if (!this.#editor || this.#isDirty) return false;
    const hasChanged = this.#revision !== this.#latestRevision;
    return this.#isOutdated || (hasChanged && !this.#editor.hasFocus());
  }

  async #syncFromNode(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    while (this.#needsReading) {
      this.#isOutdated = false;
      await this.#readText();
      await new Promise((resolve) => setTimeout(resolve, MIN_READ_INTERVAL_MS));
    }
    this.#isReading = false;
  }

  async #readText(): Promise<void> {
    const inputCount = this.#inputCount;
    const outcome = await this.session.sendRequest({ type: 'read', ...this.location });
    if (inputCount !== this.#inputCount) return;
    this.#revision = outcome.ok ? outcome.result.revision : this.#latestRevision;
    this.problem.set(outcome.ok ? undefined : outcome.problem);
    if (!outcome.ok) return;
    this.#basis = outcome.result.basis;
    this.#editor?.setText(outcome.result.text);
    this.isBlank.set(outcome.result.text === '');
    this.kept.set(outcome.result.kept);
  }
}
