import styled from '@emotion/styled';
import React, { useState, type ReactElement } from 'react';
import { useHost } from '../host';
import { useObservable } from '../session/observable';
import { useSession, type CommandRunner } from '../session/session-context';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { GridIcon, PlayIcon, StopAltIcon } from '../ui/icons';
import { Caption } from '../ui/messages';
import { CheckStatus } from './check-status';
import { Gallery } from './gallery';
import { VariantCards } from './variant-cards';
import { VerdictList } from './verdict-list';
import { sortBySeverity } from './verdicts';

const Scroller = styled.div({
  flex: 1,
  minHeight: 0,
  overflow: 'hidden auto',
  scrollbarWidth: 'thin',
});

export function VariantsView(props: Pick<CommandRunner, 'run'>): ReactElement | null {
  const variants = useObservable(useSession().variants);
  const [pendingCheckCount, setPendingCheckCount] = useState(0);
  const { gallery, canCheckStates, clearHostVariant } = useHost();
  const [showsGallery, setShowsGallery] = useState(false);
  if (!variants) return null;
  if (variants.length === 0) {
    return (
      <EmptyState
        title="This story has no async state"
        description="Each async node and replaced selector that the story reads gets a loading and a failed variant here."
      />
    );
  }

  const checked = sortBySeverity(variants);
  // A check continues while another view is open.
  const isChecking =
    pendingCheckCount > 0 || checked.some(({ finding }) => finding.verdict === 'waiting');
  const status = <CheckStatus variants={variants} isChecking={isChecking} />;

  const run: CommandRunner['run'] = async (command) => {
    const problem = await props.run(command);
    if (command.type === 'variant' && command.id !== null) clearHostVariant?.();
    return problem;
  };

  async function runCheck(canReuse = false): Promise<void> {
    setPendingCheckCount((count) => count + 1);
    const problem = await run({ type: 'check', canReuse });
    setPendingCheckCount((count) => count - 1);
    if (problem) setShowsGallery(false);
  }

  function openGallery(): void {
    setShowsGallery(true);
    if (!isChecking) void runCheck(true);
  }

  return (
    <>
      <Caption>
        {canCheckStates && (
          <Button onClick={() => void (isChecking ? run({ type: 'cancel-check' }) : runCheck())}>
            {isChecking ? <StopAltIcon /> : <PlayIcon />}
            {isChecking ? 'Cancel the check' : 'Check all states'}
          </Button>
        )}
        {gallery && (
          <Button onClick={openGallery}>
            <GridIcon />
            Gallery
          </Button>
        )}
        {status}
        {!isChecking && <span>One variant applies at a time. Choose it again to remove it.</span>}
      </Caption>
      <Scroller>
        {checked.length > 0 && <VerdictList checked={checked} run={run} />}
        <VariantCards variants={variants} run={run} />
      </Scroller>
      {showsGallery && gallery && (
        <Gallery
          gallery={gallery}
          variants={isChecking ? [] : variants}
          status={status}
          onOpen={(id) => void run({ type: 'variant', id })}
          onClose={() => setShowsGallery(false)}
        />
      )}
    </>
  );
}
