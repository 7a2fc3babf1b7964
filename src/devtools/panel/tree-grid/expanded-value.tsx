import React, { useEffect, useRef, type ReactElement } from 'react';
import { StructureEditor } from '../editors/structure-editor';
import { useObservable } from '../session/observable';
import { Button } from '../ui/button';
import { Muted, ErrorMessage } from '../ui/messages';
import { scrollRowIntoView } from '../ui/available-height';
import { addItem } from './item-commands';
import { TreeGrid } from './tree-grid';
import type { TreeStore } from './tree-store';

/** The tree grid of an expanded value, and the code editor for one of its nested values. */
export function ExpandedValue({ store }: { store: TreeStore }): ReactElement {
  const tree = useObservable(store.tree);
  const problem = useObservable(store.problem);
  const inCode = useObservable(store.codeEditorValue);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => store.subscribeToNode(), [store]);

  // Scroll only after the user expands something, not whenever the virtual list mounts the row.
  const { open } = store.viewState;
  const hasRows = tree !== undefined;
  useEffect(() => {
    const isInUse = frame.current?.closest('[data-node]')?.matches(':focus-within, :hover');
    return hasRows && isInUse ? scrollRowIntoView(frame.current) : undefined;
  }, [hasRows, open]);

  return (
    <div ref={frame}>
      {tree?.total === 0 && <Muted>Nothing in it yet.</Muted>}
      {tree && tree.total > 0 && <TreeGrid store={store} outline={tree} />}
      {store.location.of && (
        <Button
          style={{ marginTop: 4 }}
          aria-label={`Add to ${store.name}`}
          onClick={() => void addItem(store, [])}
        >
          Add a field
        </Button>
      )}
      <ErrorMessage problem={problem} />
      {inCode && (
        <div style={{ marginTop: 6 }}>
          <StructureEditor
            key={inCode.text}
            location={{ ...store.location, path: inCode.path }}
            name={store.name + inCode.text}
            onClose={() => {
              store.codeEditorValue.set(undefined);
              void store.revealPath(inCode.path, 'line');
            }}
          />
        </div>
      )}
    </div>
  );
}
