import type { ReactNode } from 'react';
import { TILE_PARAMETER } from '../../src/devtools/protocol';
import type { RecoilParameters } from './parameters';

export type Args = Record<string, unknown>;

/**
 * The fields of Storybook's story context that the addon reads. They exist in versions 8.6 to 11.
 */
export interface StoryContext {
  id: string;
  args: Args;
  initialArgs?: Args;
  /** Not readable with the docgen server. */
  component?: unknown;
  parameters: RecoilParameters & { [name: string]: unknown };
  viewMode: string;
  /** Identifies one mount of the story. */
  abortSignal: AbortSignal;
  canvasElement: unknown;
  /** Whether the play function takes `mount`. */
  usesMount?: boolean;
  hooks?: unknown;
  /** The story's render function, without decorators. */
  originalStoryFn?: (...args: never[]) => unknown;
  title?: string;
  name?: string;
  globals?: Args;
  /** The globals that the story or its component sets. */
  storyGlobals?: Args;
  /** The story as its file exports it. */
  moduleExport?: unknown;
  /** The story with all of its decorators, also those around ours. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Storybook's own, wider context
  unboundStoryFn?: (context: any) => ReactNode;
  renderToCanvas?: () => Promise<void>;
}

/** Returns the variant id if this page is a gallery tile, or `''` if it is the frame of a check. */
export const getTileVariant = (): string | undefined =>
  new URLSearchParams(globalThis.location?.search).get(TILE_PARAMETER) ?? undefined;

/** Names the story in a message. */
export const formatStoryLabel = ({ title, name, id }: StoryContext): string =>
  `the story "${title && name ? `${title} / ${name}` : id}"`;

/** Whether the story runs in a test, through `composeStories` or the Vitest addon. */
export function isPortable({ parameters }: Pick<StoryContext, 'parameters'>): boolean {
  return parameters.__isPortableStory === true;
}

/** Whether this is the story in Storybook's canvas, the only one connected to the panel. */
export function isInCanvas(context: StoryContext): boolean {
  return context.viewMode === 'story' && !isPortable(context) && getTileVariant() === undefined;
}

/** Whether this copy of the story may change the story's args. */
export function canSetArgs(context: StoryContext): boolean {
  // With `mount`, new args rerun the play function, whose writes would change the args again.
  if (isPortable(context) || context.usesMount) return false;
  if (context.viewMode === 'story') return true;
  // On an autodocs page the Controls affect only the primary story.
  const primary = document.querySelector('[id$="--primary-inner"]');
  return primary === null || primary === context.canvasElement;
}
