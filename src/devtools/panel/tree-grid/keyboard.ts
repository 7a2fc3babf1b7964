import type { KeyboardEvent } from 'react';
import type { TreeRow } from '../../protocol';
import { isSubmitKey } from '../editors/use-draft';
import {
  duplicateItem,
  enqueueItemCommand,
  isItem,
  isRemovable,
  moveItem,
  removeItem,
} from './item-commands';
import type { TreeStore } from './tree-store';

const PAGE_SIZE = 10;
const FIELD_SELECTOR = ':is(input:not([data-picker]), textarea, [data-opener])';
const STEPS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

type Action = (() => unknown) | undefined | false;

/** Handles keyboard input in the tree grid. Keys that a field has handled are ignored. */
export function handleKey(event: KeyboardEvent, store: TreeStore): void {
  if (event.key === 'Tab') return selectNextField(event.currentTarget);
  const target = event.target as HTMLElement;
  const element = target.closest<HTMLElement>('[data-line]');
  const isHandled = event.defaultPrevented && event.key !== 'Enter';
  if (!element || isHandled) return;
  const index = Number(element.dataset.line);
  const row = store.tree.get()?.lines.find((candidate) => candidate.index === index);
  const action =
    target === element
      ? (row && getRowAction(event, store, row, element)) ||
        getNavigationAction(event, store, index)
      : getFieldAction(event, store, index, element);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** The browser selects the text of an input that Tab reaches, but not that of a textarea. */
function selectNextField(grid: Element): void {
  const selectText = ({ target }: Event): void => {
    if (target instanceof HTMLTextAreaElement) target.select();
  };
  grid.addEventListener('focusin', selectText, { once: true });
  setTimeout(() => grid.removeEventListener('focusin', selectText));
}

/**
 * Handles the shortcuts that move and duplicate an item of `grid`, until the returned function is
 * called. It captures them on the window, because Storybook 11 captures Alt+arrow on the document.
 */
export function subscribeToItemShortcuts(grid: Element, store: TreeStore): () => void {
  const handleKeyDown = (event: globalThis.KeyboardEvent): void => {
    const target = event.composedPath()[0];
    if (!(target instanceof Element) || !grid.contains(target)) return;
    const index = Number(target.closest<HTMLElement>('[data-line]')?.dataset.line);
    const row = store.tree.get()?.lines.find((candidate) => candidate.index === index);
    const action = row && getItemAction(event, store, row);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  addEventListener('keydown', handleKeyDown, true);
  return () => removeEventListener('keydown', handleKeyDown, true);
}

function getItemAction(event: globalThis.KeyboardEvent, store: TreeStore, row: TreeRow): Action {
  if (!isItem(row)) return undefined;
  const step = STEPS[event.key];
  if (event.altKey && step)
    return () =>
      enqueueItemCommand(store, row, (item) => moveItem(store, item, item.position + step));
  return (
    (event.ctrlKey || event.metaKey) &&
    event.key === 'd' &&
    (() => enqueueItemCommand(store, row, (item) => duplicateItem(store, item)))
  );
}

function getNavigationAction({ key }: KeyboardEvent, store: TreeStore, index: number): Action {
  const steps = {
    ...STEPS,
    PageUp: -PAGE_SIZE,
    PageDown: PAGE_SIZE,
    Home: -Infinity,
    End: Infinity,
  };
  const step = (steps as typeof STEPS)[key];
  if (step === undefined) return undefined;
  return () => store.scrollTarget.set({ index: index + step, focus: 'line' });
}

function getRowAction(
  event: KeyboardEvent,
  store: TreeStore,
  row: TreeRow,
  element: Element,
): Action {
  const { path, contents } = row.part;
  const focusFirstField = (): void =>
    element.querySelector<HTMLElement>(`[data-column] ${FIELD_SELECTOR}`)?.focus();
  switch (event.key) {
    case 'ArrowRight':
      return contents && !row.isOpen ? () => store.setOpen(path, true) : focusFirstField;
    case 'ArrowLeft':
      if (row.isOpen) return () => store.setOpen(path, false);
      return () => path.length > 1 && store.revealPath(path.slice(0, -1), 'line');
    case 'Enter':
      return contents && !row.record ? () => store.setOpen(path, !row.isOpen) : focusFirstField;
    case '*':
      return () => store.openAll(path);
    case 'Escape':
      return () =>
        element.closest('[data-node]')?.querySelector<HTMLElement>('[data-expand]')?.focus();
    case 'Delete':
      return (
        isRemovable(row) &&
        (() => enqueueItemCommand(store, row, (item) => removeItem(store, item)))
      );
    default:
      return undefined;
  }
}

/**
 * Enter and the vertical arrows move to the same column of the adjacent row, as in a spreadsheet.
 */
function getFieldAction(
  event: KeyboardEvent,
  store: TreeStore,
  index: number,
  element: HTMLElement,
): Action {
  if (event.key === 'Escape') return () => element.focus();
  const field = event.target as HTMLInputElement;
  const column = field.closest<HTMLElement>('[data-column]')?.dataset.column;
  if (column === undefined || field.type === 'datetime-local') return undefined;
  const isText = field.matches('textarea, input:not([type])');
  const step = isText && isSubmitKey(event) ? 1 : STEPS[event.key];
  if (!step || (event.key !== 'Enter' && field.value?.includes('\n'))) return undefined;

  const lines = store.tree.get()?.lines ?? [];
  const next = lines[lines.findIndex((row) => row.index === index) + step] as TreeRow | undefined;
  const focus = `[data-column="${column}"] ${FIELD_SELECTOR}`;
  return next && (() => store.scrollTarget.set({ index: next.index, focus }));
}
