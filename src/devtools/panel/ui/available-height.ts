/** The maximum height of a row's expanded content: the list's height minus the collapsed row. */
export const EXPANDED_HEIGHT = 'max(144px, 100cqh - var(--row-surroundings))';

/** The virtual list resizes a row only after it has measured it. */
const MEASURE_DELAY_MS = 60;

/**
 * Scrolls the row that contains `element` into view. Returns a function that cancels the scroll.
 */
export function scrollRowIntoView(element: Element | null): () => void {
  const timer = setTimeout(
    () => element?.closest('[data-node]')?.scrollIntoView({ block: 'nearest' }),
    MEASURE_DELAY_MS,
  );
  return () => clearTimeout(timer);
}
