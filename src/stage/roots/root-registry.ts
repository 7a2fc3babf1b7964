import type { Definition, Store, Stored } from '../../core';
import type { EntryStack } from '../mocks/entry-stack';
import type { SavedNode, StagedNode } from '../nodes/staged-node';
import { SyncDeferred } from '../lifecycle/sync-deferred';

/** What an `initializeState` wrote to a node. */
export interface Initialized {
  readonly saved: SavedNode;
  /**
   * For the stage's `initializeState`, the stack that it overrides. Any entry overrides the app's.
   */
  readonly baseStack: EntryStack | undefined;
  readonly isByApp: boolean;
}

/** A root store in a stage: its own, or that of a `RecoilRoot` inside it. */
export class StageRoot {
  /** Whether the initial state is complete and the root receives the stage's changes. */
  isAttached = false;
  hasMounted = false;
  /** Whether the root has created a node state. */
  isUsed = false;
  /** Whether this is an app root with no other app root above it. */
  isOutermost = false;
  /** With `ownCache`, maps the stage's selector definitions to this root's copies. */
  copies: WeakMap<Definition, Definition> | undefined;
  readonly initialized = new Map<StagedNode, Initialized>();
  /** The state transferred from another root, with the previous value of `initialized`. */
  readonly transferred = new Map<
    StagedNode,
    { saved: SavedNode; before: Initialized | undefined }
  >();
  /** The initial value from each atom's effects, if no entry overrode them. */
  readonly effectResults = new Map<StagedNode, Stored | undefined>();
  /** The pending results of `loading()` in this root and its snapshots. */
  readonly loadingDeferreds = new Map<StagedNode, SyncDeferred>();

  constructor(readonly store: Store) {}

  getLoadingDeferred(node: StagedNode): SyncDeferred {
    if (!this.loadingDeferreds.has(node)) this.loadingDeferreds.set(node, new SyncDeferred());
    return this.loadingDeferreds.get(node)!;
  }

  /** Whether a component subscribes to the root or is suspended on it. */
  get hasReaders(): boolean {
    for (const nodeState of this.store.nodeStates.values()) if (nodeState.binding) return true;
    return false;
  }
}

/**
 * React does not report that it has discarded a root that never mounted. All roots receive the
 * stage's changes, so that a suspended root retries, but only those likely to be on screen are
 * visible.
 */
export class RootRegistry {
  /** The root that the stage created. */
  own!: StageRoot;
  /** Whether an app root is running its `initializeState`. */
  isInitializing = false;
  /** The visible roots. The main root has index 0, and a free index is reused. */
  readonly rootsByIndex: (StageRoot | undefined)[] = [];
  /** The app root whose writes are transferred to roots that attach before the next mount. */
  transferSource: StageRoot | undefined;
  /** The app's roots that are on screen, or about to be. */
  private readonly visible = new Set<StageRoot>();
  /** The app's roots that were on screen after the latest mount. */
  private lastMounted: StageRoot[] = [];
  private readonly byStore = new Map<Store, StageRoot>();
  /** The root that React rendered last without mounting it. */
  private rendering: StageRoot | undefined;

  /** `onToggle` is called after a root gets an index, and before it loses the index. */
  constructor(private readonly onToggle: (root: StageRoot) => void) {}

  setOwn(store: Store): void {
    this.own = this.getRoot(store);
    this.own.hasMounted = true;
    this.rootsByIndex[0] = this.own;
  }

  /**
   * The root that the stage's methods use: the app's only root if the stage's own has no readers,
   * or else the stage's own.
   */
  get main(): StageRoot {
    this.updateIndexes();
    return this.rootsByIndex[0]!;
  }

  /** Returns the root of a root store or snapshot store. */
  getRoot({ origin }: Store): StageRoot {
    if (!this.byStore.has(origin)) this.byStore.set(origin, new StageRoot(origin));
    return this.byStore.get(origin)!;
  }

  /** Returns the id of the node's `NodeInfo`, or `undefined` if `root` is not visible. */
  getNodeId(root: StageRoot, { name }: StagedNode): string | undefined {
    const index = this.rootsByIndex.indexOf(root);
    if (index < 0) return undefined;
    return index === 0 ? name : `${name} [root ${index}]`;
  }

  getAttached(): StageRoot[] {
    return [...this.byStore.values()].filter(({ isAttached }) => isAttached);
  }

  getVisible(): StageRoot[] {
    return this.rootsByIndex.filter((root) => root !== undefined);
  }

  /**
   * A root creates its first node state while it renders. Later ones may result from a mock, in a
   * root that React has discarded.
   */
  markFirstUse(root: StageRoot): void {
    if (!root.isUsed) this.render(root);
    root.isUsed = true;
  }

  render(root: StageRoot): void {
    if (root.hasMounted || root === this.rendering) return;
    // A root nested in the rendering root does not replace it.
    const isInside = this.rendering?.isOutermost && !root.isOutermost;
    if (isInside) return;
    if (this.rendering) this.visible.delete(this.rendering);
    this.rendering = root;
    this.markVisible(root);
  }

  mount(root: StageRoot): void {
    const { rendering } = this;
    // A nested root mounts before its parent.
    if (rendering && (root.isOutermost || !rendering.isOutermost)) {
      this.visible.delete(rendering);
      this.rendering = undefined;
    }
    root.hasMounted = true;
    this.markVisible(root);
    this.transferSource = undefined;
    this.lastMounted = [...this.visible].filter(({ hasMounted }) => hasMounted);
  }

  /** With several app roots, a new root cannot be matched to the root that it replaces. */
  beginRootTransfer(): void {
    this.transferSource = this.lastMounted.length === 1 ? this.lastMounted[0] : undefined;
  }

  /** `transferSource` stays visible until its successor renders. */
  unmount(root: StageRoot): void {
    if (root === this.transferSource) return;
    this.visible.delete(root);
    this.updateIndexes();
  }

  /** Updates `rootsByIndex` to match the visible roots. */
  updateIndexes(): void {
    const { rootsByIndex, visible } = this;
    const main = this.findSoleAppRoot() ?? this.own;
    for (const [index, root] of rootsByIndex.entries()) {
      const stays = index === 0 ? root === main : root !== main && visible.has(root!);
      if (!root || stays) continue;
      this.onToggle(root);
      rootsByIndex[index] = undefined;
    }
    for (const root of [main, ...visible]) {
      if (rootsByIndex.includes(root)) continue;
      const freeIndex = rootsByIndex.indexOf(undefined);
      rootsByIndex[freeIndex < 0 ? rootsByIndex.length : freeIndex] = root;
      this.onToggle(root);
    }
  }

  private findSoleAppRoot(): StageRoot | undefined {
    const outermost = [...this.visible].filter(({ isOutermost }) => isOutermost);
    const mounted = outermost.filter(({ hasMounted }) => hasMounted);
    const candidates = mounted.length > 0 ? mounted : outermost;
    return candidates.length === 1 && !this.own.hasReaders ? candidates[0] : undefined;
  }

  private markVisible(root: StageRoot): void {
    // React renders the new root before it unmounts the old one. Freeing the index now keeps the
    // ids stable.
    if (this.transferSource) this.visible.delete(this.transferSource);
    this.visible.add(root);
    this.updateIndexes();
  }
}
