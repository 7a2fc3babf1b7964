import { useRef } from 'react';

let lastSessionId = 0;

export const createFocusSessionId = (): number => ++lastSessionId;

/** Assigns an id to each focus of a field. Edits with the same id merge into one timeline entry. */
export function useFocusSessionId(): { getSessionId: () => number; onFocus: () => void } {
  const current = useRef(0);
  return {
    getSessionId: () => current.current,
    onFocus: () => void (current.current = createFocusSessionId()),
  };
}
