import { act, cleanup, fireEvent, screen } from '@testing-library/react';
import { StrictMode, Suspense, useEffect } from 'react';
import {
  RecoilRoot,
  selector,
  useRecoilCallback,
  useRecoilValue,
  useRecoilValueLoadable,
  useSetRecoilState,
  waitForAll,
} from 'recoil-stage';
import { delayed, failed, loading, sequence } from 'recoil-stage/fixtures';
import { renderHookWithFixtures, renderWithFixtures } from 'recoil-stage/testing';
import { setImmediate as nextTask, setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { Counter, Show } from '../stage/components';
import { createSelector, createQuery, createAtom, watchConsole } from '../stage/support';

// Any act warning fails the test that raised it.
const logs = watchConsole();

describe('renderWithFixtures', () => {
  it('shows each write, mock, refresh and restore at once', async () => {
    const [count, word] = [createAtom('count', 0), createQuery('word')];
    const line = createSelector('line', (get) => `${get(count)} ${get(word)}`);
    const fixtures = [
      [count, 1],
      [word, sequence('one', 'two')],
    ];
    const { stage, container } = renderWithFixtures(<Show node={line} />, fixtures);
    const steps = [
      () => stage.set(count, 2),
      () => stage.refresh(word),
      () => stage.mock(word, 'mocked'),
      () => stage.restore(),
    ];
    const seen = steps.map((step) => (step(), container.textContent));
    expect(seen).toEqual(['2 one', '2 two', '2 mocked', '1 one']);
    await nextTask();
  });

  it('leaves and re-enters a Suspense fallback at once', async () => {
    const user = createQuery('user');
    const ui = (
      <Suspense fallback="wait">
        <Show node={createSelector('name', (get) => get(user))} />
      </Suspense>
    );
    const { stage, container } = renderWithFixtures(ui, [user, loading()]);
    expect(container.textContent).toBe('wait');
    stage.mock(user, 'Ada');
    expect(container.textContent).toBe('Ada');
    await nextTask();
    stage.mock(user, loading());
    expect(container.textContent).toContain('wait');
    await nextTask();
  });

  it('shows the end of a delay with no act around the timers', async () => {
    vi.useFakeTimers();
    const user = createQuery('user');
    const { container } = renderWithFixtures(<Show node={user} />, [user, delayed(500, 'Ada')]);
    vi.advanceTimersByTime(500);
    expect(container.textContent).toBe('Ada');
    await nextTask();
  });

  it('works with findBy on real timers, in an app that brings its own root', async () => {
    const effects = [({ setSelf }) => setSelf(sleep(5, 'stored'))];
    const nodes = waitForAll([createAtom('draft', '', { effects }), createQuery('user')]);
    const App = () => (
      <RecoilRoot>
        <Suspense>
          <Show node={nodes} />
        </Suspense>
      </RecoilRoot>
    );
    renderWithFixtures(<App />, ['user', delayed(10, 'Ada')]);
    expect(await screen.findByText('stored,Ada', {}, { timeout: 10_000 })).toBeTruthy();
  });

  it('settles through a waterfall of components', async () => {
    const [first, second] = ['first', 'second'].map((key) =>
      selector({ key, get: () => new Promise((resolve) => setTimeout(resolve, 2, key)) }),
    );
    const Outer = () => useRecoilValue(first) && <Show node={second} />;
    const { stage, container } = renderWithFixtures(<Outer />, null, { fallback: 'wait' });
    expect(container.textContent).toBe('wait');
    await stage.settled();
    expect(container.textContent).toBe('second');
  });

  it('awaits getPromise without an act warning', async () => {
    const user = selector({ key: 'user', get: async () => 'Ada' });
    const { stage, container } = renderWithFixtures(<Show node={user} />);
    expect(await stage.getPromise(user)).toBe('Ada');
    expect(container.textContent).toBe('Ada');
  });

  it('puts a wrapper inside the root, keeps the stage on rerender, and passes options on', () => {
    const count = createAtom('count', 0);
    const wrapper = ({ children }) => (
      <StrictMode>
        <Show node={count} />
        {children}
      </StrictMode>
    );
    const container = document.body.appendChild(document.createElement('main'));
    const { rerender } = renderWithFixtures(<Counter node={count} />, [count, 1], {
      wrapper,
      container,
      reactStrictMode: true,
    });
    fireEvent.click(screen.getByRole('button'));
    rerender(<Show node={count} />);
    expect(container.innerHTML).toBe('<p>2</p><p>2</p>');
  });

  it('passes the options of the stage on', () => {
    const { stage } = renderWithFixtures(null, null, { unmocked: 'error' });
    expect(() => stage.get(createQuery('user'))).toThrow('no fixture covers it');
  });

  it('disposes of the stage on cleanup', () => {
    vi.useFakeTimers();
    const stop = vi.fn();
    const [count, slow] = [createAtom('count', 0, { effects: [() => stop] }), createQuery('slow')];
    const { stage } = renderWithFixtures(<Counter node={count} />, [slow, delayed(100, 1)]);
    stage.getLoadable(slow);
    cleanup();
    expect([stop.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
  });

  it('disposes of the stage when the first render throws', () => {
    let running = 0;
    const count = createAtom('count', 0, { effects: [() => (running++, () => running--)] });
    const broken = createSelector('broken', (get) => get(count) + get(createQuery('user')));
    expect(() => renderWithFixtures(<Show node={broken} />, ['user', failed('no')])).toThrow('no');
    logs.take();
    expect(running).toBe(0);
  });

  it('lets a test see what a component wrote as it unmounted', () => {
    const open = createAtom('open', true);
    function Dialog() {
      const setOpen = useSetRecoilState(open);
      useEffect(() => () => setOpen(false), [setOpen]);
      return null;
    }
    const { stage, unmount } = renderWithFixtures(<Dialog />);
    unmount();
    expect(stage.writes).toEqual([{ name: 'open', previous: true, next: false }]);
    expect(stage.get(open)).toBe(false);
  });
});

describe('renderHookWithFixtures', () => {
  it('waits for a callback that awaits an entry and then writes', async () => {
    const [count, total] = [createAtom('count', 0), createQuery('total')];
    const copy =
      ({ snapshot, set }) =>
      async () =>
        set(count, await snapshot.getPromise(total));
    const { result, stage } = renderHookWithFixtures(
      () => [useRecoilValue(count), useRecoilCallback(copy)],
      [total, delayed(1, 4)],
    );
    void result.current[1]();
    await act(() => stage.settled());
    expect(result.current[0]).toBe(4);
  });

  it('shows the hook its fixture on the very first render', () => {
    const [user, quota] = [createAtom('user', null), createQuery('quota')];
    const seen = [];
    const useSeen = () => seen.push([useRecoilValue(user), useRecoilValue(quota)]);
    renderHookWithFixtures(useSeen, [
      [user, 'Ada'],
      [quota, 3],
    ]);
    expect(seen).toEqual([['Ada', 3]]);
  });

  it('takes initialProps, rerenders, and follows the stage', async () => {
    const [a, b] = [createQuery('a'), createQuery('b')];
    const { result, rerender, stage } = renderHookWithFixtures(
      (node) => useRecoilValueLoadable(node),
      [
        [a, 1],
        [b, loading()],
      ],
      { initialProps: a },
    );
    expect(result.current.contents).toBe(1);
    rerender(b);
    expect(result.current.state).toBe('loading');
    stage.mock(b, 2);
    expect(result.current.contents).toBe(2);
    await nextTask();
  });
});
