import { act, getConfig, type RenderOptions } from '@testing-library/react';
import { createElement, StrictMode, type ReactNode } from 'react';
import { StageProvider, OPTION_NAMES, splitOptions, type StageOptions } from '../stage';
import {
  addMessagePrefix,
  createUsageError,
  describeValue,
  validateOptionNames,
  type CheckedFixtures,
  type Fixtures,
  type Target,
} from '../fixtures';
import {
  CHECK_OPTION_NAMES,
  getWarnings,
  runCheck,
  validateCheckOptions,
  waitForNextTask,
  type CheckHost,
  type CheckOptions,
  type Finding,
  type LeftOut,
  type StateResult,
} from '../state-check';
import { isPlainObject } from '../values';
import { advanceFakeTimers, TimerTracker } from './timers';

export interface CheckStatesOptions extends RenderOptions, StageOptions, CheckOptions {
  /** Ignored: a variant that would show the fallback gets the verdict `suspended`. */
  fallback?: ReactNode;
}

/** The results, sorted by target. */
export type StateResults = StateResult[] & {
  /** The results that show a problem, grouped by cause. */
  readonly findings: readonly Finding[];
  /** The variants that have no verdict. */
  readonly leftOut: readonly LeftOut[];
};

/**
 * Accepted so that one options object also works for `renderWithFixtures`. Each variant has its own
 * container.
 */
const RENDER_NAMES =
  'wrapper reactStrictMode fallback container baseElement queries hydrate legacyRoot onCaughtError onRecoverableError';

function validateOptions(options: CheckStatesOptions): void {
  if (!isPlainObject(options as unknown)) {
    throw createUsageError(
      `The options of checkStates are ${describeValue(options)}. To pass several fixtures, put them in a list.`,
    );
  }
  const names = [...OPTION_NAMES, ...CHECK_OPTION_NAMES, ...RENDER_NAMES.split(' ')];
  validateOptionNames('checkStates', options, names);
  validateCheckOptions('checkStates', options);
}

function createHost(ui: ReactNode, fixtures: Fixtures, options: CheckStatesOptions): CheckHost {
  const [stageOptions, { wrapper, reactStrictMode = getConfig().reactStrictMode }] =
    splitOptions(options);
  const timers = new TimerTracker();
  return {
    fixtures,
    options: { ...stageOptions, network: stageOptions.network ?? 'block', label: 'checkStates' },
    hasWrapper: !!wrapper,
    render(stage, markStory) {
      const page = wrapper ? createElement(wrapper, null, markStory(ui)) : markStory(ui);
      const root = createElement(StageProvider, { stage }, page);
      return reactStrictMode ? createElement(StrictMode, null, root) : root;
    },
    prepareContainer: () => timers.start(),
    step: async (change, length) =>
      act(async () => {
        change();
        advanceFakeTimers(length === 'waiting');
        // `act` itself ends with a task. Node delays a timer by 1 ms, which would double a small render.
        if (length !== 'task' || timers.hasShortTimer) await waitForNextTask();
      }),
  };
}

/**
 * Renders `ui` once to find the nodes it reads, and then with each async or mocked node loading,
 * failed and, if its type is known, empty, many and long. Returns a verdict for each variant.
 * @example
 * const results = await checkStates(<Dashboard />, [signedIn]);
 * expect(results.filter(({ verdict }) => verdict === 'crashed')).toEqual([]);
 */
export async function checkStates<One extends Target, const List extends readonly unknown[]>(
  ui: ReactNode,
  fixtures?: CheckedFixtures<One, List>,
  options: CheckStatesOptions = {},
): Promise<StateResults> {
  // React would render nothing for a function, and the check would pass.
  if (typeof ui === 'function') {
    throw createUsageError(
      'checkStates was given a component. Pass an element, such as <Dashboard />.',
    );
  }
  validateOptions(options);
  const check = await runCheck(createHost(ui, (fixtures ?? null) as Fixtures, options), options);
  const warnings = getWarnings(check);
  // Every assertion about an empty list of results would pass.
  if (!check.hasTargets) {
    throw createUsageError(`${warnings[0]} Pass the fixtures that make it load its data.`);
  }
  for (const warning of warnings) console.warn(addMessagePrefix(warning));
  return Object.defineProperties(check.results, {
    findings: { value: check.findings },
    leftOut: { value: check.leftOut },
  }) as StateResults;
}
