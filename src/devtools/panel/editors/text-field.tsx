import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { Textarea } from '../ui/fields';
import { ErrorMessage } from '../ui/messages';
import { color } from '../ui/palette';
import { ellipsis } from '../ui/styles';
import { TextPicker } from './text-picker';
import { isSubmitKey, useTypedDraft, type FieldProps } from './use-draft';

const MAX_LINES = 6;

const Labelled = styled.div({
  display: 'flex',
  gap: 4,
  textarea: { fieldSizing: 'content', maxHeight: MAX_LINES * 18 + 10 },
});

const Prefix = styled.span(ellipsis, {
  flex: 'none',
  maxWidth: '35%',
  marginRight: 4,
  color: color.error,
  fontSize: 12,
  fontWeight: 700,
  lineHeight: '28px',
});

interface TextFieldProps extends FieldProps<string> {
  prefix?: string;
}

/**
 * A textarea even for one line, because an input would strip the line breaks of a string. Enter
 * confirms, as in an input, and Shift+Enter breaks the line.
 */
export function TextField(props: TextFieldProps): ReactElement {
  const draft = useTypedDraft(props);

  return (
    <>
      <Labelled>
        {props.prefix && <Prefix title={props.prefix}>{props.prefix}</Prefix>}
        <Textarea
          aria-label={props.label}
          aria-invalid={draft.problem !== undefined}
          placeholder={props.placeholder ?? 'Empty string'}
          spellCheck={false}
          rows={draft.value.split('\n', MAX_LINES).length}
          value={draft.value}
          onChange={({ target }) => draft.change(target.value)}
          onKeyDown={(event) => isSubmitKey(event) && event.preventDefault()}
          {...draft.events}
        />
        <TextPicker picker={props.picker} label={props.label} draft={draft} />
      </Labelled>
      <ErrorMessage problem={draft.problem} />
    </>
  );
}
