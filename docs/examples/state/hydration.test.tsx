import { fireEvent, render } from '@testing-library/react';
import { renderToString } from 'react-dom/server';
import { atom, RecoilRoot, useRecoilState, type RecoilState } from 'recoil-stage';
import { afterEach, expect, it, vi } from 'vitest';
import { RestoreTheme, themeState } from './hydration';

afterEach(() => localStorage.clear());

function Theme({ state }: { state: RecoilState<string> }) {
  const [theme, setTheme] = useRecoilState(state);
  return <button onClick={() => setTheme('sepia')}>{theme}</button>;
}

/** Renders on a server that has no storage, then hydrates in a browser that has stored a theme. */
function serveAndHydrate(state: RecoilState<string>) {
  const page = (
    <RecoilRoot>
      <RestoreTheme />
      <Theme state={state} />
    </RecoilRoot>
  );
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(page);
  localStorage.setItem('theme', 'dark');
  const onRecoverableError = vi.fn();
  const { getByRole } = render(page, { container, hydrate: true, onRecoverableError });
  return { button: getByRole('button'), mismatches: onRecoverableError.mock.calls.length };
}

it('restores a stored theme with no mismatch, and goes on storing it', () => {
  const { button, mismatches } = serveAndHydrate(themeState);
  expect([button.textContent, mismatches]).toEqual(['dark', 0]);
  fireEvent.click(button);
  expect(localStorage.getItem('theme')).toBe('sepia');
});

it('has a mismatch if an atom effect restores it', () => {
  const restoredAtOnce = atom({
    key: 'themeRestoredAtOnce',
    default: 'light',
    effects: [({ setSelf }) => setSelf(localStorage.getItem('theme') ?? 'light')],
  });
  expect(serveAndHydrate(restoredAtOnce).mismatches).toBe(1);
});
