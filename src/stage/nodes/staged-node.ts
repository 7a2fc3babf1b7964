import {
  RESET,
  type AnyNode,
  type NodeState,
  type Definition,
  type Loadable,
  type NodeIdentity,
  type State,
  type Store,
  type Stored,
} from '../../core';
import { createHiddenIdentity, defineHidden, setStored, getStored } from '../../core/staging';
import { getNodeName, getOuterDefinition, isHelperNode, type Entry } from '../../fixtures';
import type { FakeMethod } from '../fakes/fake-method';
import type { MockInstance } from '../mocks/mock-instance';

/**
 * Per-state data about a node besides its value. It is absent until the node's entry is applied.
 */
export interface NodeMetadata {
  readonly instance: MockInstance | undefined;
  /** The writer that has replaced the entry's value or the default. */
  readonly setBy?: 'write' | 'effect' | 'initializeState';
}

/** Everything that a state stores for a node. */
export interface SavedNode {
  readonly metadata?: NodeMetadata;
  readonly stored?: Stored;
  readonly written?: Stored;
}

export const isAsyncFunction = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object AsyncFunction]';

/**
 * The per-stage record of an atom or selector. For an atom whose default is a node, the inner atom.
 */
export class StagedNode {
  readonly identity: NodeIdentity;
  readonly name: string;
  readonly family: string | undefined;
  readonly isHelper: boolean;
  /** The stage's copies of `original`, each with a cache of its own. */
  copies: { own?: Definition; exempt?: Definition; replaced?: Definition } = {};
  /** Whether the node has started, or tried to start, real async work. */
  isAsync = false;
  /**
   * Whether the getter has called a fake's method. Its promise then does not count as real async
   * work.
   */
  callsFake = false;
  hasWarned = false;
  /** Caches the result or error of each `each` filter for this family member. */
  filterResults: WeakMap<Entry, boolean | { error: unknown }> | undefined;
  generatedEntry: Entry | undefined;
  /** Supplies generated data after evaluation has shown that the node is async. */
  lazyInstance: MockInstance | undefined;
  /** The mocked or called methods of the node's fake, by path. */
  methods: Map<string, FakeMethod> | undefined;
  /** The node's state before its first mock. */
  beforeMocks: Loadable<unknown> | undefined;
  /** The value from the app's `initializeState`, which is the base value of an overlay. */
  initialValue: Stored | undefined;
  /** The key under which each state stores the node's `NodeMetadata`. */
  private metadataIdentity: NodeIdentity | undefined;
  private writtenAtom: Definition | undefined;

  constructor(
    public original: Definition,
    private readonly onWrittenAtom: (identity: NodeIdentity) => void,
  ) {
    this.identity = original.identity;
    this.name = getNodeName(original);
    this.family = original.family?.key;
    this.isHelper = isHelperNode(original);
  }

  get isAtom(): boolean {
    return !this.original.get;
  }

  get isDeclaredAsync(): boolean {
    const { get, createGetter, param } = this.original;
    try {
      return isAsyncFunction(createGetter ? createGetter(param as never) : get);
    } catch {
      // The read will throw it again, as the node's error.
      return false;
    }
  }

  get outer(): Definition {
    return getOuterDefinition(this.original);
  }

  /** The node that is this atom's default. */
  get fallback(): AnyNode | undefined {
    return this.original.fallback?.node;
  }

  /** A hidden atom that receives the node's writes while a mock selector replaces the node. */
  get written(): Definition {
    if (!this.writtenAtom) {
      const { key, isMutable } = this.original;
      this.writtenAtom = defineHidden({ key, default: RESET, isMutable });
      this.onWrittenAtom(this.writtenAtom.identity);
    }
    return this.writtenAtom;
  }

  findWrittenState({ nodeStates }: Store): NodeState | undefined {
    return this.writtenAtom && nodeStates.get(this.writtenAtom.identity);
  }

  getMetadata(state: State): NodeMetadata | undefined {
    return (
      this.metadataIdentity &&
      (getStored(state, this.metadataIdentity)?.result as NodeMetadata | undefined)
    );
  }

  setMetadata(state: State, metadata: NodeMetadata | undefined): void {
    if (metadata) this.metadataIdentity ??= createHiddenIdentity(this.identity.key);
    if (this.metadataIdentity)
      setStored(state, this.metadataIdentity, metadata && { result: metadata });
  }

  saveState(state: State): SavedNode {
    return {
      metadata: this.getMetadata(state),
      stored: getStored(state, this.identity),
      written: this.writtenAtom && getStored(state, this.writtenAtom.identity),
    };
  }

  /** Updates the stored state only, not the node states derived from it. */
  loadState(state: State, { metadata, stored, written }: SavedNode): void {
    this.setMetadata(state, metadata);
    // A stored evaluation belongs to the previous getter, which a mock may have replaced.
    setStored(state, this.identity, stored?.identities ? undefined : stored);
    if (this.writtenAtom) setStored(state, this.writtenAtom.identity, written);
  }
}

/** The nodes that a stage has used. Nodes are registered lazily. */
export class NodeRegistry {
  readonly byIdentity = new Map<NodeIdentity, StagedNode>();
  /** Keyed by the node's hidden `written` atom. */
  readonly byWritten = new Map<NodeIdentity, StagedNode>();
  /** The nodes that have had a fake as their value. */
  readonly clients = new Set<StagedNode>();
  /**
   * A name can have several nodes, because redefining a selector family creates new keys for the
   * same names.
   */
  private readonly byName = new Map<string, StagedNode[]>();

  /** The atom whose effect or default is running synchronously. */
  starting: StagedNode | undefined;

  /** Runs an effect or the default of `node`, so that its requests are attributed to `node`. */
  runAsStarting<Returned>(node: StagedNode, start: () => Returned): Returned {
    const previous = this.starting;
    this.starting = node;
    try {
      return start();
    } finally {
      this.starting = previous;
    }
  }

  getNode(original: Definition): StagedNode {
    let node = this.byIdentity.get(original.identity);
    if (!node) {
      node = new StagedNode(original, (written) => this.byWritten.set(written, node!));
      this.byIdentity.set(node.identity, node);
      this.addToIndex(node.name, node);
      if (node.family !== undefined) this.addToIndex(node.family, node);
    } else if (node.original !== original) {
      node.original = original;
      node.copies = {};
    }
    return node;
  }

  findByState({ identity, definition }: NodeState): StagedNode | undefined {
    return this.byIdentity.get(definition.atomIdentity ?? identity);
  }

  /** Returns the node called `name`, or the members of the family `name`. */
  findByName(name: string): readonly StagedNode[] {
    return this.byName.get(name) ?? [];
  }

  private addToIndex(name: string, node: StagedNode): void {
    if (!this.byName.get(name)?.push(node)) this.byName.set(name, [node]);
  }
}
