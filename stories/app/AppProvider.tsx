import type { ReactElement, ReactNode } from 'react';
import { RecoilRoot } from 'recoil-stage';
import { todayState } from './state';

/** What the app mounts around every page. Like most apps, it keeps its root in here. */
export function AppProvider({ children }: { children: ReactNode }): ReactElement {
  return (
    <RecoilRoot initializeState={({ set }) => set(todayState, new Date())}>{children}</RecoilRoot>
  );
}
