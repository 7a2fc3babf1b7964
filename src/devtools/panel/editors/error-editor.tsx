import React, { type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { useSession } from '../session/session-context';
import { NumberField } from './number-field';
import { TextField } from './text-field';
import { useFocusSessionId } from './use-focus-session-id';

/** Edits an error's `message` and `status`. */
export function ErrorEditor(props: { row: Row; error: NonNullable<Row['error']> }): ReactElement {
  const session = useSession();
  const { getSessionId, onFocus } = useFocusSessionId();
  const { id, name } = props.row;
  const { error } = props;

  const setStatus = (text: string) => {
    const location = { id, of: 'error', path: ['status'] } as const;
    const type = /^\d+$/.test(text) ? 'number' : 'text';
    return text === ''
      ? session.tryCommand({ type: 'operate', ...location, operation: { type: 'clear' } })
      : session.tryCommand({
          type: 'edit',
          ...location,
          input: { type, text },
          focusSessionId: getSessionId(),
        });
  };

  return (
    <>
      <div style={{ flex: 1, minWidth: 0 }} onFocus={onFocus}>
        <TextField
          label={`Error message of ${name}`}
          prefix={error.name === 'Error' ? undefined : error.name}
          value={error.message}
          submit={(message) =>
            session.tryCommand({
              type: 'switch',
              target: { id },
              state: 'error',
              message,
              focusSessionId: getSessionId(),
            })
          }
        />
      </div>
      {error.fields !== undefined && (
        <div style={{ flex: 'none', width: 60 }} onFocus={onFocus}>
          <NumberField
            label={`Error status of ${name}`}
            placeholder="status"
            acceptsText
            value={error.status ?? ''}
            submit={setStatus}
          />
        </div>
      )}
    </>
  );
}
