import type { CommandTarget } from './editing';

export type HistoryCommand =
  /** Without a target, restores everything. */
  | { type: 'restore'; target?: CommandTarget }
  | { type: 'go-back'; entryId: number }
  /** One step at a time: an edit, a click or a Control's change. Other nodes keep their state. */
  | { type: 'undo' }
  | { type: 'redo' }
  /** Stops or resumes the listing of the app's writes. */
  | { type: 'pause'; isPaused: boolean };
