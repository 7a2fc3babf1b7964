import type { CheckReport } from '../../../state-check';

export const STORY_STATUSES = ['crashed', 'timeout', 'suspended', 'empty', 'rendered'] as const;

export type StoryStatus = (typeof STORY_STATUSES)[number];

/** An entry of Storybook's `index.json`. */
export interface StoryEntry {
  id: string;
  title: string;
  name: string;
  importPath?: string;
  componentPath?: string;
}

export interface RenderOutcome {
  status: StoryStatus;
  /** Why the story failed. Absent for `rendered` and `empty`. */
  error?: string;
}

/** The result of `--states` for one story: a report, or why the check did not finish. */
export type StatesOutcome = CheckReport | { status: 'failed'; error: string };

export interface StoryResult extends RenderOutcome {
  story: StoryEntry;
  /** A PNG. Only taken for a report, and absent if the page did not respond. */
  screenshot?: Buffer;
  /** Absent without `--states`, and for a story that failed or has no stage. */
  states?: StatesOutcome;
}

export const isFailure = ({ status }: RenderOutcome): boolean =>
  status !== 'rendered' && status !== 'empty';
