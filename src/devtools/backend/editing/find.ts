import {
  countChildren,
  getChildren,
  getEditableKind,
  getNodePath,
  isContainer,
  type Path,
  type ValueNode,
} from '../../../values';
import type { CommandResult } from '../../protocol';
import { getSearchText, getSpellings, walkSearchable } from '../values/search';
import { getColumns, isObject } from './columns';
import type { ValueCursor } from './value-cursor';

const MAX_BRANCH_COUNT = 200;

type NodePredicate = (node: ValueNode) => boolean;

/** Returns the path of the first match after the path `after`, wrapping around to the start. */
function findNextPath(root: unknown, after: Path, isMatch: NodePredicate): Path | undefined {
  const start = JSON.stringify(after);
  let hasStarted = after.length === 0;
  let first: Path | undefined;
  for (const node of walkSearchable(root, 'depth-first')) {
    if (!node.parent || !isMatch(node)) continue;
    const path = getNodePath(node);
    if (hasStarted) return path;
    first ??= path;
    hasStarted = JSON.stringify(path) === start;
  }
  return first;
}

function createTextPredicate(query: string): NodePredicate {
  const spellings = getSpellings(query);
  return (node) => spellings.some((spelling) => getSearchText(node).includes(spelling));
}

/** Searches keys and values for `text`. `#500` matches the list item at index 500. */
export function findInValue(
  root: ValueCursor,
  text: string,
  after: Path,
  asTree: boolean,
): CommandResult<'find'> {
  const position = /^#\d+$/.test(text) ? Number(text.slice(1)) : undefined;
  const isAtPosition: NodePredicate = ({ index, parent }) =>
    index === position && !isObject(parent?.value);
  const path =
    (position !== undefined && findNextPath(root.value, after, isAtPosition)) ||
    findNextPath(root.value, after, createTextPredicate(text));
  if (!path) return {};

  const open = path.slice(1).map((_step, depth) => path.slice(0, depth + 1));
  const columns = path.length > 1 && !asTree ? getColumns(root.at(path.slice(0, -2))) : undefined;
  const isCell = columns?.some(({ name }) => name === path.at(-1));
  return { match: { path, open: isCell ? open.slice(0, -1) : open } };
}

/**
 * Returns the paths of non-empty containers under `start`, breadth-first. Table rows are not
 * expanded.
 */
export function getExpandablePaths(start: ValueCursor, asTree: boolean): Path[] {
  const cursors = [start];
  const seen = new Set([start.value]);
  for (const cursor of cursors) {
    if (!asTree && getColumns(cursor)) continue;
    for (const child of getChildren(cursor.value, 0, MAX_BRANCH_COUNT)) {
      const isBranch = isContainer(getEditableKind(child.value)) && countChildren(child.value) > 0;
      if (!isBranch || seen.has(child.value) || cursors.length >= MAX_BRANCH_COUNT) continue;
      seen.add(child.value);
      cursors.push(cursor.child(child));
    }
  }
  return cursors.map(({ path }) => path);
}
