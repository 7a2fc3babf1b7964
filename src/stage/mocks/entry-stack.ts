import { isPlaceholder } from '../../values';
import {
  createMockValue,
  getEntryMethod,
  getMockDescriptor,
  isPartialMock,
  matchesParamFilter,
  type Entry,
} from '../../fixtures';
import type { StagedNode } from '../nodes/staged-node';

/**
 * The entries that apply to one node, usually just one. Stacks are interned, so a node must be
 * reset exactly when the identity of its stack changes.
 */
export interface EntryStack {
  /** Highest priority first. Includes the entries for the node's methods. */
  readonly entries: readonly Entry[];
  /** The top entry for the node itself. With only method entries, an empty fake. */
  readonly entry: Entry;
  readonly hasMethods: boolean;
  readonly trie: StackTrie;
}

/** Interns the stacks of one stage. A global one would keep entries alive until a full GC. */
export interface StackTrie {
  stack?: EntryStack;
  next?: WeakMap<Entry, StackTrie>;
}

const EMPTY_FAKE = createMockValue({ kind: 'fake', members: {} });

function createEntryStack(entries: readonly Entry[], trie: StackTrie): EntryStack {
  const own = entries.filter((entry) => !getEntryMethod(entry));
  const entry = own[0] ?? {
    ...entries[0],
    name: getEntryMethod(entries[0])!.of,
    mockValue: EMPTY_FAKE,
  };
  return { entries, entry, hasMethods: own.length < entries.length, trie };
}

export function getEntryStack(
  entries: readonly Entry[],
  trie: StackTrie = {},
): EntryStack | undefined {
  if (entries.length === 0) return undefined;
  let trieNode = trie;
  for (const entry of entries) {
    const next = (trieNode.next ??= new WeakMap());
    if (!next.has(entry)) next.set(entry, {});
    trieNode = next.get(entry)!;
  }
  return (trieNode.stack ??= createEntryStack(entries, trie));
}

/**
 * Returns the stack of entries with lower priority than `entry`, or `undefined` if there are none.
 */
export const getBaseStack = ({ entries, entry, trie }: EntryStack): EntryStack | undefined =>
  getEntryStack(entries.slice(entries.indexOf(entry) + 1), trie);

/** Whether `entry`, which has the name of `node` or of its family, applies to `node`. */
export function matchesNode(entry: Entry, node: StagedNode): boolean {
  if (entry.family && entry.family !== node.original.family) return false;
  const descriptor = getMockDescriptor(entry.mockValue);
  if (descriptor.kind !== 'each' || !descriptor.only || entry.name !== node.family) return true;
  const filterResults = (node.filterResults ??= new WeakMap());
  if (!filterResults.has(entry)) {
    try {
      filterResults.set(entry, matchesParamFilter(node.original.param, descriptor.only.filter));
    } catch (error) {
      filterResults.set(entry, { error });
    }
  }
  return !!filterResults.get(entry);
}

/** Whether `entry` hides all entries with lower priority. */
export function isOpaqueEntry(entry: Entry): boolean {
  const descriptor = getMockDescriptor(entry.mockValue);
  return (
    !getEntryMethod(entry) &&
    !isPartialMock(descriptor.kind === 'each' ? descriptor.mockValue : entry.mockValue)
  );
}

/** Whether serialization omitted the entry's entire value. */
export function isFullyOmitted({ mockValue }: Entry): boolean {
  const descriptor = getMockDescriptor(mockValue);
  return (
    descriptor.kind === 'overlay' &&
    isPlaceholder(descriptor.value) &&
    typeof descriptor.value.source === 'string'
  );
}
