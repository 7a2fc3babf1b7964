import styled from '@emotion/styled';
import React, { Fragment, useContext, type ReactElement, type ReactNode } from 'react';
import { useHost } from '../host';
import type { Row } from '../../protocol';
import { NumberField } from '../editors/number-field';
import { useSession, type CommandRunner } from '../session/session-context';
import { LockIcon, SyncIcon, TimerIcon } from '../ui/icons';
import { formatCount, InlineMessage } from '../ui/messages';
import { color } from '../ui/palette';
import { ShowRowContext } from '../ui/selection';
import { bareButton } from '../ui/styles';
import { focusContainingRow } from './row-actions';

const Action = styled.button(bareButton, {
  marginLeft: 6,
  color: color.accent,
  textDecoration: 'underline',
});

const Delay = styled.span({
  '--field-height': '20px',
  '> span': { display: 'inline-flex' },
  input: { width: 58, margin: '-2px 0', padding: '0 5px', fontSize: 12 },
});

function Note({ icon, children }: { icon: ReactElement; children: ReactNode }): ReactElement {
  return (
    <InlineMessage style={{ color: color.muted }}>
      {icon}
      <span>{children}</span>
    </InlineMessage>
  );
}

type NotesProps = { row: Row } & Pick<CommandRunner, 'run'>;

function DelayNote({ row: { id, name, delay = 0 }, run }: NotesProps): ReactElement {
  const session = useSession();
  const submitDelay = (text: string) =>
    Number(text) > 0
      ? session.tryCommand({ type: 'slow', id, delay: Number(text) })
      : Promise.resolve({ message: 'Enter the milliseconds to wait, such as 1500.' });
  return (
    <Note icon={<TimerIcon />}>
      <Delay>
        Slow: resolves after{' '}
        <NumberField label={`Delay of ${name}`} value={String(delay)} submit={submitDelay} /> ms.
      </Delay>
      <Action type="button" onClick={() => void run({ type: 'slow', id, delay })}>
        Replay
      </Action>
      <Action
        type="button"
        onClick={(event) => {
          focusContainingRow(event);
          void run({ type: 'slow', id, delay: 0 });
        }}
      >
        End delay
      </Action>
    </Note>
  );
}

function RemountNote(): ReactElement {
  const { remountStory } = useHost();
  return (
    <Note icon={<SyncIcon />}>
      Callers outside Recoil keep the previous result.
      {remountStory && (
        <Action type="button" onClick={remountStory}>
          Remount story
        </Action>
      )}
    </Note>
  );
}

function FrozenNote({ reads, readIds, more }: NonNullable<Row['frozen']>): ReactElement {
  const showRow = useContext(ShowRowContext);
  const links = reads.map((name, index) => (
    <Fragment key={name}>
      {index > 0 && ', '}
      <Action
        type="button"
        title="Edit this input instead"
        style={{ margin: 0 }}
        onClick={() => showRow(readIds[index])}
      >
        {name}
      </Action>
    </Fragment>
  ));
  return (
    <Note icon={<LockIcon />}>
      Frozen by your edit: it no longer follows {links.length > 0 ? links : 'its dependencies'}
      {more > 0 && ` and ${formatCount(more, 'other')}`}. Restore it to resume.
    </Note>
  );
}

/** Describes the side effects of an edit: a frozen selector, a delay or stale callers. */
export function Notes({ row, run }: NotesProps): ReactElement {
  const { frozen, delay, method, edited } = row;
  return (
    <>
      {frozen && <FrozenNote {...frozen} />}
      {delay !== undefined && <DelayNote row={row} run={run} />}
      {method && edited && <RemountNote />}
    </>
  );
}
