import type { ReactNode } from 'react';
import {
  createUsageError,
  describeValue,
  validateOptionNames,
  type Fixtures,
} from '../../src/fixtures';
import { OPTION_NAMES, type StageOptions } from '../../src/stage';
import type { CheckOptions, FailureCondition } from '../../src/state-check';
import { isPlainObject } from '../../src/values';
import { restoreProjectParameter } from './project-parameter';
import type { StoryContext } from './story-context';

/**
 * As in the a11y addon: under the Vitest addon, `'todo'` warns about a failure and `'error'` throws.
 */
export type CheckLevel = 'off' | 'todo' | 'error';

export interface StoryCheckOptions extends CheckOptions {
  level?: CheckLevel;
  /** The verdicts that fail the story. The default is `['crashed', 'timeout']`. */
  failOn?: readonly FailureCondition[];
}

/** The type of `parameters.recoil`. */
export interface RecoilParameter extends StageOptions {
  /** As a record, its labels merge across project, component and story; `null` drops one. */
  fixtures?: Fixtures;
  /** Overrides `fixtures`, so that a story can spread another story and add entries. */
  changes?: Fixtures;
  /** Shown while the story suspends, instead of the default list of pending nodes. */
  fallback?: ReactNode;
  /** Checks every state of the story when it runs as a test. The default level is `'off'`. */
  checkStates?: CheckLevel | StoryCheckOptions;
  /** Renders the story with no stage and no root. */
  disable?: boolean;
}

/** The parameters that this addon adds to a story. */
export interface RecoilParameters {
  recoil?: RecoilParameter | null;
}

const PARAMETER_NAMES: readonly string[] = [
  'fixtures',
  'changes',
  'fallback',
  'checkStates',
  'disable',
  ...OPTION_NAMES,
] satisfies (keyof RecoilParameter)[];

/** Validates the parameter, because CSF 3 does not type it and a typo would be ignored. */
export function readParameter(
  context: Pick<StoryContext, 'parameters' | 'moduleExport'>,
): RecoilParameter {
  const { recoil } = context.parameters;
  if (recoil == null) return {};
  if (!isPlainObject(recoil)) {
    throw createUsageError(
      `parameters.recoil is ${describeValue(recoil)}. Write recoil: { fixtures: [...] }, ` +
        'or recoil: { disable: true } for a story without a stage.',
    );
  }
  const parameter = restoreProjectParameter(recoil, context.moduleExport);
  validateOptionNames('parameters.recoil', parameter, PARAMETER_NAMES);
  return parameter;
}

/**
 * Avoids a wrapping record where possible, so that entry numbers in messages match the user's list.
 */
export function getDeclaredFixtures({ fixtures = null, changes }: RecoilParameter): Fixtures {
  return changes ? { fixtures, changes } : fixtures;
}
