import { IdMap, getGlobalSingleton, type Definition } from '../../core';
import { defineHidden } from '../../core/staging';
import {
  concatEntries,
  getEntryMethod,
  getMockDescriptor,
  mergeEntry,
  overridesMethod,
  parseFamilyName,
  type Entry,
} from '../../fixtures';
import {
  getEntryStack,
  isOpaqueEntry,
  matchesNode,
  isFullyOmitted,
  type EntryStack,
  type StackTrie,
} from './entry-stack';
import { selectCandidateEntries } from './pattern-index';
import type { StagedNode } from '../nodes/staged-node';

/** The entries of each name, oldest first. */
export type EntriesByName = ReadonlyMap<string, readonly Entry[]>;

/** Returns the node's lowest-priority entry under `unmocked: 'generate'`. */
export type GetImplicitEntry = (node: StagedNode) => Entry | undefined;

interface Mocks {
  readonly entries: readonly Entry[];
  readonly order: number;
}

/** An append-only index that all `EntrySet`s of a stage share. */
class NameIndex {
  readonly ids = new Map<string, number>();
  /** Maps a family name to the names of its members that have been mocked. */
  readonly members = new Map<string, Set<string>>();
  /** Maps a node name to the names of its methods that have had an entry. */
  readonly methods = new Map<string, Set<string>>();
  readonly stackTrie: StackTrie = {};
  mocks = 0;

  addMethod(entry: Entry): void {
    addToSet(this.methods, getEntryMethod(entry)?.of, entry.name);
  }
}

function addToSet(sets: Map<string, Set<string>>, key: string | undefined, name: string): void {
  if (key !== undefined) sets.set(key, (sets.get(key) ?? new Set<string>()).add(name));
}

const NONE: readonly Entry[] = [];

/** Appends the `entries` that match `node` to `found`, newest first, until one is opaque. */
function collectMatchingEntries(
  entries: readonly Entry[],
  node: StagedNode,
  found: Entry[],
): boolean {
  for (let index = entries.length - 1; index >= 0; index--) {
    if (!matchesNode(entries[index], node)) continue;
    found.push(entries[index]);
    if (isOpaqueEntry(entries[index])) return true;
  }
  return false;
}

const isOverlay = ({ mockValue }: Entry): boolean =>
  getMockDescriptor(mockValue).kind === 'overlay';

/**
 * A stage's fixtures and mocks. Immutable and stored in each store's state, so that a snapshot
 * keeps the entries it was taken with. Adding a mock does not copy the others.
 */
export class EntrySet {
  private list: Entry[] | undefined;

  private constructor(
    readonly fixtures: EntriesByName,
    private readonly getImplicitEntry: GetImplicitEntry | undefined,
    private readonly mocked: IdMap<Mocks>,
    private readonly index: NameIndex,
  ) {}

  static of(fixtures: EntriesByName, getImplicitEntry: GetImplicitEntry | undefined): EntrySet {
    return new EntrySet(new Map(), getImplicitEntry, new IdMap(), new NameIndex()).withFixtures(
      fixtures,
    );
  }

  /** Oldest first. */
  getMocksByName(name: string): readonly Entry[] {
    const id = this.index.ids.get(name);
    return (id !== undefined && this.mocked.get(id)?.entries) || NONE;
  }

  isMock(entry: Entry): boolean {
    return this.getMocksByName(entry.name).includes(entry);
  }

  /** Returns the highest-priority entry called `name`. */
  findTopEntry(name: string): Entry | undefined {
    const mocks = this.getMocksByName(name);
    const entries = mocks.length > 0 ? mocks : (this.fixtures.get(name) ?? NONE);
    return entries[entries.length - 1];
  }

  /** A member's own entries take precedence over its family's, including mocks. */
  getStack(node: StagedNode, withMocks = true): EntryStack | undefined {
    const found: Entry[] = [];
    const collectByName = (name: string | undefined): boolean =>
      name !== undefined &&
      ((withMocks && this.collectEntries(node, name, 'mocks', found)) ||
        this.collectEntries(node, name, 'fixtures', found));
    const implicitEntry =
      collectByName(node.name) || collectByName(node.family)
        ? undefined
        : this.getImplicitEntry?.(node);
    if (implicitEntry) found.push(implicitEntry);
    // A fully omitted value falls through to lower-priority entries or the atom's effects.
    const [top, next] = found.length > 0 ? found.filter((entry) => !getEntryMethod(entry)) : NONE;
    const isTransparent = top && isFullyOmitted(top) && (next || node.original.effects);
    return getEntryStack(
      isTransparent ? found.filter((entry) => entry !== top) : found,
      this.index.stackTrie,
    );
  }

  /**
   * Appends to `found` the entries in `source` that apply to `node`: those for the methods of `name`,
   * and then those called `name`. Returns whether the last one hides all entries with lower priority.
   */
  private collectEntries(
    node: StagedNode,
    name: string,
    source: 'mocks' | 'fixtures',
    found: Entry[],
  ): boolean {
    const getEntries = (entryName: string): readonly Entry[] =>
      source === 'mocks' ? this.getMocksByName(entryName) : (this.fixtures.get(entryName) ?? NONE);
    this.index.methods.get(name)?.forEach((methodName) => {
      collectMatchingEntries(getEntries(methodName).filter(getEntryMethod), node, found);
    });
    const entries = getEntries(name);
    const candidates =
      name === node.family ? selectCandidateEntries(entries, node.original.param) : entries;
    return collectMatchingEntries(candidates, node, found);
  }

  /** Oldest first. */
  mocks(): readonly Entry[] {
    return (this.list ??= [...this.index.ids.values()]
      .flatMap((id) => this.mocked.get(id) ?? [])
      .sort((a, b) => a.order - b.order)
      .flatMap(({ entries }) => entries));
  }

  /** Returns all mocked names, or those of `name`, its members and their methods. */
  getMockedNames(name: string | undefined): string[] {
    const { ids, members, methods } = this.index;
    const withMethods = (node: string): string[] => [node, ...(methods.get(node) ?? [])];
    const names =
      name === undefined
        ? [...ids.keys()]
        : [name, ...(members.get(name) ?? [])].flatMap(withMethods);
    return names.filter((candidate) => this.getMocksByName(candidate).length > 0);
  }

  /** The fixtures' entries and then the mocks, each oldest first. */
  all(): Entry[] {
    return concatEntries(this.fixtures.values()).concat(this.mocks());
  }

  names(): string[] {
    return [...new Set([...this.fixtures.keys(), ...this.mocks().map(({ name }) => name)])];
  }

  /** Returns the mocked methods that `entry`, a mock of their node, overrides. */
  getOverriddenMethods(entry: Entry): string[] {
    return [...(this.index.methods.get(entry.name) ?? [])].filter((name) => {
      const [mock] = this.getMocksByName(name);
      return mock && overridesMethod(entry, getEntryMethod(mock)?.name);
    });
  }

  withMock(entry: Entry): EntrySet {
    const { index } = this;
    const { name } = entry;
    const node = getEntryMethod(entry)?.of ?? name;
    addToSet(index.members, parseFamilyName(node), node);
    index.addMethod(entry);
    const id = index.ids.get(name) ?? index.ids.size;
    index.ids.set(name, id);
    // Each edit creates an overlay that replaces the previous one, so overlays do not accumulate.
    const earlier = this.getMocksByName(name).filter((other) => !isOverlay(other));
    const next = this.withoutMocks(this.getOverriddenMethods(entry));
    next.mocked.set(id, { entries: mergeEntry(earlier, entry), order: index.mocks++ });
    return next;
  }

  withoutMocks(names: Iterable<string>): EntrySet {
    const mocked = this.mocked.fork();
    for (const name of names) {
      if (this.getMocksByName(name).length > 0) mocked.set(this.index.ids.get(name)!, undefined);
    }
    return new EntrySet(this.fixtures, this.getImplicitEntry, mocked, this.index);
  }

  withFixtures(fixtures: EntriesByName): EntrySet {
    for (const [entry] of fixtures.values()) this.index.addMethod(entry);
    return new EntrySet(fixtures, this.getImplicitEntry, this.mocked, this.index);
  }

  withImplicitEntries(getImplicitEntry: GetImplicitEntry | undefined): EntrySet {
    return new EntrySet(this.fixtures, getImplicitEntry, this.mocked, this.index);
  }
}

/** The hidden atom that stores the `EntrySet`. Writing it makes a mock part of a commit. */
export const ENTRIES: Definition = getGlobalSingleton(
  'stageEntries',
  defineHidden({ key: 'entries' }),
);
