import type { Root } from 'react-dom/client';

/** A node of React's tree. These fields are the same in React 18 and 19. */
export interface Fiber {
  tag: number;
  type: unknown;
  index: number;
  stateNode: unknown;
  memoizedProps: unknown;
  memoizedState: unknown;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  /** The other version of this fiber: the next while this is committed, and vice versa. */
  alternate: Fiber | null;
  dependencies?: { firstContext: ContextDependency | null } | null;
}

interface ContextDependency {
  memoizedValue: unknown;
  next: ContextDependency | null;
}

export interface Hook {
  next: Hook | null;
  memoizedState: unknown;
  queue: { getSnapshot?: unknown } | null;
}

interface FiberRoot {
  current?: Fiber;
  pendingLanes?: number;
  callbackNode?: unknown;
  /** -1 unless React postpones a commit so that a fallback does not flicker. */
  timeoutHandle?: unknown;
  /** Until React 19.1: the tree that awaits its commit. React 18 does not reset `timeoutHandle`. */
  finishedWork?: Fiber | null;
}

interface ComponentType {
  displayName?: string;
  name?: string;
  /** Added by Storybook's docgen, and not minified. */
  __docgenInfo?: { displayName?: string };
  /** The function inside `forwardRef`. */
  render?: ComponentType;
}

const SUSPENSE_TAG = 13;
const OFFSCREEN_TAG = 22;

/** Yields the descendants of `parent` in tree order, without the subtrees that `shouldSkip` matches. */
export function* walkFibers(
  parent: Fiber | undefined,
  shouldSkip?: (fiber: Fiber) => boolean,
): Generator<Fiber> {
  const stack = [parent?.child];
  while (stack.length > 0) {
    const fiber = stack.pop();
    if (!fiber) continue;
    stack.push(fiber.sibling);
    if (shouldSkip?.(fiber)) continue;
    yield fiber;
    stack.push(fiber.child);
  }
}

export const isHiddenBySuspense = ({ tag, memoizedState }: Fiber): boolean =>
  tag === OFFSCREEN_TAG && memoizedState !== null;

/** Yields the hooks of a function component. */
export function* walkHooks({ memoizedState }: Fiber): Generator<Hook> {
  for (let hook = memoizedState as Hook | null; hook; hook = hook.next) yield hook;
}

/** Yields the value of each context that the component has read. */
export function* walkContextValues({ dependencies }: Fiber): Generator<unknown> {
  for (let item = dependencies?.firstContext; item; item = item.next) yield item.memoizedValue;
}

/** Returns `undefined` for a DOM element or a built-in such as `Suspense`. */
export function getComponentName({ type }: Fiber): string | undefined {
  if (Object(type) !== type) return undefined;
  const getTypeName = (component: ComponentType): string | undefined =>
    component.displayName ||
    component.__docgenInfo?.displayName ||
    // A bundler appends `$1` to a name that two modules declare.
    component.name?.replace(/\$\d+$/, '') ||
    (component.render && getTypeName(component.render));
  return getTypeName(type as ComponentType) || 'Anonymous';
}

/** Returns the root fiber of the React root whose container is `element`, if it is one. */
export function getContainerFiber(element: Element): Fiber | undefined {
  const key = Object.keys(element).find((name) => name.startsWith('__reactContainer$'));
  const fiber = key ? (Reflect.get(element, key) as Fiber | null) : null;
  return (fiber?.stateNode as FiberRoot | undefined)?.current;
}

/** Returns the root fiber of each React root in the document. */
export function findRootFibers(): Fiber[] {
  if (typeof document === 'undefined') return [];
  return [...document.querySelectorAll('*')].flatMap((element) => getContainerFiber(element) ?? []);
}

/** Returns the committed fiber of a class instance. The instance's own may have stale children. */
export function findInstanceFiber(instance: object): Fiber | undefined {
  const mounted = (instance as { _reactInternals?: Fiber })._reactInternals;
  const indexes: number[] = [];
  let root = mounted;
  for (; root?.return; root = root.return) indexes.unshift(root.index);
  let current: Fiber | null | undefined = (root?.stateNode as FiberRoot | undefined)?.current;
  for (const index of indexes) {
    current = current?.child;
    while (current && current.index !== index) current = current.sibling;
  }
  return current?.stateNode === instance ? current : mounted;
}

const getFiberRoot = (root: Root): FiberRoot =>
  (root as { _internalRoot?: FiberRoot })._internalRoot ?? {};

export const getRootFiber = (root: Root): Fiber | undefined => getFiberRoot(root).current;

/** Whether `root` has a render scheduled. */
export const isRendering = (root: Root): boolean => !!getFiberRoot(root).callbackNode;

/**
 * Whether React has postponed a commit that shows or removes a fallback. React 19 also postpones the
 * result of prerendering a suspended component's siblings, which changes nothing on the page.
 */
export function hasPostponedChange(root: Root): boolean {
  const { current, timeoutHandle = -1, finishedWork = current?.alternate } = getFiberRoot(root);
  if (timeoutHandle === -1 || !finishedWork) return false;
  const [shown, next] = [current, finishedWork].map((tree) =>
    [...walkFibers(tree)].filter(isShowingFallback),
  );
  return (
    shown.length !== next.length ||
    shown.some((fiber, index) => fiber !== next[index] && fiber.alternate !== next[index])
  );
}

/** Whether `root` has an update that is not committed, such as a suspended transition. */
export const hasPendingUpdate = (root: Root): boolean => !!getFiberRoot(root).pendingLanes;

/** Whether `fiber` is a Suspense boundary that shows its fallback. */
export const isShowingFallback = ({ tag, memoizedState }: Fiber): boolean =>
  tag === SUSPENSE_TAG && !!memoizedState;
