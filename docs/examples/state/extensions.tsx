import { Suspense, type ReactNode } from 'react';
import { atom, RecoilRoot, selector } from 'recoil-stage';

export const searchState = atom({ key: 'search', default: '' });

// #region signal
export const matchesQuery = selector<string[]>({
  key: 'matches',
  get: async ({ get, signal }) => {
    const query = new URLSearchParams({ text: get(searchState) });
    const response = await fetch(`/api/search?${query}`, { signal });
    return response.json();
  },
});
// #endregion

// #region equals
export const wordsState = selector({
  key: 'words',
  get: ({ get }) => get(searchState).split(' ').filter(Boolean),
  equals: (a, b) => a.length === b.length && a.every((word, index) => word === b[index]),
});
// #endregion

// #region own-cache
export function Session({ userId, children }: { userId: string; children: ReactNode }) {
  return (
    <RecoilRoot key={userId}>
      <Suspense fallback="Loading…">{children}</Suspense>
    </RecoilRoot>
  );
}
// #endregion
