import { useEffect, useState } from 'react';
import type { Command, CommandOutcome } from '../../protocol';
import { useSession } from './session-context';

const DEBOUNCE_MS = 100;
const MIN_INTERVAL_MS = 300;

/**
 * Queries run on the app's thread, so the interval is this multiple of the last query's duration.
 */
const IDLE_TO_BUSY_RATIO = 10;

export interface LiveQuery<Request extends Command> {
  outcome: CommandOutcome<Request['type']> | undefined;
  /** `outcome`, if defined, belongs to an earlier command. */
  isOutdated: boolean;
}

/** Sends a read-only command, and repeats it (throttled) whenever rows change. */
export function useLiveQuery<Request extends Command>(
  command: Request | undefined,
): LiveQuery<Request> {
  const session = useSession();
  const question = command && JSON.stringify(command);
  const [response, setResponse] = useState<{
    question: string;
    outcome: CommandOutcome<Request['type']>;
  }>();

  useEffect(() => {
    if (question === undefined) return;
    let isCurrent = true;
    let isBusy = false;
    let isStale = false;

    const refetchQuery = async (): Promise<void> => {
      isStale = true;
      if (isBusy) return;
      isBusy = true;
      while (isCurrent && isStale) {
        isStale = false;
        const start = performance.now();
        const outcome = await session.sendRequest(JSON.parse(question) as Request);
        if (isCurrent) setResponse({ question, outcome });
        const intervalMs = Math.max(
          MIN_INTERVAL_MS,
          (performance.now() - start) * IDLE_TO_BUSY_RATIO,
        );
        await new Promise((resolve) => setTimeout(resolve, intervalMs));
      }
      isBusy = false;
    };

    const timer = setTimeout(() => void refetchQuery(), DEBOUNCE_MS);
    const unsubscribe = session.rows.reportCount.subscribe(() => void refetchQuery());
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [session, question]);

  if (question === undefined) return { outcome: undefined, isOutdated: false };
  return { outcome: response?.outcome, isOutdated: response?.question !== question };
}
