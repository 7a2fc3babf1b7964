import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useRecoilValueLoadable } from 'recoil-stage';
import { apiState } from './app';

// #region provider
export function FreshQueries({ children }: { children: ReactNode }) {
  const [queries] = useState(
    () => new QueryClient({ defaultOptions: { queries: { retry: false } } }),
  );
  // Mocking a method, in a test or in the panel, gives the node a new fake.
  const api = useRecoilValueLoadable(apiState).valueMaybe();
  const lastApi = useRef(api);
  useEffect(() => {
    if (lastApi.current !== api) void queries.resetQueries();
    lastApi.current = api;
  }, [api, queries]);
  return <QueryClientProvider client={queries}>{children}</QueryClientProvider>;
}
// #endregion
