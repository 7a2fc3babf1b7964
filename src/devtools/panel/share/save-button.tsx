import React, { useRef, useState, type ReactElement } from 'react';
import type { FixtureFileCapability } from '../host';
import { useSession } from '../session/session-context';
import { Button } from '../ui/button';
import { SaveIcon } from '../ui/icons';
import { exportFixture, type ExportOptions } from './exporting';
import type { Action } from './feedback';
import { ReplaceConfirmation, type Conflict } from './replace-confirmation';

interface SaveButtonProps {
  files: FixtureFileCapability;
  options: ExportOptions;
  runAction: (action: Action) => void;
}

/** Saves a fixture file into the project, with confirmation before it replaces a file. */
export function SaveButton({ files, options, runAction }: SaveButtonProps): ReactElement {
  const session = useSession();
  const opener = useRef<HTMLElement>(undefined);
  const [conflict, setConflict] = useState<Conflict & ExportOptions>();

  const saveFile = (replace: boolean): void =>
    runAction(async () => {
      const { text } = await exportFixture('file', session, options);
      const reply = await files.saveFile({ name: options.name, text, replace });
      if (reply.status === 'failed') throw new Error(reply.message);
      if (reply.status === 'saved') return `Saved ${reply.path}.`;
      setConflict({ ...options, path: reply.path, lost: reply.lost });
      return undefined;
    });
  const handleConfirmation = (replace: boolean): void => {
    setConflict(undefined);
    opener.current?.focus();
    if (replace) saveFile(true);
  };

  return (
    <>
      <Button
        onClick={({ currentTarget }) => {
          opener.current = currentTarget as HTMLElement;
          setConflict(undefined);
          saveFile(false);
        }}
      >
        <SaveIcon />
        {files.label}
      </Button>
      {/* The confirmation applies only to the options that it was requested for. */}
      {conflict?.name === options.name && conflict.scope === options.scope && (
        <ReplaceConfirmation {...conflict} onAnswer={handleConfirmation} />
      )}
    </>
  );
}
