import type { TreeRow, ValueField, Path } from '../../protocol';
import type { TreeStore } from './tree-store';
import {
  createInsertionMapping,
  createMoveMapping,
  createRemovalMapping,
  remapPaths,
  getPathKey,
  startsWith,
} from './paths';

/**
 * The field to focus in a new item: its key if it has one, otherwise its first value other than
 * `id`.
 */
const FIRST_FIELD = '[data-field] :is(input, textarea):not([aria-label$=".id"])';

/** The number of child rows that fit in the grid at its minimum height. */
const REVEALED_CHILD_COUNT = 3;

const getParentPath = ({ part }: TreeRow): Path => part.path.slice(0, -1);

/** Whether the row is a collection item, which can be reordered and duplicated. */
export function isItem({ within, part }: TreeRow): boolean {
  return within !== 'object' && within !== 'tuple' && part.empty !== 'absent';
}

export function isRemovable({ within, part, isRequired }: TreeRow): boolean {
  return !isRequired && within !== 'tuple' && part.empty !== 'absent';
}

/** Whether `a` can be dropped on `b`: both are items of the same collection. */
export function areSiblings(a: TreeRow, b: TreeRow): boolean {
  return isItem(b) && getPathKey(getParentPath(a)) === getPathKey(getParentPath(b));
}

export async function addItem(store: TreeStore, container: Path): Promise<void> {
  const path = await store.applyOperation(container, { type: 'add' });
  if (!path) return;
  store.open([container]);
  await store.revealPath(path, FIRST_FIELD);
}

/** Focuses the item at `path`, and returns `row` updated to that item. */
async function revealItem(
  store: TreeStore,
  row: TreeRow,
  path: Path | undefined,
): Promise<TreeRow | undefined> {
  if (!path) return undefined;
  await store.revealPath(path, 'line');
  return { ...row, part: { ...row.part, path } };
}

/** Returns the copy's row. */
export async function duplicateItem(store: TreeStore, row: TreeRow): Promise<TreeRow | undefined> {
  const { viewState } = store;
  const position = row.position + 1;
  viewState.open = remapPaths(viewState.open, getParentPath(row), createInsertionMapping(position));
  const path = await store.applyOperation(row.part.path, { type: 'duplicate' });
  return revealItem(store, { ...row, position, siblings: row.siblings + 1 }, path);
}

export async function removeItem(store: TreeStore, row: TreeRow): Promise<undefined> {
  const { viewState } = store;
  const open = viewState.open.filter((path) => !startsWith(path, row.part.path));
  viewState.open = remapPaths(open, getParentPath(row), createRemovalMapping(row.position));
  await store.applyOperation(row.part.path, { type: 'remove' });
  store.scrollTarget.set({ index: row.index, focus: 'line' });
}

/** Returns the item's row after the move. */
export async function moveItem(
  store: TreeStore,
  row: TreeRow,
  to: number,
): Promise<TreeRow | undefined> {
  if (to < 0 || to >= row.siblings || to === row.position) return row;
  const { viewState } = store;
  viewState.open = remapPaths(
    viewState.open,
    getParentPath(row),
    createMoveMapping(row.position, to),
  );
  const path = await store.applyOperation(row.part.path, { type: 'move', to });
  return revealItem(store, { ...row, position: to }, path);
}

type ItemCommand = (row: TreeRow) => Promise<TreeRow | undefined>;

const pendingCommands = new WeakMap<TreeStore, ReturnType<ItemCommand>>();

/**
 * Runs a keyboard command after the pending one, on the row that the pending one returns. The focus
 * follows an item only once its command completes, so `focusedRow` is stale until then.
 */
export function enqueueItemCommand(
  store: TreeStore,
  focusedRow: TreeRow,
  command: ItemCommand,
): void {
  const result =
    pendingCommands.get(store)?.then((row) => row && command(row)) ?? command(focusedRow);
  pendingCommands.set(store, result);
  void result.then(() => pendingCommands.get(store) === result && pendingCommands.delete(store));
}

/** Expands a structure in a table cell together with its item, whose fields become rows. */
export function openCell(store: TreeStore, { path }: ValueField): Promise<void> {
  store.open([path.slice(0, -1), path]);
  return store.revealPath(path, 'line', REVEALED_CHILD_COUNT);
}
