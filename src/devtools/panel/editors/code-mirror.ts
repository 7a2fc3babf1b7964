import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  indentOnInput,
  syntaxHighlighting,
} from '@codemirror/language';
import { openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, type DecorationSet } from '@codemirror/view';
import type { ErrorPayload } from '../../protocol';
import { foldByIndent } from './code-folding';
import { codeTheme } from './code-theme';
import { editorColors, literalLanguage } from './highlighting';

interface CodeOptions {
  parent: HTMLElement;
  label: string;
  /** The id of the element that describes the editor. */
  describedBy: string;
  /** Called for user input only, not for `setText`. */
  onChange: () => void;
  onClose: () => void;
}

export interface CodeEditor {
  getText(): string;
  /** Replaces the text with a minimal change, which preserves the cursor position. */
  setText(getText: string): void;
  underlineError(problem: ErrorPayload | undefined): void;
  hasFocus(): boolean;
  search(): void;
  destroy(): void;
}

const setErrorMarks = StateEffect.define<DecorationSet>();

const errorMarksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setErrorMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function createErrorMarks(problem: ErrorPayload | undefined, length: number): DecorationSet {
  if (problem?.from === undefined || length === 0) return Decoration.none;
  // An error at the end of the text, such as a missing bracket, marks the last character.
  const from = Math.min(problem.from, length - 1);
  const to = Math.min(Math.max(problem.to ?? 0, from + 1), length);
  return Decoration.set(Decoration.mark({ class: 'cm-mistake' }).range(from, to));
}

/**
 * Returns the single replacement that turns `before` into `after`, excluding their common prefix
 * and suffix.
 */
function computeTextChange(
  before: string,
  after: string,
): { from: number; to: number; insert: string } {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Opens a focused CodeMirror for a JavaScript literal. Tab leaves it, as in any other field. */
export function openCodeEditor(options: CodeOptions): CodeEditor {
  const closeEditor = (): boolean => {
    options.onClose();
    return true;
  };
  const view = new EditorView({
    parent: options.parent,
    extensions: [
      keymap.of([
        // First, so that Escape closes the search before it closes the editor.
        ...searchKeymap.map((binding) => ({ ...binding, stopPropagation: true })),
        { key: 'Escape', run: closeEditor, stopPropagation: true },
        { key: 'Mod-Enter', run: closeEditor },
        ...defaultKeymap,
        ...historyKeymap,
        ...foldKeymap,
      ]),
      history(),
      literalLanguage,
      syntaxHighlighting(editorColors),
      bracketMatching(),
      indentOnInput(),
      errorMarksField,
      codeTheme,
      lineNumbers(),
      foldGutter({ openText: '▾', closedText: '▸' }),
      foldByIndent,
      search({ top: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': options.label,
        'aria-describedby': options.describedBy,
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ transactions }) => {
        const typed = transactions.some(
          (step) => step.docChanged && !step.annotation(Transaction.remote),
        );
        if (typed) options.onChange();
      }),
    ],
  });
  view.focus();

  const getText = (): string => view.state.doc.toString();
  return {
    getText,
    setText: (next) =>
      view.dispatch({
        changes: computeTextChange(getText(), next),
        // Select an initial `null` or `undefined`, so that typing replaces it instead of producing
        // `3null`.
        ...(getText() === '' &&
          /^(null|undefined)$/.test(next) && {
            selection: { anchor: 0, head: next.length },
          }),
        annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
      }),
    underlineError: (problem) =>
      view.dispatch({
        effects: setErrorMarks.of(createErrorMarks(problem, view.state.doc.length)),
      }),
    hasFocus: () => view.hasFocus,
    search: () => void openSearchPanel(view),
    destroy: () => view.destroy(),
  };
}
