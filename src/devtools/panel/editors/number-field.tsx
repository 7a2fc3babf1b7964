import styled from '@emotion/styled';
import React, { useId, type KeyboardEvent, type ReactElement } from 'react';
import { Input } from '../ui/fields';
import { ErrorMessage } from '../ui/messages';
import { normalizeNumber } from './parse-number';
import { TextPicker } from './text-picker';
import { useTypedDraft, type FieldProps, type Submission } from './use-draft';

const FieldRow = styled.span({ display: 'flex', gap: 4 });

const STEPS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

function addStep(text: string, step: number): string {
  // A whole number may be a bigint, with more digits than a number keeps.
  if (/^-?\d+$/.test(text)) return String(BigInt(text) + BigInt(step));
  // Rounding keeps 1.1 - 1 from showing as 0.10000000000000009.
  return String(Number((Number(text) + step).toPrecision(15)));
}

interface NumberFieldProps extends FieldProps<string> {
  /** Submits text that is not a number unchanged, instead of rejecting it. */
  acceptsText?: boolean;
}

/** A text input, because a number input can hold neither NaN nor Infinity, and hides mistakes. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const submit = async (text: string): Submission => {
    const normalized = normalizeNumber(text, navigator.language);
    if (typeof normalized === 'string') return props.submit(normalized);
    return props.acceptsText ? props.submit(text) : normalized;
  };
  const draft = useTypedDraft({ ...props, submit });
  const problemId = useId();
  // A blank field steps from 0.
  const normalized = normalizeNumber(draft.value || '0', navigator.language);
  const number = Number(normalized);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey || !Number.isFinite(number)) return;
    event.preventDefault();
    draft.commit(addStep(String(normalized), step * (event.shiftKey ? 10 : 1)));
  };

  return (
    <>
      <FieldRow>
        <Input
          role="spinbutton"
          aria-label={props.label}
          aria-valuenow={Number.isFinite(number) ? number : undefined}
          aria-invalid={draft.problem !== undefined}
          aria-describedby={draft.problem && problemId}
          autoComplete="off"
          spellCheck={false}
          placeholder={props.placeholder}
          value={draft.value}
          onChange={({ target }) => draft.change(target.value)}
          onKeyDown={onKeyDown}
          {...draft.events}
        />
        <TextPicker picker={props.picker} label={props.label} draft={draft} />
      </FieldRow>
      <ErrorMessage id={problemId} problem={draft.problem} />
    </>
  );
}
