import {
  getContainerFiber,
  isHiddenBySuspense,
  walkFibers,
  type Fiber,
} from '../../../../react-internals/fiber';
import { canRenderMarker, StoryMarker } from './story-marker';

const REPLACED_ELEMENTS = 'img,svg,canvas,video,iframe,embed,object,input,select,textarea,progress';

export function getCanvasFibers(): Fiber[] {
  const canvas = document.getElementById('storybook-root');
  return canvas ? [...walkFibers(getContainerFiber(canvas), isHiddenBySuspense)] : [];
}

export const findStoryFiber = (fibers: Fiber[]): Fiber | undefined =>
  canRenderMarker() ? fibers.find(({ type }) => type === StoryMarker) : fibers[0];

/** Returns the state of each error boundary in `fibers`. */
export function getBoundaryStates(fibers: Fiber[]): object[] {
  return fibers.flatMap(({ type, stateNode }) => {
    const instance = stateNode as { state?: object | null } | null;
    if (typeof type !== 'function' || !instance?.state) return [];
    return 'getDerivedStateFromError' in type || 'componentDidCatch' in instance
      ? [instance.state]
      : [];
  });
}

function isPainted(element: Element): boolean {
  if (element.matches(REPLACED_ELEMENTS)) return true;
  const style = getComputedStyle(element);
  return (
    style.backgroundImage !== 'none' ||
    style.backgroundColor !== 'rgba(0, 0, 0, 0)' ||
    /[1-9]/.test(style.borderWidth) ||
    ['::before', '::after'].some((pseudo) =>
      /^".+"$/.test(getComputedStyle(element, pseudo).content),
    )
  );
}

function isVisibleNode(node: Node): boolean {
  const isText = node instanceof Text;
  let element = isText ? node.parentElement : node instanceof Element ? node : null;
  if (!element || (isText && !node.data.trim())) return false;
  const range = document.createRange();
  range.selectNode(node);
  const { width, height } = (isText ? range : element).getBoundingClientRect();
  if (width === 0 || height === 0) return false;
  if (!isText && !isPainted(element)) return false;
  while (element.parentElement && getComputedStyle(element).display === 'contents') {
    element = element.parentElement;
  }
  return element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}

/** Includes portals, and DOM that the story creates without React inside its own elements. */
export function hasVisibleContent(storyFiber: Fiber): boolean {
  const nodes = new Set<Node>();
  for (const { stateNode } of walkFibers(storyFiber, isHiddenBySuspense)) {
    if (stateNode instanceof Node) nodes.add(stateNode);
  }
  for (const node of nodes) {
    if (isVisibleNode(node)) return true;
    node.childNodes.forEach((child) => nodes.add(child));
    if (node instanceof Element) node.shadowRoot?.childNodes.forEach((child) => nodes.add(child));
  }
  return false;
}
