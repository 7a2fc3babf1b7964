import React, { useId, type ReactElement } from 'react';
import { Input } from '../ui/fields';
import { ErrorMessage } from '../ui/messages';
import { formatLocalDateTime, isCompleteDate } from './local-time';
import { useTypedDraft, type FieldProps, type Submission } from './use-draft';

export function DateField({ label, value, submit }: FieldProps<string>): ReactElement {
  const submitLocal = async (text: string): Submission =>
    isCompleteDate(text)
      ? submit(new Date(text).toISOString())
      : { message: 'Enter a complete date and time.' };
  const draft = useTypedDraft({ label, value: formatLocalDateTime(value), submit: submitLocal });
  const problemId = useId();

  return (
    <>
      <Input
        type="datetime-local"
        step="any"
        // Limits the year to four digits.
        max="9999-12-31T23:59"
        style={{ height: 'var(--field-height, 28px)' }}
        title={value}
        aria-label={label}
        aria-invalid={draft.problem !== undefined}
        aria-describedby={draft.problem && problemId}
        value={draft.value}
        onChange={({ target }) => draft.change(target.value)}
        {...draft.events}
      />
      <ErrorMessage id={problemId} problem={draft.problem} />
    </>
  );
}
