import type { Loadable } from '../..';
import type { AnyNode, Fixtures, GenerateOptions } from '../../fixtures';
import type { BlockedRequest, Call } from '../stage-types';

/** The origin of a node's current state. `async` is the node's real async work. */
export type Source = 'fixture' | 'mock' | 'write' | 'effect' | 'default' | 'computed' | 'async';

/** The known state of one node in one root. Creating it evaluates nothing. */
export interface NodeInfo {
  /** Unique in the stage. In the stage's own root it equals `name`. */
  readonly id: string;
  readonly name: string;
  /** 0 for the stage's own root; nested roots count from 1. */
  readonly root: number;
  /** `undefined` for a family, and for a name that is not defined yet. */
  readonly node: AnyNode | undefined;
  /** An atom whose default is a node is one `atom`. `family` is an entry that targets a family. */
  readonly kind: 'atom' | 'selector' | 'family' | 'unknown';
  readonly writable: boolean;
  /** The name of the family that the node is a member of. */
  readonly family: string | undefined;
  /** The last known state; `undefined` if the node has not been evaluated. */
  readonly loadable: Loadable<unknown> | undefined;
  readonly source: Source;
  /** Whether an entry or a mock other than `real()` replaces the node. */
  readonly replaced: boolean;
  /** Whether the node is declared `async`, or has started async work of its own. */
  readonly async: boolean;
  /** Whether the node started real async work with no entry, not even `real()`. */
  readonly isUnmocked: boolean;
  /** Whether this is an entry that has not been read. */
  readonly unused: boolean;
  /** The unused entry is from a file, which holds more than any one story reads. */
  readonly isUnusedFileEntry?: boolean;
  /**
   * The ids of the direct dependencies. Helpers such as `waitForAll` are replaced by their
   * dependencies.
   */
  readonly dependencies: readonly string[];
  /**
   * Set for a method of a fake, which is reported as a read-only selector with no `node`. Its
   * `loadable` is the latest result, or the constant result before the first call.
   */
  readonly method?: { readonly of: string; readonly name: string; readonly calls: number };
  /** Set for a request, which also has `method`, with its own name as `of`. */
  readonly request?: { readonly method: string; readonly pattern: string };
  /** Whether the node's value is a fake. Each method has its own `NodeInfo`. */
  readonly isFake?: boolean;
  /** Whether its value was generated from its type. */
  readonly isGenerated?: boolean;
  /** Whether `unmocked: 'generate'` has left its empty default, for lack of a usable type. */
  readonly isUntyped?: boolean;
  /** Whether a component subscribes to the node, directly or through selectors. */
  readonly isWatched?: boolean;
  /** Whether a write or a mock has changed the node's initial state. */
  readonly isChanged?: boolean;
  /** Whether an entry or a mock targets this node itself, and not only its family. */
  readonly hasOwnEntry?: boolean;
  /** Whether the node's sequence is past its first step. */
  readonly isAdvanced?: boolean;
  /** A family member's parameter, wrapped because it may be `undefined`. */
  readonly member?: { readonly param: unknown };
  /** The number of the node's requests that were blocked. */
  readonly blocked?: number;
}

/** Information that is too expensive or too rarely needed for `NodeInfo`. */
export interface NodeDetails {
  /** The name of each mounted component that reads the node. */
  readonly components: readonly string[];
  /** An atom's declared default, unless it is a node or is deferred. */
  readonly declared: Loadable<unknown> | undefined;
  /** The node's fixture entry, ignoring mocks. */
  readonly inherited: { readonly mockValue: unknown; readonly sourceLocation: string } | undefined;
  /** The active mock value: from the node's mock, or else its entry, or else `real()`. */
  readonly mockValue: unknown;
  /**
   * Candidate values for a node without a value: from its entries, nearest first, and then its
   * default.
   */
  readonly alternatives: readonly {
    readonly from: 'fixture' | 'default';
    readonly sourceLocation?: string;
    readonly value: unknown;
  }[];
  /** The base value that fills an overlay's placeholders, if known. */
  readonly baseValue?: { readonly value: unknown };
}

/** A write by the app or `stage.set`, a refresh that advances a sequence, or a mock or restore. */
export interface WriteReport {
  readonly id: string;
  readonly name: string;
  readonly cause: 'write' | 'refresh' | 'mock' | 'restore';
  readonly previous: Loadable<unknown> | undefined;
  readonly next: Loadable<unknown> | undefined;
}

/** Listeners are called outside React's render, once the stage is consistent. */
export interface StageListener {
  /**
   * The ids whose `NodeInfo` may have changed, been added or been removed. Batched per microtask.
   */
  onNodes?: (ids: ReadonlySet<string>) => void;
  /** The writes of one batch. The stage has the state after them. */
  onWrites?: (writes: readonly WriteReport[]) => void;
  /** The result of `mocks()` has changed. */
  onMocks?: () => void;
  /** A request was blocked and added to `stage.blocked`. */
  onBlocked?: (request: BlockedRequest) => void;
  /** A fake's method was called, and the call was added to `stage.calls`. */
  onCall?: (call: Call) => void;
}

/** `reread` reads the node again, in the same root. */
export type ReadListener = (
  node: AnyNode,
  loadable: Loadable<unknown>,
  reread: () => Loadable<unknown>,
) => void;

declare const isSavedWrite: unique symbol;

/** What the app has written to a node, and the step of its sequence. It copies no values. */
export interface SavedWrite {
  readonly [isSavedWrite]: true;
}

/** The state of a node on top of the stage's fixtures. */
export interface NodeOverride {
  /** Oldest first. Only the id of a node in the main root, which is its name, can have mocks. */
  readonly mocks: readonly unknown[];
  readonly write: SavedWrite | undefined;
}

/** The devtools API of a stage. No method evaluates a node. */
export interface Inspector {
  /** Every node that the stage has used or that its entries name. */
  nodes(): NodeInfo[];
  /** Cheaper than `nodes()`. `node(id)` is `undefined` for an entry that only a nested root uses. */
  ids(): string[];
  node(id: string): NodeInfo | undefined;
  /** The node called `name` in each root that has used it. */
  nodesNamed(name: string): NodeInfo[];
  details(id: string): NodeDetails | undefined;
  /** The stage's `generate` option. */
  generateOptions(): GenerateOptions;
  subscribe(listener: StageListener): () => void;
  /** The active mocks, oldest first, as `[name, mockValue]` pairs. */
  mocks(): [name: string, given: unknown][];
  /** Like `stage.capture`, but does not copy values. Serialize the result immediately. */
  captureShallow(): Fixtures;
  /** The names of the loading nodes that wait on no other node. */
  pending(): string[];
  /** Returns the defined name closest to the misspelled `name`, if any. */
  findNearestName(name: string): string | undefined;
  /** Returns `undefined` unless the app has written the node or advanced its sequence. */
  saveWrite(id: string): SavedWrite | undefined;
  /** Replaces the mocks and the write of each id, in one update. `onSet` is not called. */
  restoreNodes(overrides: ReadonlyMap<string, NodeOverride>): void;
  /**
   * Replaces the stage's fixtures. Only entries whose mock value changed are applied, and each
   * removes the mock on its target.
   */
  setFixtures(fixtures: Fixtures | undefined): void;
  /**
   * Makes the atoms in `names` run their effects even if they are mocked before the first read. The
   * mock overrides each effect's first value; after the returned function is called, only a
   * synchronous one.
   */
  keepEffects(names: readonly string[]): () => void;
  /**
   * Keeps the app's only root visible after it unmounts, and transfers its writes to the next root.
   */
  beginRootTransfer(): void;
  /**
   * Sets the single listener that is called during render for each hook that may suspend or throw.
   */
  onRead(listener: ReadListener): void;
}
