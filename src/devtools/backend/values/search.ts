import {
  getChildChain,
  getChildren,
  getEditableKind,
  isContainer,
  printSegment,
  walkValue,
  type Child,
  type ValueNode,
} from '../../../values';
import type { ValueMatch } from '../../protocol';
import { previewValue } from './preview';

/** The search blocks the app's thread, so it stops after this many nested values. */
const MAX_VISITED_COUNT = 2_000_000;
/** Class instances and errors are searched in a preview of this length. */
const MAX_INSTANCE_PREVIEW_LENGTH = 5000;
const EXCERPT = { before: 20, length: 80 };

/** A number as a page formats it, such as `$12,400.00`, `12.400,50€` or `12'400`. */
const FORMATTED_NUMBER = /^(-?)\p{Sc}?(\d{1,3}(?:([,.'’_\s])\d{3})+|\d+)(?:[.,](\d*))?[\p{Sc}%]?$/u;

export type WordMatch = Omit<ValueMatch, 'id'>;

/** Returns the lower-case texts that match `query`: itself, and the plain form of a number. */
export function getSpellings(query: string): string[] {
  const text = query.toLowerCase();
  const [, sign, integer, , fraction = ''] = FORMATTED_NUMBER.exec(text) ?? [];
  if (integer === undefined) return [text];
  return [text, sign + integer.replace(/\D/g, '') + `.${fraction}`.replace(/\.?0*$/, '')];
}

/** Whether the child is a property or a `Map` entry, as opposed to a positional item. */
function hasName({ segment }: Child): boolean {
  return typeof segment === 'string' || (typeof segment === 'object' && 'entry' in segment);
}

function printLeaf(leaf: unknown): string {
  return typeof leaf === 'string' ? leaf : previewValue(leaf, MAX_INSTANCE_PREVIEW_LENGTH);
}

/** Returns the lower-case text of the node's key and, unless it is a container, of its value. */
export function getSearchText({ child, value }: ValueNode): string {
  const key = child && hasName(child) ? printLeaf(child.key) : '';
  return `${key}\n${isContainer(getEditableKind(value)) ? '' : printLeaf(value)}`.toLowerCase();
}

/** Walks at most `MAX_VISITED_COUNT` nested values. */
export function walkSearchable(
  root: unknown,
  order: 'breadth-first' | 'depth-first',
): Iterable<ValueNode> {
  let remainingCount = MAX_VISITED_COUNT;
  return walkValue(root, {
    order,
    selectChildren({ value }) {
      const children = getChildren(value, 0, remainingCount);
      remainingCount -= children.length;
      return children;
    },
  });
}

function createExcerpt(value: unknown, spellings: string[]): string {
  const text = isContainer(getEditableKind(value)) ? previewValue(value) : printLeaf(value);
  const index = Math.max(...spellings.map((spelling) => text.toLowerCase().indexOf(spelling)));
  const start = Math.max(0, index - EXCERPT.before);
  const end = start + EXCERPT.length;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

/** Searches keys and leaves breadth-first. If all `words` occur, returns the last match. */
export function findWords(root: unknown, words: readonly string[]): WordMatch | undefined {
  let missing = words.map(getSpellings);
  for (const node of walkSearchable(root, 'breadth-first')) {
    const text = getSearchText(node);
    const isFound = (spellings: string[]): boolean =>
      spellings.some((spelling) => text.includes(spelling));
    const found = missing.find(isFound);
    if (!found) continue;
    missing = missing.filter((spellings) => !isFound(spellings));
    if (missing.length > 0) continue;
    return {
      path: getChildChain(node).map(printSegment).join(''),
      excerpt: createExcerpt(node.value, found),
    };
  }
  return undefined;
}
