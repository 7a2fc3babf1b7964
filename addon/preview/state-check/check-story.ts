import {
  createOptionError,
  validateChoice,
  validateOptionNames,
  type Fixtures,
} from '../../../src/fixtures';
import {
  CHECK_OPTION_NAMES,
  createReport,
  runCheck,
  validateCheckOptions,
  VERDICTS,
  type Check,
  type CheckReport,
  type CheckSettings,
} from '../../../src/state-check';
import { isPlainObject } from '../../../src/values';
import { readParameter, type CheckLevel, type StoryCheckOptions } from '../parameters';
import type { StoryContext } from '../story-context';
import { loadDeclarations } from '../types';
import { createStoryHost } from './story-host';

const OWNER = 'parameters.recoil.checkStates';
const LEVELS = ['off', 'todo', 'error'] satisfies CheckLevel[];

export function readCheckParameter(
  context: StoryContext,
): StoryCheckOptions & { level: CheckLevel } {
  const parameter = readParameter(context).checkStates ?? 'off';
  const options = (
    isPlainObject(parameter) ? parameter : { level: parameter }
  ) as StoryCheckOptions;
  // A story's object replaces its component's level, which must not turn the check off silently.
  const { level = 'todo', failOn = [] } = options;
  validateOptionNames(OWNER, options, ['level', 'failOn', ...CHECK_OPTION_NAMES]);
  validateChoice(`level of ${OWNER}`, level, LEVELS);
  if (!Array.isArray(failOn)) {
    throw createOptionError(`failOn of ${OWNER}`, failOn, 'a list, such as ["crashed", "wrapper"]');
  }
  for (const condition of failOn) {
    validateChoice(`failOn of ${OWNER}`, condition, [...VERDICTS, 'wrapper']);
  }
  validateCheckOptions(OWNER, options);
  return { ...options, level };
}

/** `layers` are the fixtures of the story's decorators. */
export async function checkStory(
  context: StoryContext,
  layers: readonly Fixtures[],
  settings: CheckSettings,
): Promise<Check> {
  const options = { ...readCheckParameter(context), ...settings };
  await loadDeclarations();
  return runCheck(createStoryHost(context, layers), options);
}

export const createStoryReport = (context: StoryContext, check: Check): CheckReport =>
  createReport(check, readCheckParameter(context).failOn);
