import { act, renderHook } from '@testing-library/react';
import { useRecoilValue, useRecoilValueLoadable, useSetRecoilState } from 'recoil-stage';
import { afterEach, expect, it, vi } from 'vitest';
import { matchesQuery, searchState, Session, wordsState } from './extensions';

afterEach(() => void vi.unstubAllGlobals());

it('cancels the outdated search, and keeps the words that are the same', async () => {
  const signals: AbortSignal[] = [];
  vi.stubGlobal('fetch', (_: string, { signal }: { signal: AbortSignal }) => {
    signals.push(signal);
    return new Promise(() => {});
  });
  const { result } = renderHook(
    () => ({
      matches: useRecoilValueLoadable(matchesQuery),
      words: useRecoilValue(wordsState),
      search: useSetRecoilState(searchState),
    }),
    { wrapper: ({ children }) => <Session userId="ada">{children}</Session> },
  );
  await act(async () => result.current.search('tea'));
  const { words } = result.current;
  await act(async () => result.current.search('tea '));

  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, false]);
  expect(result.current.words).toBe(words);
});
