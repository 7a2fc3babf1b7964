import { createContext, useCallback, useContext, useState } from 'react';
import type { Command, ErrorPayload, Row } from '../../protocol';
import { useObservable } from './observable';
import type { Session } from './session';

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session)
    throw new Error('[recoil-stage] useSession() must be called inside a SessionContext provider.');
  return session;
}

export function useRow(id: string): Row | undefined {
  return useObservable(useSession().rows.getRow(id));
}

export interface CommandRunner {
  run: (command: Command) => Promise<ErrorPayload | undefined>;
  /** The error of the last command, if it failed. */
  problem: ErrorPayload | undefined;
  dismiss: () => void;
}

/** Sends commands, and stores the last command's error for display. */
export function useCommandRunner(): CommandRunner {
  const session = useSession();
  const [problem, setProblem] = useState<ErrorPayload>();
  const run = useCallback(
    async (command: Command) => {
      const error = await session.tryCommand(command);
      setProblem(error);
      return error;
    },
    [session],
  );
  const dismiss = useCallback(() => setProblem(undefined), []);
  return { run, problem, dismiss };
}
