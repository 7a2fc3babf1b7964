import styled from '@emotion/styled';
import React, { useState, type ReactElement, type ReactNode } from 'react';
import type { Link, Notice } from '../../protocol';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import { copyText } from '../share/browser-io';
import { downloadFixture } from '../share/exporting';
import { FeedbackMessage, useFeedback } from '../share/feedback';
import { Button, IconButton } from '../ui/button';
import { AlertIcon, CloseIcon, CopyIcon, DownloadIcon } from '../ui/icons';
import { stripPackagePrefix } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { code, GUTTER } from '../ui/styles';

const Strip = styled.div({
  display: 'flex',
  flex: 'none',
  alignItems: 'flex-start',
  gap: 8,
  padding: `5px 10px 5px ${GUTTER}px`,
  borderBottom: `1px solid ${color.border}`,
  background: createTint('#ffae00', 11),
  '> svg': { flex: 'none', marginTop: 7, color: color.loading },
});

const Text = styled.div({
  flex: 1,
  minWidth: 0,
  padding: '5px 0',
  overflowWrap: 'anywhere',
  code: { ...code, display: 'block', marginTop: 4, userSelect: 'all' },
});

interface BannerProps {
  role: 'alert' | 'status';
  actions: ReactNode;
  children: ReactNode;
}

function Banner({ role, actions, children }: BannerProps): ReactElement {
  return (
    <Strip role={role}>
      <AlertIcon />
      <Text>{children}</Text>
      {actions}
    </Strip>
  );
}

export function DismissibleNotice(
  props: Pick<Notice, 'message' | 'fix'> & { onDismiss: () => void },
): ReactElement {
  const { message, fix, onDismiss } = props;
  const [feedback, runAction] = useFeedback();
  const createCopyAction = (text: string) => async () => {
    await copyText(text);
    return 'Copied.';
  };
  const actions = (
    <>
      {fix && (
        <IconButton label="Copy the fix" onClick={() => runAction(createCopyAction(fix))}>
          <CopyIcon />
        </IconButton>
      )}
      <IconButton label="Dismiss notice" onClick={onDismiss}>
        <CloseIcon />
      </IconButton>
    </>
  );
  return (
    <Banner role="alert" actions={actions}>
      {stripPackagePrefix(message)}
      {fix && <code>{fix}</code>}
      <FeedbackMessage feedback={feedback} />
    </Banner>
  );
}

function TooLargeNotice(): ReactElement {
  const session = useSession();
  const [feedback, runAction] = useFeedback();
  const download = (
    <Button
      onClick={() => runAction(() => downloadFixture(session, { name: 'Edits', scope: 'edits' }))}
    >
      <DownloadIcon />
      Download edits
    </Button>
  );
  return (
    <Banner role="status" actions={download}>
      These edits are too large for a link. To keep or share them, use a file.
      <FeedbackMessage feedback={feedback} />
    </Banner>
  );
}

function createOmissionNotices(link: Link | undefined): Pick<Notice, 'message' | 'fix'>[] {
  const [first, ...others] = link?.omitted ?? [];
  if (!first) return [];
  const edits = others.length > 0 ? `${others.length + 1} edits` : 'an edit';
  return [{ message: `A link cannot hold ${edits}, which a reload would lose: ${first.reason}.` }];
}

/** Story-level notices, shown above every view. */
export function Notices(): ReactElement {
  const summary = useObservable(useSession().summary);
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  return (
    <>
      {[...(summary?.notices ?? []), ...createOmissionNotices(summary?.link)]
        .filter(({ message }) => !dismissed.includes(message))
        .map(({ message, fix }) => (
          <DismissibleNotice
            key={message}
            message={message}
            fix={fix}
            onDismiss={() => setDismissed([...dismissed, message])}
          />
        ))}
      {summary?.link.status === 'too-large' && <TooLargeNotice />}
    </>
  );
}
