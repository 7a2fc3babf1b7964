import { act, fireEvent, render, screen } from '@testing-library/react';
import {
  asyncVariants,
  createStage,
  delayed,
  failed,
  FixtureRoot,
  sequence,
} from 'recoil-stage/fixtures';
import { renderHookWithFixtures, renderWithFixtures } from 'recoil-stage/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { watchConsole } from '../../../test/conformance/console';
import { Average, HideDone, ThemeSwitch, TodoList, useGreeting } from './components';
import { signedIn, signedOut } from './fixtures';
import {
  averageScore,
  filterState,
  scoresQuery,
  themeState,
  userState,
  visibleTodos,
} from './state';

watchConsole();
afterEach(() => void vi.useRealTimers());

// #region selector
test('averages the scores', () => {
  const stage = createStage([[scoresQuery, [10, 20]]]);
  expect(stage.get(averageScore)).toBe(15);
});
// #endregion

// #region list
test('lists the visible todos', () => {
  renderWithFixtures(<TodoList />, [[visibleTodos, [{ id: 1, text: 'Pay rent', done: false }]]]);
  expect(screen.getByRole('listitem').textContent).toBe('Pay rent');
});
// #endregion

// #region concurrent
test.concurrent.for([1, 2, 3])('sees only its own result, %i', async (score, { expect }) => {
  const stage = createStage([[scoresQuery, delayed(30 / score, [score])]]);
  expect(await stage.getPromise(averageScore)).toBe(score);
});
// #endregion

// #region storage
test('leaves localStorage alone', () => {
  localStorage.setItem('theme', 'sepia');
  renderWithFixtures(<ThemeSwitch />, [[themeState, 'dark']]);
  fireEvent.click(screen.getByText('dark'));
  expect(screen.getByRole('button').textContent).toBe('light');
  expect(localStorage.getItem('theme')).toBe('sepia');
});
// #endregion

// #region retry
test('retries', () => {
  vi.useFakeTimers();
  const { container } = renderWithFixtures(<Average />, [
    [scoresQuery, sequence(failed('HTTP 503'), delayed(500, [10, 20]))],
  ]);
  fireEvent.click(screen.getByText('Retry'));
  expect(container.textContent).toBe('Loading');
  vi.advanceTimersByTime(500);
  expect(container.textContent).toBe('Average: 15');
});
// #endregion

// #region hook
test('greets the user', () => {
  const { result, stage } = renderHookWithFixtures(useGreeting, signedIn);
  expect(result.current).toBe('Hello, Ada');
  stage.set(userState, null);
  expect(result.current).toBe('Hello, stranger');
});
// #endregion

// #region writes
test('sets the filter and nothing else', () => {
  const { stage } = renderWithFixtures(<HideDone />, [[filterState, 'all']]);
  fireEvent.click(screen.getByText('Hide done'));
  expect(stage.writes).toEqual([{ name: 'filterState', previous: 'all', next: 'open' }]);
});
// #endregion

// #region variants
const scored = createStage([[scoresQuery, [10, 20]]]);
scored.get(averageScore);

test.each(asyncVariants(scored))('shows no average with $name', (variant) => {
  const { container } = renderWithFixtures(<Average />, variant);
  expect(container.textContent).toMatch(/^(Loading|Retry)$/);
});
// #endregion

test('provides fixtures without the helpers', async () => {
  // #region root
  const page = (
    <FixtureRoot fixtures={[signedIn, signedOut]} fallback={<p>Loading</p>}>
      <TodoList />
    </FixtureRoot>
  );
  // #endregion
  await act(async () => render(page));
  expect(document.body.textContent).toBe('Loading');
});
