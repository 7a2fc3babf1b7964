import { createElement, type ReactNode } from 'react';
import { createRoot, type Root, type RootOptions } from 'react-dom/client';
import { noop } from '../core';
import type { Fixtures } from '../fixtures';
import {
  disableOwnerStacks,
  getRootFiber,
  hasPendingUpdate,
  hasPostponedChange,
  isRendering,
  isShowingFallback,
  walkFibers,
} from '../react-internals';
import {
  buildStage,
  createInspector,
  type InternalOptions,
  type NodeInfo,
  type Stage,
} from '../stage';
import { captureErrors, type CapturedError } from './capture-errors';
import { CheckErrorBoundary, StoryMarker, type RenderProbe } from './CheckErrorBoundary';
import { PageSerializer, type PageSnapshot } from './page-serializer';

// Captured before a test can install fake timers.
const { setTimeout: setRealTimeout } = globalThis;
const { now } = Date;

export const waitForNextTask = (): Promise<void> =>
  new Promise((resolve) => setRealTimeout(resolve));

/** The number of consecutive idle tasks after which a page counts as settled. */
const IDLE_TASK_COUNT = 3;

/** The minimum number of tasks before a timeout, so that one slow render cannot cause it. */
const MIN_TASK_COUNT = 10;

/** The longest time for which React postpones a commit, so that a fallback does not flicker. */
const MAX_COMMIT_DELAY_MS = 500;

/**
 * How long one step lets the page run. `'task'` is one task, `'timer'` lasts until a timer without a
 * delay has fired, and `'waiting'` is for a page with pending work.
 */
export type StepLength = 'task' | 'timer' | 'waiting';

/** The page to check, and the test or Storybook that renders it. */
export interface CheckHost {
  readonly fixtures: Fixtures;
  readonly options: InternalOptions;
  /** Returns the page on `stage`. `markStory` must wrap the content that is inside the wrapper. */
  render(stage: Stage, markStory: (story: ReactNode) => ReactNode): ReactNode;
  /** Prepares the document for one render in `container`, and returns the cleanup function. */
  prepareContainer(container: HTMLElement): () => void;
  /** Calls `change`, and then lets React and the timers run. */
  step(change: () => void, length: StepLength): Promise<void>;
  readonly hasWrapper: boolean;
  /** The props that were generated from the state, whose entities therefore stay in it. */
  readonly generatedProps?: unknown;
  /** An element of the document that is not part of the page. */
  readonly ignoredTree?: unknown;
}

export interface AttemptOptions {
  timeoutMs: number;
  /** The nodes that stayed pending in the baseline, which are not awaited again. */
  ignoredPendingNames: readonly string[];
  /** Whether to await a fallback that no pending node causes, such as that of `lazy`. */
  shouldAwaitFallbacks: boolean;
  /** Renders the wrapper with no content. */
  omitsStory?: boolean;
  signal?: AbortSignal;
  /** Called with the stage just before it is disposed. */
  inspectStage?: (stage: Stage) => void;
}

export interface RenderResult {
  page: PageSnapshot;
  /** The error that passed all of the page's boundaries. */
  uncaughtError: CapturedError | undefined;
  /** The errors that the page's boundaries caught, and those thrown outside a render. */
  thrown: CapturedError[];
  /** The errors of mocked targets, and of nodes whose request was blocked. */
  stageErrors: unknown[];
  failedNodes: NodeInfo[];
  /** Whether a suspension passed all of the page's boundaries. */
  isSuspended: boolean;
  hasStoryRendered: boolean;
  isStoryVisible: boolean;
  hasFallback: boolean;
  /** Whether a fallback shows although no node is pending. */
  hasOtherFallback: boolean;
  /** After a timeout, the nodes that were still pending. */
  pendingNames: string[] | undefined;
  usesRandom: boolean;
}

/** Returns a function that reports whether `stage` has settled since its previous call. */
function watchStage(stage: Stage): () => boolean {
  let isWaiting = false;
  const handleSettled = (): void => void (isWaiting = false);
  return () => {
    if (isWaiting) return false;
    isWaiting = true;
    stage.settled({ timeout: Infinity }).then(handleSettled, handleSettled);
    return true;
  };
}

function hasVisibleFallback(root: Root): boolean {
  for (const fiber of walkFibers(getRootFiber(root))) if (isShowingFallback(fiber)) return true;
  return false;
}

const hasPendingNode = (stage: Stage): boolean => createInspector(stage).pending().length > 0;

/** Resolves to whether `stage` settled within `options.timeoutMs`. */
async function waitUntilSettled(
  host: CheckHost,
  root: Root,
  stage: Stage,
  options: AttemptOptions,
): Promise<boolean> {
  const { timeoutMs, ignoredPendingNames, shouldAwaitFallbacks, signal } = options;
  const isIdle = watchStage(stage);
  const hasOnlyIgnoredPending = (): boolean =>
    ignoredPendingNames.length > 0 &&
    createInspector(stage)
      .pending()
      .every((name) => ignoredPendingNames.includes(name));
  const deadline = now() + timeoutMs;
  let isWaiting = !isIdle();
  let idleTaskCount = 0;
  for (let taskCount = 1; idleTaskCount < IDLE_TASK_COUNT && !signal?.aborted; taskCount++) {
    await host.step(noop, isWaiting ? 'waiting' : idleTaskCount === 0 ? 'timer' : 'task');
    const isBusy = !isIdle() && !hasOnlyIgnoredPending();
    const isPostponed = hasPostponedChange(root);
    isWaiting =
      isBusy ||
      isPostponed ||
      (shouldAwaitFallbacks && !hasPendingNode(stage) && hasVisibleFallback(root));
    idleTaskCount = isWaiting || isRendering(root) ? 0 : idleTaskCount + 1;
    const isLate = now() > deadline + (isPostponed ? MAX_COMMIT_DELAY_MS : 0);
    if (idleTaskCount === 0 && isLate && taskCount > MIN_TASK_COUNT) return !isBusy;
  }
  return true;
}

function getNodeErrors(stage: Stage): Pick<RenderResult, 'stageErrors' | 'failedNodes'> {
  const blockedNames = new Set(stage.blocked.map(({ name }) => name));
  const failedNodes = createInspector(stage)
    .nodes()
    .filter(({ loadable }) => loadable?.state === 'hasError');
  return {
    stageErrors: failedNodes
      .filter(({ name, replaced }) => replaced || blockedNames.has(name))
      .map(({ loadable }): unknown => loadable!.contents),
    failedNodes,
  };
}

/** Spies on `Math.random`. The returned function restores it, and returns whether it was called. */
function spyOnRandom(): () => boolean {
  const { random } = Math;
  let wasCalled = false;
  Math.random = () => ((wasCalled = true), random());
  return () => ((Math.random = random), wasCalled);
}

function unmountAndDispose(root: Root, stage: Stage): void {
  try {
    root.unmount();
  } finally {
    stage.dispose();
  }
}

/** Renders the page on a new stage until it has settled, and then removes every trace of it. */
export async function renderAttempt(
  host: CheckHost,
  fixtures: Fixtures,
  options: AttemptOptions,
): Promise<RenderResult> {
  const stage = buildStage(fixtures, { ...host.options, skipsDelays: true });
  const probe: RenderProbe = {
    isFallbackMounted: false,
    hasRenderedFallback: false,
    hasStoryRendered: false,
    isStoryVisible: false,
  };
  const thrown: CapturedError[] = [];
  const serializer = new PageSerializer(host.ignoredTree);
  const container = document.createElement('div');
  const restoreDocument = host.prepareContainer(container);
  document.body.append(container);
  const stopCapturing = captureErrors((error) => thrown.push(error));
  const restoreRandom = spyOnRandom();
  const restoreOwnerStacks = disableOwnerStacks();
  const root = createRoot(container, {
    onCaughtError: (error, { componentStack }) =>
      thrown.push({ error, componentStack, isCaught: true }),
    onRecoverableError: noop,
  } satisfies RootOptions);
  const markStory = (story: ReactNode): ReactNode =>
    createElement(StoryMarker, { probe }, options.omitsStory ? null : story);

  try {
    const page = createElement(CheckErrorBoundary, { probe }, host.render(stage, markStory));
    await host.step(() => root.render(page), 'task');
    const isSettled = await waitUntilSettled(host, root, stage, options);
    options.inspectStage?.(stage);
    const hasFallback = hasVisibleFallback(root);
    return {
      page: serializer.serialize(),
      uncaughtError: probe.uncaughtError,
      thrown: [...thrown],
      ...getNodeErrors(stage),
      isSuspended: probe.isFallbackMounted || (probe.hasRenderedFallback && hasPendingUpdate(root)),
      hasStoryRendered: probe.hasStoryRendered,
      isStoryVisible: probe.isStoryVisible,
      hasFallback,
      hasOtherFallback: hasFallback && !hasPendingNode(stage),
      pendingNames: isSettled ? undefined : createInspector(stage).pending(),
      usesRandom: restoreRandom(),
    };
  } finally {
    restoreRandom();
    restoreOwnerStacks();
    // An error in a cleanup must not leave the console silenced.
    await host.step(() => unmountAndDispose(root, stage), 'task').catch(noop);
    container.remove();
    stopCapturing();
    restoreDocument();
  }
}
