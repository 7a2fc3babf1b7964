import { useState } from 'react';
import { isServer } from '../../core';
import type { Fixtures } from '../../fixtures';
import { buildStage } from '../create-stage';
import { getStageContext } from '../get-context';
import type { InternalOptions, Stage } from '../stage-types';
import { useLifetime } from './use-lifetime';

/** Closes `stage` when the component unmounts. Its state stays readable. */
export function useStageLifetime(stage: Stage): void {
  const [{ lifecycle }] = useState(() => getStageContext(stage, 'A render'));
  useLifetime(lifecycle, () => ({
    onShow: () => lifecycle.resume(),
    onHide: () => lifecycle.pause(),
    onUnmount: () => lifecycle.close(),
  }));
}

/** Returns a stage that is created in the component's first render and closed on unmount. */
export function useStage(fixtures: Fixtures | undefined, options: InternalOptions): Stage {
  const [stage] = useState(() => {
    const created = buildStage(fixtures, { activation: 'immediate', ...options });
    if (!isServer) getStageContext(created, 'A render').lifecycle.pauseUnlessResumed();
    return created;
  });
  useStageLifetime(stage);
  return stage;
}
