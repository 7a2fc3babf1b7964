import React, { type MouseEvent, type ReactElement, type ReactNode } from 'react';
import type { CommandTarget } from '../../protocol';
import type { CommandRunner } from '../session/session-context';
import { IconButton } from '../ui/button';
import { BranchIcon, SyncIcon, RestoreIcon } from '../ui/icons';
import { color } from '../ui/palette';
import { ActionsCell } from './columns';

interface RowActionsProps extends Pick<CommandRunner, 'run'> {
  name: string;
  target: CommandTarget;
  restorable: boolean;
  refreshable: boolean;
  onGraph?: () => void;
  children?: ReactNode;
}

/** Keeps the focus in the list when the focused button is about to be removed. */
export function focusContainingRow({ currentTarget }: MouseEvent): void {
  currentTarget.closest<HTMLElement>('[role="row"]')?.focus();
}

export function RowActions(props: RowActionsProps): ReactElement {
  const { name, target, run, onGraph } = props;
  return (
    <ActionsCell role="cell">
      {props.restorable && (
        <IconButton
          label={`Restore ${name}`}
          style={{ gridArea: 'restore', color: color.accent }}
          onClick={(event) => {
            focusContainingRow(event);
            void run({ type: 'restore', target });
          }}
        >
          <RestoreIcon />
        </IconButton>
      )}
      {props.refreshable && (
        <IconButton
          label={`Refresh ${name}`}
          style={{ gridArea: 'refresh' }}
          onClick={() => void run({ type: 'refresh', target })}
        >
          <SyncIcon />
        </IconButton>
      )}
      {props.children}
      {onGraph && (
        <IconButton label={`Show ${name} in graph`} style={{ gridArea: 'graph' }} onClick={onGraph}>
          <BranchIcon />
        </IconButton>
      )}
    </ActionsCell>
  );
}
