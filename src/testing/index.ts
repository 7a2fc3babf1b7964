import {
  cleanup,
  render,
  renderHook,
  type RenderHookOptions,
  type RenderHookResult,
  type RenderOptions,
  type RenderResult,
} from '@testing-library/react';
import { createElement, type JSXElementConstructor, type ReactNode } from 'react';
import {
  buildStage,
  createStageElement,
  formatStageLabel,
  getStageContext,
  onCurrentTestFinished,
  patchStorageMethods,
  splitOptions,
  useStageLifetime,
  type Stage,
  type StageOptions,
} from '../stage';
import { installInterceptors } from '../network';
import { createUsageError, type CheckedFixtures, type Fixtures, type Target } from '../fixtures';
import { ActWrapper } from './act';

export type { Finding, LeftOut, StateResult, Verdict } from '../state-check';
export { checkStates, type CheckStatesOptions, type StateResults } from './check-states';

installInterceptors();
patchStorageMethods();

type Wrapper = JSXElementConstructor<{ children: ReactNode }>;

export interface FixtureOptions extends StageOptions {
  /** Shown while a component suspends. */
  fallback?: ReactNode;
}

export type RenderWithFixturesOptions = RenderOptions & FixtureOptions;
export type RenderHookWithFixturesOptions<Props> = RenderHookOptions<Props> & FixtureOptions;

/** Testing Library registers `cleanup` only if `afterEach` is global, which Vitest makes opt-in. */
function ensureCleanup(): void {
  if ('afterEach' in globalThis) return;
  const isDisabled = typeof process !== 'undefined' && process.env?.RTL_SKIP_AUTO_CLEANUP;
  if (!isDisabled) onCurrentTestFinished(cleanup);
}

const NO_DOM_MESSAGE =
  "This test has no DOM. Install jsdom, and set test.environment (Vitest) or testEnvironment (Jest) to 'jsdom'.";

function withStage<
  Options extends { wrapper?: Wrapper },
  Result extends { rerender: (next: never) => void },
>(
  fixtures: Fixtures | undefined,
  options: Options & FixtureOptions,
  mount: (options: Options) => Result,
): Result & { stage: Stage } {
  const [stageOptions, others] = splitOptions<FixtureOptions & { wrapper?: Wrapper }>(options);
  const { fallback, wrapper: inner, ...rest } = others;
  const actWrapper = new ActWrapper();
  if (typeof document === 'undefined') throw createUsageError(NO_DOM_MESSAGE);
  const label = formatStageLabel('a test helper', fixtures);
  const allOptions = { ...stageOptions, label, activation: 'synchronous' } as const;
  const stage = buildStage(fixtures, allOptions, actWrapper.act);
  actWrapper.tasks = getStageContext(stage, 'A test helper').scheduler.tasks;

  function StageWrapper({ children }: { children: ReactNode }): ReactNode {
    useStageLifetime(stage);
    const content = inner ? createElement(inner, null, children) : children;
    return createStageElement(stage, fallback, content);
  }

  try {
    const own = { ...rest, wrapper: StageWrapper } as unknown as Options;
    const result = actWrapper.run(() => mount(own));
    const { rerender } = result;
    result.rerender = (next) => actWrapper.run(() => rerender(next));
    ensureCleanup();
    return Object.assign(result, { stage });
  } catch (error) {
    stage.dispose();
    throw error;
  }
}

/**
 * Testing Library's `render`, on a stage built from `fixtures`. Every change to that stage is wrapped
 * in `act`, and its effects and timers end on cleanup.
 * @example const { stage } = renderWithFixtures(<Invoices />, [[invoicesQuery, loading()]]);
 */
export function renderWithFixtures<One extends Target, const List extends readonly unknown[]>(
  ui: ReactNode,
  fixtures?: CheckedFixtures<One, List>,
  options: RenderWithFixturesOptions = {},
): RenderResult & { stage: Stage } {
  return withStage<RenderOptions, RenderResult>(fixtures as Fixtures, options, (own) =>
    render(ui, own),
  );
}

/**
 * Testing Library's `renderHook`, on a stage as in `renderWithFixtures`.
 * @example const { result } = renderHookWithFixtures(useUserName, signedIn);
 */
export function renderHookWithFixtures<
  Result,
  Props,
  One extends Target,
  const List extends readonly unknown[],
>(
  hook: (props: Props) => Result,
  fixtures?: CheckedFixtures<One, List>,
  options: RenderHookWithFixturesOptions<Props> = {},
): RenderHookResult<Result, Props> & { stage: Stage } {
  return withStage(fixtures as Fixtures, options, (own: RenderHookOptions<Props>) =>
    renderHook(hook, own),
  );
}
