// The main entry's only use of React's internals. It reads fields that React 18 and 19 share, and
// finds no position if they are missing.

import { Suspense, type Component } from 'react';

interface Fiber {
  return?: Fiber | null;
  /** During a render: the committed version of this fiber. */
  alternate: Fiber | null;
  key: string | null;
  index: number;
  elementType: unknown;
  /** On a Suspense boundary: not null while it shows its fallback or has yet to hydrate. */
  memoizedState: unknown;
  /** On the top fiber: the React root. `suspendedLanes` is 0 unless the last render suspended. */
  stateNode: { suspendedLanes?: number };
}

/** Where a component is being rendered, by the criteria with which React preserves state. */
export interface RenderPosition {
  readonly reactRoot: object;
  /** The enclosing store, then the key, index and type of the component and of each ancestor. */
  readonly path: readonly unknown[];
  /** Whether a Suspense boundary above the component currently shows its fallback. */
  readonly hasFallback: boolean;
  /** Whether this render resumes one that suspended, as opposed to replacing visible content. */
  readonly isRetry: boolean;
}

/** Call this from `render`. Returns `undefined` on a server. */
export function getRenderPosition(instance: Component, outer: unknown): RenderPosition | undefined {
  let fiber = (instance as { _reactInternals?: Fiber })._reactInternals;
  if (!fiber?.return) return undefined;
  const path = [outer];
  let hasFallback = false;
  for (; fiber.return; fiber = fiber.return) {
    path.push(fiber.key, fiber.index, fiber.elementType);
    if (fiber.elementType === Suspense && fiber.alternate?.memoizedState) hasFallback = true;
  }
  const reactRoot = fiber.stateNode;
  const isRetry = hasFallback || !!reactRoot.suspendedLanes;
  return { reactRoot, path, hasFallback, isRetry };
}
