import type { CSSObject } from '@emotion/react';
import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { ValueField } from '../../protocol';
import { PresenceSwitch } from '../editors/presence-switch';
import { SimpleEditor } from '../editors/simple-editor';
import { useObservable } from '../session/observable';
import { AlertIcon } from '../ui/icons';
import { color } from '../ui/palette';
import { bareButton, code, ellipsis } from '../ui/styles';
import { openCell } from './item-commands';
import { Cell } from './layout';
import { getPathKey } from './paths';
import type { TreeStore } from './tree-store';

const preview: CSSObject = {
  ...code,
  ...ellipsis,
  flex: 1,
  padding: '0 7px',
  borderRadius: 4,
  color: color.muted,
  lineHeight: 'var(--field-height)',
};

const Opener = styled.button(bareButton, preview, { '&:hover': { color: color.accent } });
const Summary = styled.span(preview, { cursor: 'pointer' });

const ValidationIcon = styled.span({
  display: 'flex',
  flex: 'none',
  padding: '0 4px',
  color: color.loading,
});

interface ValueCellProps {
  store: TreeStore;
  part: ValueField;
  /** The cell's index in its row. */
  column: number;
  flex: string;
  /** Expands or collapses a structure that has its own row. */
  onToggle?: () => void;
}

/** A nested value's editor, presence switch and validation warning. */
export function ValueCell({ store, part, column, flex, onToggle }: ValueCellProps): ReactElement {
  const { path, editor, empty, contents, expected } = part;
  const name = store.name + part.text;
  const isFound = useObservable(store.matchKey) === getPathKey(path);
  const isInCode = useObservable(store.codeEditorValue)?.text === part.text;

  function renderEditor(): ReactElement {
    if (isInCode) return <Summary>In the code editor</Summary>;
    if (editor.type !== 'structure') {
      return (
        <SimpleEditor
          key={editor.type}
          label={`Value of ${name}`}
          editor={editor}
          placeholder={empty}
          clear={empty && (() => store.applyOperation(path, { type: 'clear' }))}
          onInput={(input, focusSessionId) => store.editValue(path, input, focusSessionId)}
        />
      );
    }
    if (contents && onToggle) return <Summary onClick={onToggle}>{part.preview}</Summary>;
    return (
      <Opener
        type="button"
        data-opener
        aria-label={contents ? `Expand ${name}` : `Value of ${name}`}
        aria-description={empty ?? part.preview}
        aria-expanded={false}
        title={part.preview}
        onClick={() => (contents ? void openCell(store, part) : store.codeEditorValue.set(part))}
      >
        {empty ?? part.preview}
      </Opener>
    );
  }

  return (
    <Cell role="gridcell" data-column={column} data-found={isFound || undefined} style={{ flex }}>
      {renderEditor()}
      {expected && (
        <ValidationIcon
          role="img"
          aria-label={`Expected ${expected}`}
          title={`Expected ${expected}`}
        >
          <AlertIcon size={12} />
        </ValidationIcon>
      )}
      {part.isOptional && (
        <PresenceSwitch
          name={name}
          empty={empty}
          operate={(operation) => store.applyOperation(path, operation)}
        />
      )}
    </Cell>
  );
}
