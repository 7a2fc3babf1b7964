import React, { useRef, useState, type DragEvent, type ReactElement } from 'react';
import { useSession } from '../session/session-context';
import { Button } from '../ui/button';
import { UploadIcon } from '../ui/icons';
import { Warning } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { loadFile } from './exporting';
import { FeedbackMessage, scrollIntoView, useFeedback } from './feedback';
import { BY_NAME, ImportTargetSelect } from './import-target-select';
import { Controls, Section } from './section';
import { TruncatedList } from './truncated-list';

export function ImportSection(): ReactElement {
  const session = useSession();
  const picker = useRef<HTMLInputElement>(null);
  const [hovered, setHovered] = useState(false);
  const [into, setInto] = useState(BY_NAME);
  /** The last rejected file, which can still be imported as the value of a node. */
  const [rejectedFile, setRejectedFile] = useState<File>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const [feedback, runAction] = useFeedback();

  const importFile = (file: File | undefined): void =>
    file &&
    runAction(async () => {
      setRejectedFile(undefined);
      setWarnings([]);
      try {
        const loaded = await loadFile(session, file, into === BY_NAME ? undefined : into);
        setWarnings(loaded.warnings);
        // The target applies to one file, so that the next file does not replace that node too.
        setInto(BY_NAME);
        return loaded.message;
      } catch (error) {
        if (into === BY_NAME) setRejectedFile(file);
        throw error;
      }
    });
  const handleDrag = (event: DragEvent, isOver: boolean): void => {
    event.preventDefault();
    setHovered(isOver);
  };

  return (
    <Section
      title="Import"
      about="Choose or drop a fixture file, or any JSON."
      style={hovered ? { background: createTint(color.accent) } : undefined}
      onDragOver={(event) => handleDrag(event, true)}
      onDragLeave={(event) => handleDrag(event, false)}
      onDrop={(event) => {
        handleDrag(event, false);
        importFile(event.dataTransfer.files[0]);
      }}
    >
      <Controls>
        <Button onClick={() => picker.current?.click()}>
          <UploadIcon />
          Load file
        </Button>
        <ImportTargetSelect value={into} onChange={setInto} />
        {rejectedFile && into !== BY_NAME && (
          <Button
            variant="solid"
            title={rejectedFile.name}
            onClick={({ currentTarget }) => {
              // Move the focus, because this button is about to unmount.
              (currentTarget as HTMLElement).parentElement?.querySelector('select')?.focus();
              importFile(rejectedFile);
            }}
          >
            Load into this node
          </Button>
        )}
      </Controls>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,.jsonc,application/json"
        aria-label="Fixture file"
        onChange={({ target }) => {
          importFile(target.files?.[0]);
          // Reset, so that choosing the same file again fires `change`.
          target.value = '';
        }}
      />
      <FeedbackMessage feedback={feedback} />
      {warnings.length > 0 && (
        <div ref={scrollIntoView} style={{ scrollMargin: 12 }}>
          <Warning>
            <TruncatedList items={warnings}>{(warning) => warning}</TruncatedList>
          </Warning>
        </div>
      )}
    </Section>
  );
}
