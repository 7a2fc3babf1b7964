import type { StoryDraft, StorySource } from '../save-story';
import type { Omission } from './sharing';

export type SaveStoryCommand =
  /**
   * Collects the changes since the story started. The panel passes the args and globals that the
   * user changed.
   */
  | ({ type: 'draft-story' } & Pick<StoryDraft, 'args' | 'globals'>)
  /** Prints a draft in the browser, for static builds that have no dev server. */
  | { type: 'print-story'; storyId: string; name: string; draft: StoryDraft; source: StorySource };

export interface SaveStoryResults {
  'draft-story': { draft: StoryDraft; omitted: Omission[] };
  'print-story': { text: string };
}
