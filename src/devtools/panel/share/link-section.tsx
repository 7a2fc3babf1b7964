import React, { type ReactElement } from 'react';
import type { LinkCapability } from '../host';
import type { Link, CommandResult } from '../../protocol';
import { useSession } from '../session/session-context';
import { useLiveQuery } from '../session/use-live-query';
import { Button } from '../ui/button';
import { Input } from '../ui/fields';
import { LinkIcon } from '../ui/icons';
import { formatCount } from '../ui/messages';
import { copyText } from './browser-io';
import { FeedbackMessage, Omissions, useFeedback } from './feedback';
import { Controls, Section } from './section';

function describeLink({ status, edits, writes }: CommandResult<'link'>): string {
  if (status === 'too-large') return 'A link cannot hold these edits. Share a file instead.';
  if (status === 'none') return 'Opens this story. What you edit or click becomes part of it.';
  const written = `${formatCount(writes, 'value')} that the app wrote`;
  if (edits === 0) return `Opens this story with ${written}.`;
  const opens = `Opens this story with ${formatCount(edits, 'edit')}.`;
  return writes === 0 ? opens : `${opens} It also holds ${written}.`;
}

export function LinkSection({ links }: { links: LinkCapability }): ReactElement {
  const session = useSession();
  const { outcome } = useLiveQuery({ type: 'link' });
  const [feedback, runAction] = useFeedback();

  const link = outcome?.ok ? outcome.result : undefined;
  const tooLarge = link?.status === 'too-large';
  const createCopyHandler = (getUrl: (link: Link) => string) => () =>
    runAction(async () => {
      const latest = await session.requestOrThrow({ type: 'link' });
      if (latest.status === 'too-large') throw new Error(describeLink(latest));
      await copyText(getUrl(latest));
      return latest.omitted.length > 0
        ? 'Link copied, without what is listed here.'
        : 'Link copied.';
    });

  return (
    <Section title="Link" about={link ? describeLink(link) : 'Opens this story.'}>
      <Controls>
        <Input
          readOnly
          aria-label="Link to this state"
          disabled={tooLarge}
          value={link && !tooLarge ? links.getPageUrl(link) : ''}
          onFocus={({ target }) => target.select()}
        />
      </Controls>
      <Controls>
        <Button disabled={tooLarge} onClick={createCopyHandler(links.getPageUrl)}>
          <LinkIcon />
          Copy link
        </Button>
        <Button
          disabled={tooLarge}
          title="The story alone, without Storybook around it"
          onClick={createCopyHandler(links.getCanvasUrl)}
        >
          Copy canvas link
        </Button>
      </Controls>
      <FeedbackMessage feedback={feedback} />
      <Omissions omitted={link?.omitted ?? []} />
    </Section>
  );
}
