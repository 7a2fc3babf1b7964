import { createUsageError, describeValue, quoteText } from '../../src/fixtures';
import type { Stage } from '../../src/stage';
import type { CheckStory } from '../../src/devtools/backend';
import { MOUNTED_STORIES_KEY, type CheckableStory } from '../../src/devtools/protocol';
import { getActWrappedStage } from './act-wrapped-stage';
import type { ErrorRecovery } from './boundary/recovery';
import { isPortable, type StoryContext } from './story-context';

/** A mounted story, as tests and play functions can look it up. */
interface RegisteredStory extends CheckableStory {
  readonly context: StoryContext;
  readonly recovery: ErrorRecovery;
  readonly check: CheckStory;
}

/** A story's context, or a composed story. */
interface StoryIdentity {
  id: string;
  abortSignal?: AbortSignal;
}

// Stored on `globalThis`, because a play function and the decorator may load different package
// copies.
function getMountedStories(): Set<RegisteredStory> {
  const globals = globalThis as Record<symbol, Set<RegisteredStory> | undefined>;
  return (globals[Symbol.for(MOUNTED_STORIES_KEY)] ??= new Set());
}

export function registerStory(story: RegisteredStory): () => void {
  getMountedStories().add(story);
  return () => void getMountedStories().delete(story);
}

/** A composed story that is rendered and then played gets a new context with the same `id`. */
export function findStory({ id, abortSignal }: StoryIdentity): RegisteredStory | undefined {
  const copies = [...getMountedStories()].filter(({ context }) => context.id === id);
  return copies.find(({ context }) => context.abortSignal === abortSignal) ?? copies.at(-1);
}

/**
 * Returns the stage of the story that is playing, or of a composed story that a test has rendered.
 * @example play: (context) => getStage(context).mock(quotaQuery, 3)
 */
export function getStage(context: StoryIdentity): Stage {
  if (typeof context?.id !== 'string') {
    throw createUsageError(
      `getStage() got ${describeValue(context)}. Pass the play function's whole argument, ` +
        'or its "context" field.',
    );
  }
  const story = findStory(context);
  if (story) return getActWrappedStage(story.stage);
  throw createUsageError(
    `The story ${quoteText(context.id)} has no stage. Call getStage() once the story has rendered, ` +
      'so after mount() if the play function takes it, and without parameters.recoil.disable. ' +
      "With CSF factories or composeStories, add 'recoil-stage/preview' to the project's annotations.",
  );
}

/**
 * Rethrows the error behind `FailureView`, so that a broken story fails as a test. Mocked errors
 * pass.
 */
export function throwUnexpectedFailure(
  context: StoryIdentity & Pick<StoryContext, 'parameters'>,
): void {
  const failure = isPortable(context) ? findStory(context)?.recovery.failure : undefined;
  if (failure && !failure.isExpected) throw failure.error;
}
