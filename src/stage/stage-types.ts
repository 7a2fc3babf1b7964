import type { ReactNode } from 'react';
import type { BlockedRequest } from '../network';
import type {
  DefaultValue,
  Loadable,
  MutableSnapshot,
  RecoilState,
  RecoilValue,
  Snapshot,
} from '..';
import type {
  AnyNode,
  Fixture,
  Fixtures,
  GenerateOptions,
  GivenFor,
  NoInfer,
  Target,
} from '../fixtures';

/* eslint-disable @typescript-eslint/no-explicit-any -- the original Recoil's opaque types cannot be named */
/** A `MutableSnapshot` that is also assignable to the `recoil` package's type. */
interface InitialSnapshot extends MutableSnapshot {
  getID(): any;
  map(change: (copy: InitialSnapshot) => void): any;
  asyncMap(change: (copy: InitialSnapshot) => Promise<void>): Promise<any>;
  set: MutableSnapshot['set'] & ((node: any, value: never) => void);
}
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface StageOptions {
  /** Which atoms run their effects: those without an entry (the default), all, or none. */
  effects?: 'unmocked' | 'all' | 'none';
  /** What happens when a node without an entry starts async work. The default is `'allow'`. */
  unmocked?: 'allow' | 'warn' | 'error' | 'generate';
  /**
   * Whether requests may reach the network. The default is `'block'`. `{ allow }` blocks all but
   * the URLs that it matches.
   */
  network?: 'allow' | 'block' | { allow: readonly (string | RegExp)[] };
  /**
   * Where a mounted stage's writes to Web Storage, cookies and IndexedDB go. With the default,
   * `'memory'`, they end with the stage.
   */
  storage?: 'memory' | 'real';
  /** The seed, size and hints for all data that the stage generates. */
  generate?: GenerateOptions;
  /** As on `RecoilRoot`. It can read the fixtures, and its writes override them. */
  initializeState?: (snapshot: InitialSnapshot) => void;
}

/** Additional options for internal callers of `buildStage`. */
export interface InternalOptions extends StageOptions {
  /**
   * Set for a stage that is about to be rendered. Its page-wide defaults apply from its creation,
   * or from the first Recoil hook or root in its tree. `'synchronous'` is like `'immediate'`, for
   * a render that React cannot discard.
   */
  activation?: 'immediate' | 'first-use' | 'synchronous';
  /** Identifies the stage in a blocked request's error, such as `the story "Invoices / Empty"`. */
  label?: string;
  /**
   * Other stages use the same fixtures concurrently, so values that cannot be frozen are copied.
   */
  sideBySide?: boolean;
  /** The stage runs the real app, so `captureFixture` redacts by default. */
  hasRealData?: boolean;
  /** Makes each `delayed` resolve immediately. */
  skipsDelays?: boolean;
}

/** One call of a fake's method, or one request that an entry answered. */
export interface Call {
  /** Such as `apiState#search` or `GET /api/users/:id`. */
  readonly name: string;
  readonly args: readonly unknown[];
}

export type { BlockedRequest };

/**
 * One write. `previous` or `next` is `undefined` if the node was loading, failed or not evaluated.
 */
export interface Write {
  readonly name: string;
  readonly previous: unknown;
  readonly next: unknown;
}

/** `Disposable` if the project's `lib` declares `Symbol.dispose`, and otherwise empty. */
type OptionalDisposable = SymbolConstructor extends { readonly dispose: infer Key }
  ? Record<Key & symbol, () => void>
  : Record<never, never>;

/** An isolated store built from fixtures, with its own atom values and selector caches. */
export interface Stage extends OptionalDisposable {
  /** The node's value. Throws its error, or an `Error` naming the node if it is loading. */
  get<T>(node: RecoilValue<T>): T;
  getLoadable<T>(node: RecoilValue<T>): Loadable<T>;
  getPromise<T>(node: RecoilValue<T>): Promise<T>;
  snapshot(): Snapshot;
  /** Writes the node as a component would. */
  set<T>(
    node: RecoilState<T>,
    value: NoInfer<T | DefaultValue | ((previous: T) => T | DefaultValue)>,
  ): void;
  /** Reruns a selector, and advances each `sequence` of the node and its dependencies. */
  refresh(node: AnyNode): void;
  /** Adds an entry that overrides the fixtures, and updates the subscribers. */
  mock<N extends Target>(target: N, mockValue: NoInfer<GivenFor<N>>): void;
  /** The overload for a pair, such as the result of `each`. */
  mock<N extends Target>(pair: readonly [N, NoInfer<GivenFor<N>>]): void;
  /** Restores `target`, or every node, to its initial state. */
  restore(target?: Target): void;
  /** The latest writes by components and `set`, oldest first. Mocks are not writes. */
  readonly writes: readonly Write[];
  /** The latest calls of the methods of fakes, oldest first. */
  readonly calls: readonly Call[];
  /** The latest blocked requests, oldest first. */
  readonly blocked: readonly BlockedRequest[];
  /** The names of the entries that have not been read. */
  unused(): string[];
  /** Also returns the defined name that each may be a misspelling of. */
  unused(options: { suggest: true }): { name: string; nearest: string | undefined }[];
  /** Resolves when nothing is pending except `loading()` mocks. `timeout` is in milliseconds. */
  settled(options?: { timeout?: number }): Promise<void>;
  /** Returns the current state as a fixture. */
  capture(options?: { name?: string }): Fixture;
  /** Cleans up effects, clears timers and releases all values. The stage is then unusable. `using` calls it. */
  dispose(): void;
}

export interface FixtureRootProps<F = Fixtures> extends StageOptions {
  fixtures?: F;
  /** An existing stage to use instead of `fixtures`. The caller disposes of it. */
  stage?: Stage;
  /** Shown while a child suspends. */
  fallback?: ReactNode;
  children?: ReactNode;
}
