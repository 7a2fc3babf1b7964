import styled from '@emotion/styled';
import React, { useState, type ReactElement } from 'react';
import { isSubmitKey } from '../editors/use-draft';
import { useObservable } from '../session/observable';
import { Button } from '../ui/button';
import { Input } from '../ui/fields';
import { ListUnorderedIcon, PlusIcon } from '../ui/icons';
import { ScreenReaderOnly } from '../ui/messages';
import { SmallButton } from '../ui/small-button';
import { addItem } from './item-commands';
import type { TreeStore } from './tree-store';

const Tools = styled.div({
  display: 'flex',
  flex: 1,
  gap: 4,
  minWidth: 0,
  '[data-narrow] [data-editors][data-editors] > &': { order: 3, flexBasis: '100%', marginTop: 5 },
});

function FindField({ store }: { store: TreeStore }): ReactElement {
  const [isMissing, setMissing] = useState(false);
  const findText = async (text: string): Promise<void> => {
    setMissing(text !== '' && !(await store.findNextMatch(text)));
  };
  return (
    <>
      <Input
        type="search"
        aria-label={`Find in ${store.name}`}
        aria-invalid={isMissing}
        placeholder="Find, or #position"
        title="Enter goes to the next match"
        spellCheck={false}
        style={{ flex: 1, fontSize: 12, textOverflow: 'ellipsis' }}
        onChange={({ target }) => {
          store.matchKey.set(undefined);
          void findText(target.value);
        }}
        onKeyDown={(event) => isSubmitKey(event) && void findText(event.currentTarget.value)}
      />
      <ScreenReaderOnly role="status">{isMissing && 'No match'}</ScreenReaderOnly>
    </>
  );
}

/** Replaces a structure's preview while it is expanded. */
export function TreeToolbar(props: { store: TreeStore; canAdd: boolean }): ReactElement {
  const { store } = props;
  const { viewState: memory, name } = store;
  const hasTable = Boolean(useObservable(store.tree)?.tables.length);
  return (
    <Tools>
      {props.canAdd && (
        <Button aria-label={`Add to ${name}`} onClick={() => void addItem(store, [])}>
          <PlusIcon size={12} />
          Add
        </Button>
      )}
      <FindField store={store} />
      {(hasTable || memory.asTree) && (
        <SmallButton
          label={`Show ${name} as a tree`}
          aria-pressed={memory.asTree}
          onClick={() => {
            memory.asTree = !memory.asTree;
            void store.refresh();
          }}
        >
          <ListUnorderedIcon />
        </SmallButton>
      )}
    </Tools>
  );
}
