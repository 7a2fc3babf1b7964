import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { isSameResult, PendingResult, readReentrantly, type NodeState, type Result } from '../core';
import { readAsHydrated, subscribeToNothing } from './hydration';
import { getBinding } from './subscription';

interface InitialRead {
  readonly nodeState: NodeState;
  result?: Result;
  hasSubscribed?: true;
  /** The number of writes that have changed the result since the component subscribed. */
  writeCount: number;
}

/**
 * Subscribes to a node through React state, so that a write in a transition is part of that
 * transition.
 */
export function useTransitionResult(nodeState: NodeState): Result {
  // Until it subscribes, the component reads the store, and React rerenders before committing if a
  // write came between two readers. After subscribing, `first` must not change, as that update
  // would be urgent.
  const initialRead = useMemo<InitialRead>(() => ({ nodeState, writeCount: 0 }), [nodeState]);
  const first = useSyncExternalStore(
    subscribeToNothing,
    () =>
      initialRead.hasSubscribed
        ? initialRead.result
        : (initialRead.result = readReentrantly(nodeState)),
    () => readAsHydrated(nodeState),
  );

  const [state, setState] = useState({ nodeState, result: first, writeCount: 0 });
  const rendered =
    state.nodeState === nodeState ? state : { nodeState, result: first, writeCount: 0 };
  if (rendered !== state) setState(rendered);

  useEffect(() => {
    let { result } = rendered;
    const handleChange = (hasSettled?: boolean): void => {
      const previous = result;
      result = readReentrantly(nodeState);
      if (isSameResult(previous, result)) return;
      const next = {
        nodeState,
        result,
        writeCount: hasSettled ? initialRead.writeCount : ++initialRead.writeCount,
      };
      // A settled result applies only to the state that was waiting for it, and must not overtake a
      // transition.
      setState((last) => (hasSettled && !isSameResult(last.result, previous) ? last : next));
    };
    initialRead.hasSubscribed = true;
    handleChange();
    return getBinding(nodeState).subscribe(handleChange);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- after the first, `follow` knows each outcome
  }, [nodeState]);

  // A suspended render may be retried without the settled result: before subscribing, or in a
  // transition while the result's own update is blocked. If it includes the latest write, the
  // store's result is correct.
  const isLatest = rendered.writeCount === initialRead.writeCount;
  return rendered.result instanceof PendingResult && isLatest
    ? readReentrantly(nodeState)
    : rendered.result;
}
