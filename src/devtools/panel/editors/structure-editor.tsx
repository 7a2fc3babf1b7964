import styled from '@emotion/styled';
import React, { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import type { ValueLocation } from '../../protocol';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import { EXPANDED_HEIGHT, scrollRowIntoView } from '../ui/available-height';
import { Button } from '../ui/button';
import { fieldStyle } from '../ui/fields';
import { SearchIcon } from '../ui/icons';
import { Muted, ErrorMessage } from '../ui/messages';
import { SmallButton } from '../ui/small-button';
import { openCodeEditor, type CodeEditor } from './code-mirror';
import { StructureSync } from './structure-sync';
import { ValueSuggestions } from './value-suggestions';

/**
 * Grows with the text up to `EXPANDED_HEIGHT`. Dragging the resize handle sets an inline height.
 */
const Frame = styled.div(fieldStyle, {
  display: 'flex',
  flexDirection: 'column',
  padding: 0,
  overflow: 'hidden',
  resize: 'vertical',
  '&:not([style*="height"])': { maxHeight: `calc(${EXPANDED_HEIGHT} - 32px)` },
});

const Footer = styled.div({
  display: 'flex',
  alignItems: 'flex-start',
  gap: 4,
  marginTop: 4,
  '> div': { flex: 1, minWidth: 0 },
});

const Hint = styled(Muted)({ display: 'block', marginTop: 5, lineHeight: '16px' });

interface StructureEditorProps {
  location: ValueLocation;
  /** The node's name, followed by the path of the nested value. */
  name: string;
  onClose: () => void;
}

/** Edits any value as a JavaScript literal, and applies the text whenever it is valid. */
export function StructureEditor(props: StructureEditorProps): ReactElement {
  const { location, name } = props;
  const session = useSession();
  const [sync] = useState(() => new StructureSync(session, location));
  const problem = useObservable(sync.problem);
  const placeholderCount = useObservable(sync.kept);
  const isBlank = useObservable(sync.isBlank);
  const frame = useRef<HTMLDivElement>(null);
  const code = useRef<CodeEditor>(undefined);
  const footerId = useId();

  const onClose = useRef(props.onClose);
  useEffect(() => {
    onClose.current = props.onClose;
  });

  useEffect(() => {
    if (!frame.current) return;
    const editor = openCodeEditor({
      parent: frame.current,
      label: `Value of ${name}`,
      describedBy: footerId,
      onChange: () => sync.handleInput(),
      onClose: () => onClose.current(),
    });
    code.current = editor;
    const unsubscribe = sync.problem.subscribe(() => editor.underlineError(sync.problem.get()));
    const detach = sync.attach(editor);
    return () => {
      unsubscribe();
      detach();
      editor.destroy();
    };
  }, [sync, name, footerId]);

  const hasText = placeholderCount !== undefined;
  useEffect(() => (hasText ? scrollRowIntoView(frame.current) : undefined), [hasText]);

  return (
    <>
      {isBlank && <ValueSuggestions id={location.id} name={name} onApplied={props.onClose} />}
      <Frame ref={frame} data-invalid={problem !== undefined} onBlur={() => sync.handleBlur()} />
      <Footer>
        <div id={footerId}>
          <ErrorMessage problem={problem} />
          {!problem && (
            <Hint>
              {placeholderCount
                ? 'Applies as you type. Each kept(…) is a placeholder for a value that cannot be serialized and is preserved.'
                : 'A JavaScript literal. Applies as you type.'}
            </Hint>
          )}
        </div>
        <SmallButton label={`Search the code of ${name}`} onClick={() => code.current?.search()}>
          <SearchIcon />
        </SmallButton>
        <Button aria-label={`Close editor of ${name}`} onClick={props.onClose}>
          Close
        </Button>
      </Footer>
    </>
  );
}
