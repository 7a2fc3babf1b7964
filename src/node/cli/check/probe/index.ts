// Bundled into dist/check-probe.js, which `check` injects into Storybook's preview page.
import {
  findMountedStory,
  formatStoryError,
  mountStory,
  waitForPreview,
  type CheckReport,
  type StorybookPreview,
} from '../../../../devtools/protocol';
import type { ProbeGlobal, StorySnapshot } from './protocol';
import { escapedError, withStoryMarker } from './story-marker';
import {
  findStoryFiber,
  getBoundaryStates,
  getCanvasFibers,
  hasVisibleContent,
} from './story-tree';

interface StorybookGlobal extends ProbeGlobal {
  /** The annotations that CSF factories use. */
  globalProjectAnnotations?: { decorators?: unknown[] };
}

const storybook = globalThis as unknown as StorybookGlobal;
// Captured before a story can install fake timers.
const now = performance.now.bind(performance);

let current = createStoryState('');
let lastMutationTime = 0;
let lastLoggedError: unknown;
let preview: StorybookPreview;
let restoreStorage: () => void;
let stopObserving: (() => void) | undefined;

function createStoryState(id: string) {
  return {
    id,
    isFinished: false,
    error: undefined as string | undefined,
    stageStatus: 'unknown' as 'unknown' | 'pending' | 'settled',
  };
}

/** React logs each error that a boundary catches, and many boundaries keep only a flag. */
function recordLoggedErrors(): void {
  addEventListener('error', ({ error }) => (lastLoggedError = error ?? lastLoggedError));
  const logError = console.error;
  console.error = (...args: unknown[]) => {
    lastLoggedError = args.find((arg) => arg instanceof Error) ?? lastLoggedError;
    logError(...args);
  };
}

/** Names the node that first threw `error`, which is the one to mock. */
function describeError(error: unknown): string {
  const title = findMountedStory(window, current.id)?.explainError(error)?.title;
  return `${title ? `${title}: ` : ''}${formatStoryError(error)}`;
}

/** Finds the error behind a project decorator's error page, thrown by the story or by a provider. */
function findCaughtError(boundaryStates: object[]): string | undefined {
  if (escapedError.current) return describeError(escapedError.current.error);
  const hasFailed = boundaryStates
    .flatMap((state) => Object.entries(state))
    .some(
      ([key, value]) =>
        value instanceof Error || (value && /error|fail|crash|ca(tch|ught)/i.test(key)),
    );
  return hasFailed
    ? describeError(lastLoggedError ?? 'An error boundary caught an error.')
    : undefined;
}

/** Asks again on each poll, because a settled stage can start more work. */
function pollStage(state: typeof current): boolean {
  const stage = findMountedStory(window, state.id)?.stage;
  if (!stage) return true;
  const previousStatus = state.stageStatus;
  if (previousStatus !== 'pending') {
    state.stageStatus = 'pending';
    stage.settled().then(
      () => (state.stageStatus = 'settled'),
      () => (state.stageStatus = 'unknown'),
    );
  }
  return previousStatus === 'settled';
}

function getSnapshot(): StorySnapshot {
  const { isFinished, error } = current;
  const progress = { isFinished, idleMs: now() - lastMutationTime, isStageSettled: false };
  if (error !== undefined || !isFinished) return { ...progress, content: 'empty', error };
  progress.isStageSettled = pollStage(current);
  const fibers = getCanvasFibers();
  const storyFiber = findStoryFiber(fibers);
  if (storyFiber) {
    escapedError.current = undefined;
    return { ...progress, content: hasVisibleContent(storyFiber) ? 'visible' : 'empty' };
  }
  return {
    ...progress,
    content: 'replaced',
    error: findCaughtError(getBoundaryStates(fibers)),
    fallbackText: document.body.innerText,
  };
}

function captureStorage(): () => void {
  const saved = [localStorage, sessionStorage].map((storage) => ({
    storage,
    items: Object.entries(storage),
  }));
  return () => {
    for (const { storage, items } of saved) {
      storage.clear();
      for (const [key, value] of items) storage.setItem(key, value as string);
    }
  };
}

/** Without a GPU, drawing a spinner takes more CPU time than rendering the stories. */
function pauseEndlessAnimations({ target }: Event): void {
  for (const animation of (target as Element).getAnimations({ subtree: true })) {
    if (animation.effect?.getTiming().iterations === Infinity) animation.pause();
  }
}

/** Makes the page transparent meanwhile, so that the browser draws no frames. */
async function checkStates(): Promise<CheckReport | undefined> {
  const hiding = document.documentElement.animate({ opacity: 0 }, { fill: 'forwards' });
  try {
    return await findMountedStory(window, current.id)?.checkToReport();
  } finally {
    hiding.cancel();
  }
}

async function initialize(): Promise<void> {
  preview = await waitForPreview(window);
  const { projectAnnotations } = preview.storyStoreValue;
  for (const annotations of [projectAnnotations, storybook.globalProjectAnnotations]) {
    const decorators = annotations && (annotations.decorators ??= []);
    if (!decorators?.includes(withStoryMarker)) decorators?.unshift(withStoryMarker);
  }

  new MutationObserver(() => (lastMutationTime = now())).observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
  });
  addEventListener('animationstart', pauseEndlessAnimations, true);
  recordLoggedErrors();
  restoreStorage = captureStorage();
}

function selectStory(id: string, variantId?: string): void {
  if (variantId) preview.storyStoreValue.userGlobals.update({ recoilVariant: variantId });
  restoreStorage();
  const state = (current = createStoryState(id));
  escapedError.current = lastLoggedError = undefined;
  lastMutationTime = now();
  stopObserving?.();
  stopObserving = mountStory(window, id, {
    onFinished: () => (state.isFinished = true),
    onError: (message) => (state.error ??= message),
  });
}

if (window === top) {
  // Earlier pages of this browser context share `localStorage`.
  localStorage.clear();
  storybook.recoilStageProbe = {
    initialize,
    selectStory,
    getSnapshot,
    checkStates,
  };
}
