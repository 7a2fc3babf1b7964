import { useMemo, useReducer } from 'react';
import type { Row } from '../../protocol';
import { useSession } from '../session/session-context';
import { TreeStore } from './tree-store';
import { getTreeViewState } from './view-state';

export interface Expansion {
  /** Defined while the row's value or error is expanded. */
  store: TreeStore | undefined;
  toggle: () => void;
}

/** Returns the tree grid state of a row. An error's fields have separate state from the value. */
export function useExpansion(id: string, row: Row | undefined): Expansion {
  const session = useSession();
  const [, forceRender] = useReducer((count: number) => count + 1, 0);
  const of = row?.error ? 'error' : undefined;
  const name = of ? `error of ${row?.name}` : (row?.name ?? id);
  const store = useMemo(() => {
    const location = { id, of } as const;
    return new TreeStore(session, location, name, getTreeViewState(session.storyId, location));
  }, [session, id, of, name]);

  const canOpen = row?.contents !== undefined || row?.error?.fields !== undefined;
  return {
    store: canOpen && store.viewState.isExpanded ? store : undefined,
    toggle() {
      store.viewState.isExpanded = !store.viewState.isExpanded;
      store.tree.set(undefined);
      store.codeEditorValue.set(undefined);
      forceRender();
    },
  };
}
