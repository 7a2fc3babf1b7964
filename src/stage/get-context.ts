import { createUsageError, describeValue } from '../fixtures';
import type { Stage } from './stage-types';
import type { StageContext } from './stage-context';

// Registered, so that all copies of this package recognize a stage.
export const STAGE_CONTEXT = Symbol.for('recoil-stage.context');

/** Returns the stage's context, or throws an error that names `caller` if the stage is disposed. */
export type GetContext = (caller: string) => StageContext;

export function getStageContext(stage: Stage, caller: string): StageContext {
  const getContext = (stage as { [STAGE_CONTEXT]?: GetContext } | null | undefined)?.[
    STAGE_CONTEXT
  ];
  if (getContext) return getContext(caller);
  throw createUsageError(
    `${caller} was given ${describeValue(stage)} as its stage. Make one with createStage.`,
  );
}
