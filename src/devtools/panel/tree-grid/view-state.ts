import type { Path, ValueLocation } from '../../protocol';

/**
 * The expansion and scroll state of a row. Stored outside React, because the virtual list unmounts
 * rows.
 */
export interface TreeViewState {
  isExpanded: boolean;
  open: Path[];
  asTree: boolean;
  scrollTop: number;
}

const viewStates = new Map<string, TreeViewState>();

/** Keyed by story rather than session, so that a remount collapses nothing. */
export function getTreeViewState(storyId: string, { id, of }: ValueLocation): TreeViewState {
  const key = JSON.stringify([storyId, id, of]);
  const viewState = viewStates.get(key) ?? {
    isExpanded: false,
    open: [],
    asTree: false,
    scrollTop: 0,
  };
  viewStates.set(key, viewState);
  return viewState;
}
