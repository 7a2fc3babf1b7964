import { createContext, useEffect, useRef, type RefObject } from 'react';

/** The last focused node, shared by the list and the graph. */
export interface Selection {
  selected: string | undefined;
  onSelect: (id: string) => void;
  /** The user navigated here from the other view, so the selected node should take the focus. */
  revealing: boolean;
  onRevealed: () => void;
}

/**
 * Returns a ref whose element is focused when `revealing` is true, after which `onRevealed` is
 * called.
 */
export function useReveal<Target extends HTMLElement>(
  revealing: boolean,
  onRevealed: () => void,
): RefObject<Target | null> {
  const ref = useRef<Target>(null);
  useEffect(() => {
    if (!revealing) return;
    ref.current?.focus();
    onRevealed();
  }, [revealing, onRevealed]);
  return ref;
}

/** Provides the function that shows and focuses the row with an id. */
export const ShowRowContext = createContext<(id: string) => void>(() => {});
