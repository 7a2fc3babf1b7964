import { useEffect, useState } from 'react';
import type { ValueDetails } from '../../protocol';
import { useSession } from '../session/session-context';

/** Requests the details of node `id`, and requests them again when `version` changes. */
export function useDetails(id: string, version?: unknown): ValueDetails | undefined {
  const session = useSession();
  const [details, setDetails] = useState<ValueDetails>();
  useEffect(() => {
    void session.sendRequest({ type: 'details', id }).then((outcome) => {
      if (outcome.ok) setDetails(outcome.result);
    });
  }, [session, id, version]);
  return details;
}
