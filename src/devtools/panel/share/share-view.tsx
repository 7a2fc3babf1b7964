import styled from '@emotion/styled';
import React, { useState, type ReactElement } from 'react';
import { useHost } from '../host';
import { useSession } from '../session/session-context';
import { useLiveQuery } from '../session/use-live-query';
import { Button } from '../ui/button';
import { Input } from '../ui/fields';
import { CopyIcon, DownloadIcon } from '../ui/icons';
import { Warning } from '../ui/messages';
import { color } from '../ui/palette';
import { Segmented, type Segment } from '../ui/segmented';
import { NARROW } from '../ui/styles';
import { copySource, downloadFixture, type ExportOptions } from './exporting';
import { FeedbackMessage, Omissions, useFeedback } from './feedback';
import { ImportSection } from './import-section';
import { LinkSection } from './link-section';
import { SaveButton } from './save-button';
import { SaveStory } from './save-story';
import { Controls, Section } from './section';
import { SourcePreview } from './source-preview';

const SCOPES: Segment<ExportOptions['scope']>[] = [
  { value: 'state', label: 'Whole state' },
  { value: 'edits', label: 'Edits only' },
];

const line = `1px solid ${color.border}`;

const Layout = styled.div({
  display: 'grid',
  flex: 1,
  gridTemplate: 'minmax(min-content, 1fr) / var(--columns) minmax(0, 1fr)',
  minHeight: 0,
  overflow: 'hidden auto',
  scrollbarWidth: 'thin',
  '> * + *': { borderLeft: line },
  '> pre': { contain: 'size' },
  'section + section': { borderTop: line },
  [NARROW]: {
    gridTemplate: 'auto auto minmax(200px, 1fr) / 100%',
    '> * + *': { borderTop: line, borderLeft: 0 },
  },
});

/** The column of files, and beside it the preview of what would be exported. */
function FileSections(): ReactElement {
  const session = useSession();
  const { title = 'State', fixtureFiles } = useHost();
  const [typedName, setTypedName] = useState(title);
  const [scope, setScope] = useState<ExportOptions['scope']>('state');
  const options = { name: typedName.trim() || title, scope };
  const source = useLiveQuery({ type: 'export', format: 'preview', ...options }).outcome;
  const [feedback, runAction] = useFeedback();

  return (
    <>
      <div>
        <Section title="Export" about="Turns what you see into a fixture for stories and tests.">
          <Controls>
            <Input
              aria-label="Fixture name"
              placeholder={title}
              spellCheck={false}
              value={typedName}
              onChange={({ target }) => setTypedName(target.value)}
            />
            <Segmented label="What to export" segments={SCOPES} value={scope} onChange={setScope} />
          </Controls>
          <Controls>
            <Button onClick={() => runAction(() => copySource(session, options))}>
              <CopyIcon />
              Copy as code
            </Button>
            <Button onClick={() => runAction(() => downloadFixture(session, options))}>
              <DownloadIcon />
              Download file
            </Button>
            {fixtureFiles && (
              <SaveButton files={fixtureFiles} options={options} runAction={runAction} />
            )}
          </Controls>
          <FeedbackMessage feedback={feedback} />
          {source?.ok && (
            <Omissions
              heading="Omitted, so another fixture must supply it"
              omitted={source.result.omitted}
            />
          )}
          {source?.ok === false && <Warning>{source.problem.message}</Warning>}
        </Section>
        <ImportSection />
      </div>
      <SourcePreview text={source?.ok ? source.result.text : undefined} />
    </>
  );
}

export function ShareView(): ReactElement {
  const { links, stories } = useHost();
  const hasStoryColumn = Boolean(links ?? stories);
  return (
    <Layout style={{ ['--columns' as string]: hasStoryColumn ? '30% 42%' : '50%' }}>
      {hasStoryColumn && (
        <div>
          {links && <LinkSection links={links} />}
          {stories && <SaveStory stories={stories} />}
        </div>
      )}
      <FileSections />
    </Layout>
  );
}
