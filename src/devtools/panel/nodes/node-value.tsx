import styled from '@emotion/styled';
import React, { useEffect, useRef, type ReactElement } from 'react';
import type { Editable, NodeState, Row } from '../../protocol';
import { ErrorEditor } from '../editors/error-editor';
import { ExpandButton } from '../editors/expand-button';
import { PresenceSwitch } from '../editors/presence-switch';
import { SimpleEditor } from '../editors/simple-editor';
import { ValuePreview } from '../editors/value-preview';
import { useSession, type CommandRunner } from '../session/session-context';
import { TreeToolbar } from '../tree-grid/tree-toolbar';
import type { Expansion } from '../tree-grid/use-expansion';
import { Button, IconButton } from '../ui/button';
import { MarkupIcon } from '../ui/icons';
import { formatCount, Muted } from '../ui/messages';
import { ellipsis, NARROW } from '../ui/styles';
import { focusContainingRow } from './row-actions';

interface NodeValueProps extends Pick<CommandRunner, 'run'> {
  row: Row;
  expansion: Expansion;
  /** Whether the value is open in the code editor. */
  asCode: boolean;
  onCode: () => void;
  onSwitch: (state: NodeState) => unknown;
}

const Inline = styled.div({
  position: 'relative',
  display: 'flex',
  alignItems: 'flex-start',
  gap: 4,
  [NARROW]: {
    order: 2,
    flex: '1 1 150px',
    minWidth: 0,
    '&[data-editors="wide"]': { flexBasis: '100%', marginTop: 5 },
    '&[data-editors="open"]': { display: 'contents', '> *': { order: 2 } },
  },
});

const Pending = styled.div({
  display: 'flex',
  flex: 1,
  alignItems: 'center',
  gap: 6,
  minWidth: 0,
  minHeight: 28,
  '> span': ellipsis,
});

function Loading({ row, onSwitch }: Pick<NodeValueProps, 'row' | 'onSwitch'>): ReactElement {
  const renderSettleButton = (verb: string, state: NodeState): ReactElement => (
    <Button
      aria-label={`${verb} ${row.name}`}
      onClick={(event) => {
        focusContainingRow(event);
        onSwitch(state);
      }}
    >
      {verb}
    </Button>
  );
  if (!row.held) {
    return (
      <Pending>
        <Muted>{row.source === 'computed' ? 'Waiting for its dependencies…' : 'Pending…'}</Muted>
      </Pending>
    );
  }
  return (
    <Pending>
      {renderSettleButton('Resolve', 'value')}
      {renderSettleButton('Reject', 'error')}
    </Pending>
  );
}

function describeContents({ kind, size }: NonNullable<Editable['contents']>): string {
  if (kind === 'map') return formatCount(size, 'entry', 'entries');
  return formatCount(size, kind === 'object' ? 'field' : 'item');
}

/** Renders the editor for the row's state and value type. */
export function NodeValue(props: NodeValueProps): ReactElement {
  const { row, expansion, asCode, onCode, run } = props;
  const { id, name, state, editor, error, contents } = row;
  const session = useSession();
  const frame = useRef<HTMLDivElement>(null);
  const wasCode = useRef(false);
  useEffect(() => {
    const hasLostFocus = wasCode.current && !asCode && document.activeElement === document.body;
    wasCode.current = asCode;
    const editors =
      '[aria-label^="Value of"], [aria-label^="Error message"], [aria-label^="Resolve"]';
    if (hasLostFocus) frame.current?.querySelector<HTMLElement>(editors)?.focus();
  }, [asCode]);

  const simple = editor?.type === 'structure' ? undefined : editor;
  const hasPreview =
    !simple && !row.isFake && !expansion.store && (state === 'value' || state === 'unread');
  const isWide = error !== undefined || simple?.type === 'date';
  const renderExpandButton = (targetName: string, text: string): ReactElement => (
    <ExpandButton name={targetName} isExpanded={!!expansion.store} onToggle={expansion.toggle}>
      {text}
    </ExpandButton>
  );

  return (
    <Inline ref={frame} data-editors={isWide ? 'wide' : expansion.store ? 'open' : ''}>
      {contents && renderExpandButton(name, describeContents(contents))}
      {asCode ? (
        <Pending>
          <Muted>{row.preview}</Muted>
        </Pending>
      ) : (
        <>
          {state === 'loading' && <Loading row={row} onSwitch={props.onSwitch} />}
          {error && <ErrorEditor row={row} error={error} />}
          {error?.fields !== undefined && renderExpandButton(`error of ${name}`, 'Fields')}
          {contents && expansion.store && (
            <TreeToolbar store={expansion.store} canAdd={contents.canAdd} />
          )}
          {simple && (
            <SimpleEditor
              key={simple.type}
              label={`Value of ${name}`}
              editor={simple}
              placeholder={row.empty}
              clear={
                row.empty && (() => run({ type: 'operate', id, operation: { type: 'clear' } }))
              }
              onInput={(input, focusSessionId) =>
                session.tryCommand({ type: 'edit', id, input, focusSessionId })
              }
            />
          )}
          {row.isFake && state === 'value' && (
            <Pending>
              <Muted>A fake, whose methods have rows of their own</Muted>
            </Pending>
          )}
          {hasPreview && <ValuePreview row={row} onOpen={onCode} />}
          {row.isOptional && (
            <PresenceSwitch
              name={name}
              empty={row.empty}
              operate={(operation) => run({ type: 'operate', id, operation })}
            />
          )}
          {!hasPreview && (
            <IconButton
              label={contents ? `Value of ${name}` : `Edit ${name} as code`}
              title="Edit as code"
              onClick={onCode}
            >
              <MarkupIcon />
            </IconButton>
          )}
        </>
      )}
    </Inline>
  );
}
