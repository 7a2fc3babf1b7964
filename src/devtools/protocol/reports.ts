import type { Link, CommandOutcome, Variant } from './commands';
import type { TimelineEntry } from './timeline';
import type { Row } from './rows';

/** A message about the story as a whole. */
export interface Notice {
  code: 'damaged-link' | 'original-recoil' | 'disabled' | 'backend-failed' | 'blocked';
  message: string;
  /** A command that fixes the problem, for copying. */
  fix?: string;
}

/**
 * A report from the backend to the panel. `reset` discards all earlier reports of the same type.
 */
export type Report =
  /**
   * Sent on mount, on `hello` and on change, even while the panel is closed. A new `instance` in
   * the message means a new stage: the panel resets and sends `watch` again. `link` is for the URL.
   * `undo` and `redo` are the labels of the next steps.
   */
  | { type: 'summary'; edits: number; link: Link; notices: Notice[]; undo?: string; redo?: string }
  /** The story unmounted. */
  | { type: 'closed' }
  /** A diff. Many rows are split over several frames, with `more: true` on all but the last. */
  | { type: 'rows'; reset: boolean; changed: Row[]; removed: string[]; more: boolean }
  /** A diff. Each pair is a row id and all its current dependencies. */
  | { type: 'edges'; reset: boolean; changed: [id: string, reads: string[]][] }
  /**
   * `changed` adds entries or replaces those with the same id. `current` is the id of the displayed
   * entry.
   */
  | {
      type: 'timeline';
      reset: boolean;
      changed: TimelineEntry[];
      removed: number[];
      current: number;
      isPaused: boolean;
    }
  | { type: 'variants'; variants: Variant[] }
  /**
   * Sent after the rows that the command changed, so an editor can discard its draft on receipt.
   */
  | { type: 'reply'; request: number; outcome: CommandOutcome };
