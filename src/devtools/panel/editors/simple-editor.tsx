import React, { type ReactElement } from 'react';
import type { Editor, EditorInput } from '../../protocol';
import { ChoiceField } from './choice-field';
import { DateField } from './date-field';
import { isCompleteDate } from './local-time';
import { NumberField } from './number-field';
import { TextField } from './text-field';
import { ToggleField } from './toggle-field';
import type { Submission } from './use-draft';
import { useFocusSessionId } from './use-focus-session-id';

export interface SimpleEditorProps {
  label: string;
  editor: Exclude<Editor, { type: 'structure' }>;
  placeholder?: string;
  clear?: () => unknown;
  onInput: (input: EditorInput, sessionId: number) => Submission;
}

/**
 * Edits a string, number, boolean, date or union member, and applies each valid input immediately.
 */
export function SimpleEditor({ editor, onInput, ...common }: SimpleEditorProps): ReactElement {
  const { getSessionId, onFocus } = useFocusSessionId();
  const submitInput = (input: EditorInput): Submission => onInput(input, getSessionId());

  // An incomplete date string crashes most code that formats it.
  const submitText = async (text: string): Submission =>
    editor.type === 'text' && isCompleteDate(editor.text) && !isCompleteDate(text)
      ? {
          message: `Enter a complete date, such as ${editor.text}. For other text, edit it as code.`,
        }
      : submitInput({ type: 'text', text });

  function renderField(): ReactElement {
    switch (editor.type) {
      case 'text':
        return (
          <TextField {...common} picker={editor.picker} value={editor.text} submit={submitText} />
        );
      case 'temporal':
        return (
          <TextField
            {...common}
            picker={editor.picker}
            value={editor.text}
            submit={(text) => submitInput({ type: 'temporal', text })}
          />
        );
      case 'number':
        return (
          <NumberField
            {...common}
            picker={editor.picker}
            value={editor.text}
            submit={(text) => submitInput({ type: 'number', isBigint: editor.isBigint, text })}
          />
        );
      case 'toggle':
        return (
          <ToggleField
            {...common}
            value={editor.on}
            submit={(on) => submitInput({ ...editor, on })}
          />
        );
      case 'date':
        return (
          <DateField
            {...common}
            value={editor.iso}
            submit={(iso) => submitInput({ ...editor, iso })}
          />
        );
      case 'choice':
        return (
          <ChoiceField
            {...common}
            options={editor.options}
            value={editor.text}
            submit={(text) => submitInput({ type: 'choice', text })}
          />
        );
    }
  }

  return (
    <div data-field style={{ flex: 1, minWidth: 0 }} onFocus={onFocus}>
      {renderField()}
    </div>
  );
}
