import { findOwners, findHostElements, type Fiber } from '../../../react-internals';
import type { ExportReference } from '../../protocol';
import type { Drawer } from '../drawer/drawer';
import type { ExportFinder } from './export-finder';

export interface SelectedComponent {
  fiber: Fiber;
  reference: ExportReference;
}

const INSTRUCTIONS = 'Click a component. ↑ and ↓ choose its parent or child. Escape cancels.';

/** The app must not react to the click that picks. */
const BLOCKED_EVENTS = 'pointerdown pointerup mousedown mouseup touchstart touchend click'.split(
  ' ',
);

/** Returns the components that rendered `element` and that a story can import, innermost first. */
async function findCandidates(
  element: Element,
  finder: ExportFinder,
): Promise<SelectedComponent[]> {
  const owners = finder.filterProjectComponents(findOwners(element));
  const references = await Promise.all(owners.map(({ type }) => finder.findExport(type)));
  return owners.flatMap((fiber, index) =>
    references[index] ? [{ fiber, reference: references[index] }] : [],
  );
}

function positionHighlight(highlight: HTMLElement, fiber: Fiber): void {
  const boxes = findHostElements(fiber)
    .map((element) => element.getBoundingClientRect())
    .filter(({ width }) => width > 0);
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const width = Math.max(...boxes.map((box) => box.right)) - left;
  const height = Math.max(...boxes.map((box) => box.bottom)) - top;
  highlight.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
}

/** Lets the user click a component on the page. Resolves with `undefined` if they cancel. */
export async function selectComponent(
  drawer: Drawer,
  finder: ExportFinder,
): Promise<SelectedComponent | undefined> {
  const highlight = Object.assign(drawer.createElement('div', 'highlight'), { hidden: true });
  const prompt = Object.assign(drawer.createElement('div', 'prompt'), {
    role: 'status',
    textContent: INSTRUCTIONS,
  });
  const controller = new AbortController();
  const options = { capture: true, passive: false, signal: controller.signal };

  let hovered: Element | undefined;
  let candidates: Promise<SelectedComponent[]> = Promise.resolve([]);
  /** The index in `candidates`. */
  let level = 0;

  async function showCandidate(step: number): Promise<void> {
    const current = candidates;
    // A failure is reported when the user clicks.
    const components = await current.catch(() => []);
    if (current !== candidates) return;
    level = Math.max(Math.min(level + step, components.length - 1), 0);
    const component = components.at(level);
    highlight.hidden = !component;
    prompt.textContent = component
      ? `${component.reference.localName}. ${INSTRUCTIONS}`
      : INSTRUCTIONS;
    if (component) positionHighlight(highlight, component.fiber);
  }

  function trackTarget(event: Event): void {
    const [target] = event.composedPath();
    if (target === hovered || !(target instanceof Element)) return;
    [hovered, candidates, level] = [target, findCandidates(target, finder), 0];
    void showCandidate(0);
  }

  const isConfirmed = await new Promise<boolean>((resolve) => {
    function handlePointerEvent(event: Event): void {
      event.preventDefault();
      event.stopImmediatePropagation();
      trackTarget(event);
      // A disabled control gets no `click`. The timeout lets the rest of the click be blocked.
      if (event.type === 'pointerup' || event.type === 'click') setTimeout(resolve, 0, true);
    }
    function handleKeyDown(event: KeyboardEvent): void {
      if (event.key === 'Escape' || event.key === 'Enter') resolve(event.key === 'Enter');
      else if (event.key === 'ArrowUp' || event.key === 'ArrowDown')
        void showCandidate(event.key === 'ArrowUp' ? 1 : -1);
      else return;
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    for (const type of BLOCKED_EVENTS) addEventListener(type, handlePointerEvent, options);
    for (const type of ['pointermove', 'focusin']) addEventListener(type, trackTarget, options);
    addEventListener('keydown', handleKeyDown, options);
  });
  controller.abort();
  highlight.remove();
  prompt.remove();
  if (!isConfirmed) return undefined;

  // The page may have rendered again since the pointer entered the element.
  const component = hovered && (await findCandidates(hovered, finder)).at(level);
  if (component) return component;
  throw new Error(
    'No exported component of this project rendered that element. Pick another, or export its component.',
  );
}
