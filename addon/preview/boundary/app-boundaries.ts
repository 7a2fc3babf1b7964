import { findInstanceFiber, walkFibers, type Fiber } from '../../../src/react-internals';
import { isError } from '../../../src/values';

// React does not report that a boundary has caught an error, so this module inspects its tree.

interface Boundary {
  state?: Record<string, unknown> | null;
  componentDidCatch?: unknown;
}

/** An error boundary of the app that shows its fallback. */
export interface FailedBoundary {
  /** The child indices from the story's boundary, which are stable across a remount. */
  treePath: string;
  /** `undefined` if the boundary stores only a flag. */
  error: Error | undefined;
}

function hasCaught({ type, stateNode }: Fiber): boolean {
  const { state, componentDidCatch } = (stateNode ?? {}) as Boundary;
  if (typeof type !== 'function' || !state) return false;
  const { getDerivedStateFromError: derive } = type as { getDerivedStateFromError?: unknown };
  if (typeof derive !== 'function' && !componentDidCatch) return false;
  if (Object.values(state).some(isError)) return true;
  const errorStateEntries =
    typeof derive === 'function' ? deriveErrorState(() => derive(new Error('Error'))) : [];
  if (errorStateEntries.length > 0)
    return errorStateEntries.some(([key, expected]) => matchesErrorState(state[key], expected));
  return Object.keys(state).some((key) => /error|fail|crash|ca(tch|ught)/i.test(key) && state[key]);
}

/**
 * Returns the state entries that a boundary sets for an error. React requires `derive` to be pure.
 */
function deriveErrorState(derive: () => unknown): [string, unknown][] {
  try {
    return Object.entries(derive() ?? {}).filter(([, expected]) => expected != null);
  } catch {
    // The boundary rethrows errors of other classes.
    return [];
  }
}

/** `expected` is either a constant, as in `{ hasError: true }`, or derived from the error. */
function matchesErrorState(actual: unknown, expected: unknown): boolean {
  const isFromError = typeof expected === 'object' || String(expected).includes('Error');
  return isFromError ? Boolean(actual) : actual === expected;
}

function getTreePath(fiber: Fiber, top: object): string {
  let treePath = '';
  for (
    let current: Fiber | null = fiber;
    current && current.stateNode !== top;
    current = current.return
  ) {
    treePath += `${current.index}.`;
  }
  return treePath;
}

/** Returns the boundaries below the class instance `component` that currently hold an error. */
export function findFailedBoundaries(component: object): FailedBoundary[] {
  const failed: FailedBoundary[] = [];
  for (const fiber of walkFibers(findInstanceFiber(component))) {
    if (!hasCaught(fiber)) continue;
    const error = Object.values((fiber.stateNode as Boundary).state ?? {}).find(isError);
    failed.push({ treePath: getTreePath(fiber, component), error });
  }
  return failed;
}
