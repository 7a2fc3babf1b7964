import styled from '@emotion/styled';
import React, { type MouseEvent, type ReactElement } from 'react';
import type { TreeRow } from '../../protocol';
import { copyValue, createReplacementGroups } from '../editors/menu-groups';
import { ArrowDownIcon, ArrowUpIcon, CopyIcon, EllipsisIcon, TrashIcon } from '../ui/icons';
import { Menu, type MenuGroup, type MenuItem } from '../ui/menu';
import { SmallButton } from '../ui/small-button';
import { NARROW } from '../ui/styles';
import { duplicateItem, isItem, isRemovable, moveItem, removeItem } from './item-commands';
import { PinnedCell } from './layout';
import type { TreeStore } from './tree-store';

const Actions = styled(PinnedCell)({
  right: 0,
  justifyContent: 'flex-end',
  width: 'var(--actions-width)',
  marginLeft: 'auto',
  paddingRight: 2,
  svg: { width: 12, height: 12 },
  '@media (hover: hover)': {
    '[data-line]:not(:hover, :focus-within) > & [data-shortcut]': { opacity: 0 },
  },
  [NARROW]: { '[data-shortcut]': { display: 'none' } },
});

interface GridRowActionsProps {
  store: TreeStore;
  row: TreeRow;
}

async function loadMenuGroups({ store, row }: GridRowActionsProps): Promise<MenuGroup[]> {
  const { part, position, siblings } = row;
  const outcome = await store.session.sendRequest({
    type: 'details',
    ...store.location,
    path: part.path,
  });
  const moves: [label: string, to: number, hint?: string][] = [
    ['Move up', position - 1, 'Alt+↑'],
    ['Move down', position + 1, 'Alt+↓'],
    ['Move to top', 0],
    ['Move to bottom', siblings - 1],
  ];
  const itemActions: MenuItem[] = [
    { label: 'Duplicate', hint: 'Ctrl+D', run: () => void duplicateItem(store, row) },
    ...moves
      .filter(([, to]) => to >= 0 && to < siblings && to !== position)
      .map(([label, to, hint]) => ({ label, hint, run: () => void moveItem(store, row, to) })),
  ];
  const openAll = { label: 'Open all inside', hint: '*', run: () => void store.openAll(part.path) };
  const asCode = { label: 'Edit as code', run: () => store.codeEditorValue.set(part) };
  const copy = {
    label: 'Copy',
    run: () => void copyValue(store.session, { ...store.location, path: part.path }),
  };
  // A menu item rather than a button, because removing a required field violates the type.
  const leaveOut = { label: 'Leave out', run: () => void removeItem(store, row) };
  const canLeaveOut =
    row.isRequired && row.within === 'object' && !store.location.of && part.empty !== 'absent';
  return [
    { items: isItem(row) ? itemActions : [] },
    {
      items: [
        ...(part.contents ? [openAll] : []),
        asCode,
        copy,
        ...(canLeaveOut ? [leaveOut] : []),
      ],
    },
    ...createReplacementGroups(outcome.ok ? outcome.result : undefined, (operation) =>
      store.applyOperation(part.path, operation),
    ),
  ];
}

/** After the first click of a double click, a different item is under the pointer. */
const ignoreRepeatedClicks = (action: () => unknown) => (event: MouseEvent) => {
  if (event.detail <= 1) action();
};

/** The hover buttons are mouse shortcuts; the menu contains every action. */
export function GridRowActions({ store, row }: GridRowActionsProps): ReactElement {
  const { position, siblings } = row;
  const name = store.name + row.part.text;
  const renderShortcutButton = (
    label: string,
    icon: ReactElement,
    run: () => unknown,
    disabled = false,
  ) => (
    <SmallButton
      data-shortcut
      tabIndex={-1}
      label={label}
      disabled={disabled}
      onClick={ignoreRepeatedClicks(run)}
    >
      {icon}
    </SmallButton>
  );
  const createMoveHandler = (step: number) => () => moveItem(store, row, position + step);

  return (
    <Actions role="gridcell">
      {isItem(row) && (
        <>
          {renderShortcutButton(
            `Move ${name} up`,
            <ArrowUpIcon />,
            createMoveHandler(-1),
            position === 0,
          )}
          {renderShortcutButton(
            `Move ${name} down`,
            <ArrowDownIcon />,
            createMoveHandler(1),
            position === siblings - 1,
          )}
          {renderShortcutButton(`Duplicate ${name}`, <CopyIcon />, () => duplicateItem(store, row))}
        </>
      )}
      {isRemovable(row) && (
        <SmallButton
          label={`Remove ${name}`}
          onClick={ignoreRepeatedClicks(() => removeItem(store, row))}
        >
          <TrashIcon />
        </SmallButton>
      )}
      <Menu
        label={`More for ${name}`}
        icon={<EllipsisIcon />}
        load={() => loadMenuGroups({ store, row })}
      />
    </Actions>
  );
}
