import styled from '@emotion/styled';
import React, { useRef, useState, type FormEvent, type ReactElement } from 'react';
import type { AppCapability, ExportResult, Exporter } from '../host';
import { copyText, downloadText } from '../share/browser-io';
import { FeedbackMessage, Omissions, useFeedback } from '../share/feedback';
import { ReplaceConfirmation } from '../share/replace-confirmation';
import { TruncatedList } from '../share/truncated-list';
import { Button, IconButton } from '../ui/button';
import { Input } from '../ui/fields';
import { CloseIcon, LockIcon, PickIcon, SaveIcon } from '../ui/icons';
import { InlineMessage, Muted } from '../ui/messages';
import { color } from '../ui/palette';
import { GUTTER, NARROW } from '../ui/styles';

const Bar = styled.div({
  display: 'flex',
  flex: 'none',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  padding: `6px 10px 6px ${GUTTER}px`,
  borderBottom: `1px solid ${color.border}`,
  form: { display: 'flex', gap: 6 },
  '> span': { flex: '1 1 200px', textAlign: 'right' },
  [NARROW]: {
    '> span': { order: 1, flexBasis: '100%', textAlign: 'left' },
    '> :last-child': { marginLeft: 'auto' },
  },
});

const Report = styled.div({
  display: 'flex',
  flex: 'none',
  alignItems: 'flex-start',
  maxHeight: '40%',
  padding: `2px 10px 7px ${GUTTER}px`,
  overflowY: 'auto',
  borderBottom: `1px solid ${color.border}`,
  '> div': { flex: 1, minWidth: 0 },
});

/** Performs the browser's part of an export, and returns the success message. */
async function completeExport(result: ExportResult): Promise<string | undefined> {
  switch (result.status) {
    case 'saved':
      return `Saved ${result.path}.`;
    case 'download':
      downloadText(result.fileName, result.text);
      return `Downloaded ${result.fileName}.`;
    case 'copy':
      await copyText(result.text);
      return 'Copied the story. Paste it into a file beside the component, and check its imports.';
    case 'exists':
      return undefined;
  }
}

function Redactions({ paths }: { paths: string[] }): ReactElement | null {
  if (paths.length === 0) return null;
  return (
    <InlineMessage>
      <LockIcon />
      <span>
        Credentials were redacted:
        <TruncatedList items={paths}>{(path) => path}</TruncatedList>
      </span>
    </InlineMessage>
  );
}

/** The controls that exist only in a running app. */
export function AppBar({ app }: { app: AppCapability }): ReactElement {
  const saveButton = useRef<HTMLElement>(undefined);
  const [name, setName] = useState<string>();
  const [last, setLast] = useState<{ result: ExportResult; exporter: Exporter }>();
  const [feedback, runAction] = useFeedback();

  const runExport = (getExporter: () => Promise<Exporter | undefined>, replace = false): void =>
    runAction(async () => {
      setLast(undefined);
      const exporter = await getExporter();
      if (!exporter) return undefined;
      const result = await exporter(replace);
      setLast({ result, exporter });
      return completeExport(result);
    });

  const closeForm = (): void => {
    setName(undefined);
    saveButton.current?.focus();
  };

  const handleSubmit = (event: FormEvent): void => {
    event.preventDefault();
    closeForm();
    runExport(async () => (replace) => app.saveRecording(name?.trim() || 'recording', replace));
  };

  const dismissReport = (): void => runExport(async () => undefined);

  return (
    <>
      <Bar>
        <Button
          aria-expanded={name !== undefined}
          onClick={(event) => {
            saveButton.current = event.currentTarget;
            if (name) handleSubmit(event);
            else setName(name === undefined ? '' : undefined);
          }}
        >
          <SaveIcon />
          Save recording
        </Button>
        {name !== undefined && (
          <form onSubmit={handleSubmit}>
            <Input
              autoFocus
              aria-label="Recording name"
              placeholder="Name, then Enter"
              spellCheck={false}
              value={name}
              onChange={({ target }) => setName(target.value)}
              onKeyDown={({ key }) => key === 'Escape' && closeForm()}
            />
          </form>
        )}
        <Button onClick={() => runExport(app.pickComponent)}>
          <PickIcon />
          Pick component
        </Button>
        <Muted>
          An edit calls no onSet, but selectors and components react to it against the real backend.
        </Muted>
        <IconButton label="Close state devtools" onClick={app.close}>
          <CloseIcon />
        </IconButton>
      </Bar>
      {last?.result.status === 'exists' ? (
        <Report>
          <ReplaceConfirmation
            path={last.result.path}
            lost={last.result.lost}
            onAnswer={(replace) =>
              replace ? runExport(async () => last.exporter, true) : dismissReport()
            }
          />
        </Report>
      ) : (
        feedback && (
          <Report role="group" aria-label="Result of the export" tabIndex={0}>
            <div>
              <FeedbackMessage feedback={feedback} />
              <Redactions paths={last?.result.redacted ?? []} />
              <Omissions omitted={last?.result.omitted ?? []} />
            </div>
            <IconButton label="Dismiss result" onClick={dismissReport}>
              <CloseIcon />
            </IconButton>
          </Report>
        )
      )}
    </>
  );
}
