import React, { useState, type ReactElement } from 'react';
import type { Editor, TreeRow, ErrorPayload } from '../../protocol';
import { SimpleEditor } from '../editors/simple-editor';
import { isSubmitKey } from '../editors/use-draft';
import { Input } from '../ui/fields';
import { ErrorMessage } from '../ui/messages';
import type { TreeStore } from './tree-store';

interface KeyFieldProps {
  store: TreeStore;
  row: TreeRow;
  editor: Exclude<Editor, { type: 'structure' }>;
}

/**
 * Edits a property name or a `Map` key. Text is submitted on Enter or blur, because an incomplete
 * key would create a different entry or collide with a sibling.
 */
export function KeyField({ store, row, editor }: KeyFieldProps): ReactElement {
  const label = `Key of ${store.name}${row.part.text}`;
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<ErrorPayload>();
  if (editor.type !== 'text' && editor.type !== 'number') {
    return (
      <SimpleEditor
        label={label}
        editor={editor}
        onInput={(input) => store.renameKey(row.part.path, input)}
      />
    );
  }

  const discardDraft = (): void => {
    setTyped(undefined);
    setProblem(undefined);
  };
  const submitDraft = async (): Promise<void> => {
    if (typed === undefined || typed === editor.text) return discardDraft();
    const error = await store.renameKey(row.part.path, { ...editor, text: typed });
    if (error) setProblem(error);
    else discardDraft();
  };

  return (
    <div data-field style={{ flex: 1, minWidth: 0 }}>
      <Input
        aria-label={label}
        aria-invalid={problem !== undefined}
        placeholder="Empty key"
        autoComplete="off"
        spellCheck={false}
        style={{ fontWeight: 700, textOverflow: 'ellipsis' }}
        value={typed ?? editor.text}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => void submitDraft()}
        onKeyDown={(event) => {
          if (event.key === 'Escape') {
            // Keep the focus: a blur would submit the draft.
            if (typed !== undefined) event.stopPropagation();
            discardDraft();
          } else if (isSubmitKey(event)) {
            // Otherwise the same key press inserts a line break in the next field.
            event.preventDefault();
            store.scrollTarget.set({
              index: row.index,
              focus: '[data-column] :is(input, textarea)',
            });
          }
        }}
      />
      <ErrorMessage problem={problem} />
    </div>
  );
}
