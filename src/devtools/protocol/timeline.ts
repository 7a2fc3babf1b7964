/** One entry of the timeline, which is a view of the backend's event log. */
export interface TimelineEntry {
  /** Increases with time. The first entry, 0, is the start and has no changes. */
  id: number;
  cause: 'start' | 'app' | 'edit';
  /** Such as `Restore all` or a variant's name, when the changes alone do not identify the action. */
  label?: string;
  /** Milliseconds since the epoch. Absent for the start. */
  time?: number;
  /** At most `MAX_CHANGES_PER_ENTRY`. */
  changes: TimelineChange[];
  /** How many further changes were left out. */
  more: number;
}

/** What happened to one node, as previews. */
export interface TimelineChange {
  name: string;
  before: string;
  after: string;
  /**
   * For a structure, the parts that differ: at most `MAX_PATHS_PER_CHANGE`, and none if the new value
   * is an equal copy. An added part has no `before`, and a removed one no `after`.
   */
  paths?: { path: string; before?: string; after?: string }[];
  hasMorePaths?: true;
}

/** The timeline keeps this many edits, and as many of the app's writes. */
export const MAX_TIMELINE_LENGTH = 200;
export const MAX_CHANGES_PER_ENTRY = 10;
export const MAX_PATHS_PER_CHANGE = 5;
