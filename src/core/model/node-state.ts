import type { Loadable } from '../primitives/loadable';
import type { Definition, NodeIdentity } from './definition';
import type { SmallSet } from './small-set';
import type { Result } from './result';
import type { Evaluation } from './state';
import type { Store } from './store';

export type Listener = (hasSettled?: boolean) => void;

/**
 * A node's state in one store, with its edges in that store's graph. Atoms lack the optional
 * fields.
 */
export interface NodeState {
  readonly store: Store;
  readonly identity: NodeIdentity;
  definition: Definition;
  result: Result;
  /** `result` as a loadable, created lazily. */
  loadable: Loadable<unknown> | undefined;
  /** Whether a dependency may have changed. All dependants of a stale node are stale too. */
  isStale: boolean;
  isUpdating?: boolean;
  /** Whether this node or an upstream node is pending, so `result` can change without a write. */
  isProvisional: boolean;
  evaluation?: Evaluation;
  /** The states of `identities`, in the same order. */
  deps: readonly NodeState[];
  identities: readonly NodeIdentity[];
  dependants: SmallSet<NodeState>;
  /** The dependencies invalidated since the last update. Tracked only for `isStillLoading`. */
  dirtyDeps?: NodeState[];
  /** Called when the node may have changed. A listener must read the node to be called again. */
  listeners: SmallSet<Listener>;
  /** Owned by the React layer. */
  binding: unknown;
}
