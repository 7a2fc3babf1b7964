import { findRootFibers, walkFibers, walkHooks, type Fiber } from './fiber';

interface DevelopmentFiber extends Fiber {
  /** The component whose render created the element. Only development builds have it. */
  _debugOwner?: DevelopmentFiber | null;
  /** Where the element was created, in React 18 with the development JSX transform. */
  _debugSource?: { fileName: string } | null;
  /** The same in React 19. The first frame is React's own. */
  _debugStack?: Error | null;
}

const isComponent = ({ type }: Fiber): boolean => typeof unwrapComponent(type) === 'function';

/** Returns the function inside `memo` and `forwardRef`, or any other value unchanged. */
export function unwrapComponent(value: unknown): unknown {
  const { $$typeof, type, render } = Object(value) as Record<string, unknown>;
  return typeof $$typeof === 'symbol' && (type ?? render) ? unwrapComponent(type ?? render) : value;
}

/** Returns `fiber` and the components below it. */
export const listComponents = (fiber: Fiber): Fiber[] =>
  [fiber, ...walkFibers(fiber)].filter(isComponent);

/** Returns the outermost DOM elements that `fiber` renders. */
export function findHostElements(fiber: Fiber): Element[] {
  if (fiber.stateNode instanceof Element) return [fiber.stateNode];
  const elements: Element[] = [];
  for (let child = fiber.child; child; child = child.sibling)
    elements.push(...findHostElements(child));
  return elements;
}

/**
 * Returns the committed fibers of the components whose JSX contains `element`, innermost first. A
 * layout that only received the element as a child is not among them.
 */
export function findOwners(element: Element): Fiber[] {
  const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
  if (!key) return element.parentElement ? findOwners(element.parentElement) : [];

  // `_debugOwner` and the element's own fiber may be the previous render's, with stale props.
  const committed = new Set(findRootFibers().flatMap((root) => [...walkFibers(root)]));
  const owners: Fiber[] = [];
  let fiber = Reflect.get(element, key) as DevelopmentFiber | null | undefined;
  for (; fiber; fiber = fiber._debugOwner ?? fiber.return) {
    const current = committed.has(fiber) ? fiber : fiber.alternate;
    if (current && isComponent(current)) owners.push(current);
  }
  return owners;
}

/** Returns the path or stack frame of the code in which the component `owner` created its elements. */
export function findSourceLocation(owner: DevelopmentFiber): string | undefined {
  for (const fiber of walkFibers(owner)) {
    const { _debugOwner, _debugSource, _debugStack } = fiber as DevelopmentFiber;
    if (!_debugOwner || (_debugOwner !== owner && _debugOwner !== owner.alternate)) continue;
    const frames = _debugStack?.stack?.split('\n').filter((line) => /:\d+:\d+/.test(line));
    const location = _debugSource?.fileName ?? frames?.[1];
    if (location) return location;
  }
  return undefined;
}

/** Returns what a component holds between renders, and its own code: the component and its effects. */
export function listHookValues(fiber: Fiber): { values: unknown[]; functions: unknown[] } {
  const functions = [unwrapComponent(fiber.type)];
  if (fiber.stateNode) return { values: [fiber.memoizedState], functions };

  const values = [...walkHooks(fiber)].map(({ memoizedState }) => {
    const effect = Object(memoizedState) as { create?: unknown; deps?: unknown };
    if (typeof effect.create !== 'function') return memoizedState;
    functions.push(effect.create);
    return effect.deps;
  });
  return { values, functions };
}
