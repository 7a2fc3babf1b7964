// Controls Storybook's preview from outside its modules, for `recoil-stage check` and the test widget.
import type { Stage } from '../../stage';
import type { CheckReport } from '../../state-check';

/** The global that holds the set of mounted stories, whichever copy of the package mounts them. */
export const MOUNTED_STORIES_KEY = 'recoil-stage.stories';

export interface CheckableStory {
  readonly context: { id: string };
  readonly stage: Stage;
  readonly explainError: (error: unknown) => { title: string } | undefined;
  readonly checkToReport: (signal?: AbortSignal) => Promise<CheckReport>;
}

type Listener = (payload: never) => void;

export interface StorybookPreview {
  channel: Record<'on' | 'off', (event: string, listener: Listener) => void> & {
    emit(event: string, payload: unknown): void;
  };
  currentSelection?: { storyId: string };
  storyStoreValue: {
    projectAnnotations: { decorators?: unknown[] };
    userGlobals: { update(globals: object): void };
  };
}

export interface StoryObserver {
  /** Called when the render and the play function have finished. */
  onFinished(): void;
  /** May also be called after `onFinished`. */
  onError(message: string): void;
}

const ERROR_EVENTS = [
  'storyThrewException',
  'storyErrored',
  'playFunctionThrewException',
  'unhandledErrorsWhilePlaying',
];
const POLL_INTERVAL_MS = 20;

/** Formats a thrown value, or the payload of one of `ERROR_EVENTS`. */
export function formatStoryError(error: unknown): string {
  if (Array.isArray(error)) return formatStoryError(error[0]);
  if (typeof error !== 'object' || !error) return String(error);
  const { name, message, title, description } = error as Record<string, string | undefined>;
  if (message !== undefined) return `${name ?? 'Error'}: ${message}`;
  if (title) return `${title} ${description ?? ''}`.trim();
  try {
    return JSON.stringify(error);
  } catch {
    return Object.prototype.toString.call(error);
  }
}

/** The error that Storybook displays for a story file or a preview file that fails to load. */
const getDisplayedError = ({ document }: Window): string | undefined =>
  document.body?.classList.contains('sb-show-errordisplay')
    ? (document.getElementById('error-message')?.textContent ?? undefined)
    : undefined;

const getPreview = (window: Window): StorybookPreview | undefined =>
  Reflect.get(window, '__STORYBOOK_PREVIEW__') as StorybookPreview | undefined;

/** Polls, because the preview and its channel are created by modules that run after `load`. */
export async function waitForPreview(
  window: Window,
  signal?: AbortSignal,
): Promise<StorybookPreview> {
  while (!getPreview(window)?.storyStoreValue) {
    signal?.throwIfAborted();
    const error = getDisplayedError(window);
    if (error) throw new Error(error);
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
  }
  return getPreview(window)!;
}

/** Mounts the story `storyId` after `waitForPreview`. Returns the function that stops observing it. */
export function mountStory(window: Window, storyId: string, observer: StoryObserver): () => void {
  const { channel, currentSelection } = getPreview(window)!;
  const handleError = (error: unknown): void => observer.onError(formatStoryError(error));
  const listeners = Object.entries<Listener>({
    ...Object.fromEntries(ERROR_EVENTS.map((event) => [event, handleError])),
    storyMissing(id: string) {
      if (id === storyId) observer.onError(getDisplayedError(window) ?? 'The story was not found.');
    },
    storyFinished(finished: { storyId: string }) {
      if (finished.storyId === storyId) observer.onFinished();
    },
  });
  for (const [event, listener] of listeners) channel.on(event, listener);
  const isSelected = currentSelection?.storyId === storyId;
  channel.emit(isSelected ? 'forceRemount' : 'setCurrentStory', { storyId, viewMode: 'story' });
  return () => listeners.forEach(([event, listener]) => channel.off(event, listener));
}

/** Returns `undefined` for a story without a stage. */
export function findMountedStory(window: Window, storyId: string): CheckableStory | undefined {
  const stories = Reflect.get(window, Symbol.for(MOUNTED_STORIES_KEY)) as
    Set<CheckableStory> | undefined;
  return [...(stories ?? [])].findLast(({ context }) => context.id === storyId);
}
