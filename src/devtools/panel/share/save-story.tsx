import React, { useRef, useState, type FormEvent, type ReactElement } from 'react';
import { useHost, type StoryCapability } from '../host';
import type { Omission } from '../../protocol';
import { useSession } from '../session/session-context';
import { Button } from '../ui/button';
import { Input } from '../ui/fields';
import { AddIcon, CopyIcon } from '../ui/icons';
import { FeedbackMessage, Omissions, useFeedback } from './feedback';
import { Controls, Section } from './section';

export function SaveStory({ stories }: { stories: StoryCapability }): ReactElement {
  const session = useSession();
  const { copyStory, saveStory } = stories;
  const { title = 'Story' } = useHost();
  const opener = useRef<HTMLElement>(undefined);
  const [isNaming, setIsNaming] = useState(false);
  const [isSaving, setIsSaving] = useState(false);
  const [name, setName] = useState('');
  const [omitted, setOmitted] = useState<Omission[]>([]);
  const [feedback, runAction] = useFeedback();
  const canWrite = saveStory !== undefined;
  const suggestion = `${title} changed`;
  const chosenName = name.trim() || suggestion;

  const copyCode = (): void =>
    runAction(async () => {
      setOmitted(await copyStory(session, chosenName));
      return 'Copied. Paste it at the end of the story’s file.';
    });

  const saveFile = (): void => {
    if (isSaving || !saveStory) return;
    setIsSaving(true);
    runAction(async () => {
      await saveStory(session, chosenName).finally(() => setIsSaving(false));
      return undefined;
    });
  };

  const handleSubmit = (event: FormEvent): void => {
    event.preventDefault();
    if (canWrite) saveFile();
    else copyCode();
  };

  const stopNaming = (): void => {
    setIsNaming(false);
    opener.current?.focus();
  };

  return (
    <Section title="Story" about="A new story: this one, with what you changed.">
      <Controls>
        {canWrite && (
          <Button
            aria-expanded={isNaming}
            onClick={({ currentTarget }) => {
              opener.current = currentTarget as HTMLElement;
              if (isNaming && name.trim()) saveFile();
              else setIsNaming(!isNaming);
            }}
          >
            <AddIcon />
            Save as story
          </Button>
        )}
        <Button onClick={copyCode}>
          <CopyIcon />
          Copy as story
        </Button>
      </Controls>
      {(isNaming || !canWrite) && (
        <form onSubmit={handleSubmit} aria-busy={isSaving}>
          <Controls>
            <Input
              aria-label="Story name"
              placeholder={suggestion}
              autoFocus={canWrite}
              spellCheck={false}
              value={name}
              onChange={({ target }) => setName(target.value)}
              onKeyDown={({ key }) => key === 'Escape' && stopNaming()}
            />
            {canWrite && (
              <Button type="submit" variant="solid">
                {isSaving ? 'Saving…' : 'Save'}
              </Button>
            )}
          </Controls>
        </form>
      )}
      <FeedbackMessage feedback={feedback} />
      <Omissions omitted={omitted} />
    </Section>
  );
}
