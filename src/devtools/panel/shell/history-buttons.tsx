import styled from '@emotion/styled';
import React, { useEffect, type ReactElement } from 'react';
import { useHost } from '../host';
import { useObservable } from '../session/observable';
import { useSession, type CommandRunner } from '../session/session-context';
import { Button, IconButton } from '../ui/button';
import { RedoIcon, RestoreIcon, UndoIcon } from '../ui/icons';
import { NARROW } from '../ui/styles';

type Direction = 'undo' | 'redo';

const Group = styled.div({ display: 'flex', flex: 'none', gap: 2 });
const Label = styled.span({ [NARROW]: { display: 'none' } });

const MAX_TITLE_LENGTH = 120;

/**
 * Row fields edit the state directly and use the panel's undo. Other text fields and the code
 * editor have native undo.
 */
function hasOwnUndo(target: Element): boolean {
  if (target.closest('[contenteditable="true"]')) return true;
  const isText = target.matches('textarea, input:not([type="radio"], [type="checkbox"])');
  return isText && !target.closest('[role="row"]');
}

function getHistoryDirection({
  key,
  ctrlKey,
  metaKey,
  shiftKey,
  altKey,
}: KeyboardEvent): Direction | null {
  if (altKey || !(ctrlKey || metaKey)) return null;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return ctrlKey && key.toLowerCase() === 'y' ? 'redo' : null;
}

/**
 * The shortcuts also work while nothing has the focus, as after a button has removed its own row,
 * unless the user has since clicked or focused the host page.
 */
function useUndoKeys(): void {
  const session = useSession();
  useEffect(() => {
    let wasPanelUsedLast = true;
    const getTarget = (event: Event): Element | undefined =>
      event.composedPath().find((target) => target instanceof Element);
    const isInPanel = (target?: Element): boolean =>
      Boolean(target?.closest('[aria-label="State panel"]'));
    const trackUse = (event: Event): void => void (wasPanelUsedLast = isInPanel(getTarget(event)));

    const handleKeyDown = (event: KeyboardEvent): void => {
      const direction = getHistoryDirection(event);
      const target = getTarget(event);
      if (!direction || !target || hasOwnUndo(target)) return;
      if (!(target === document.body ? wasPanelUsedLast : isInPanel(target))) return;
      event.preventDefault();
      // The summary may be one frame behind, so the backend decides whether a step is left.
      void session.tryCommand({ type: direction });
    };

    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    document.addEventListener('keydown', handleKeyDown, options);
    document.addEventListener('pointerdown', trackUse, options);
    document.addEventListener('focusin', trackUse, options);
    return () => controller.abort();
  }, [session]);
}

export function HistoryButtons({ run }: Pick<CommandRunner, 'run'>): ReactElement {
  const session = useSession();
  const { app } = useHost();
  const { restorable } = useObservable(session.rows.totalCounts);
  const summary = useObservable(session.summary);
  useUndoKeys();

  const renderStepButton = (direction: Direction, label: string): ReactElement => (
    <IconButton
      label={label}
      title={[label, summary?.[direction]].filter(Boolean).join(': ').slice(0, MAX_TITLE_LENGTH)}
      disabled={summary?.[direction] === undefined}
      onClick={() => void run({ type: direction })}
    >
      {direction === 'undo' ? <UndoIcon /> : <RedoIcon />}
    </IconButton>
  );
  return (
    <Group>
      {renderStepButton('undo', 'Undo')}
      {renderStepButton('redo', 'Redo')}
      <Button
        variant="ghost"
        aria-label="Restore all"
        title={
          app ? 'Restore all: remove every edit' : 'Restore all: back to the story’s initial state'
        }
        disabled={!restorable && !summary?.edits}
        onClick={() => void run({ type: 'restore' })}
      >
        <RestoreIcon />
        <Label>Restore all</Label>
      </Button>
    </Group>
  );
}
