import { act, fireEvent, render, screen } from '@testing-library/react';
import { Fragment, StrictMode, Suspense } from 'react';
import {
  RecoilRoot,
  selector,
  useGotoRecoilSnapshot,
  useRecoilCallback,
  useRecoilTransaction_UNSTABLE,
} from 'recoil-stage';
import { computed, delayed, failed, FixtureRoot, loading } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { Counter, Show } from '../components';
import { createSelector, createQuery, createTestStage, createAtom, watchConsole } from '../support';

watchConsole();

const getTexts = () => [...document.querySelectorAll('p, button')].map((at) => at.textContent);
const clickButton = (label = 'count') => fireEvent.click(screen.getByLabelText(label));

describe.each([
  ['', Fragment],
  [' under StrictMode', StrictMode],
])('FixtureRoot%s', (_, wrapper) => {
  const mount = (ui) => render(ui, { wrapper });

  it('shows its fallback while a child waits, and the child after the delay', async () => {
    vi.useFakeTimers();
    const node = createQuery('node');
    mount(
      <FixtureRoot fixtures={[node, delayed(100, 'data')]} fallback={<p>wait</p>}>
        <Show node={node} />
      </FixtureRoot>,
    );
    await act(() => vi.advanceTimersByTimeAsync(99));
    expect(getTexts()).toEqual(['wait']);
    await act(() => vi.advanceTimersByTimeAsync(1));
    expect(getTexts()).toEqual(['data']);
  });

  it('applies only the entries that really changed in a re-render', () => {
    const [count, title] = [createAtom('count', 0), createAtom('title', 'default')];
    const other = createQuery('other');
    const ui = (start, titled) => (
      <FixtureRoot
        fixtures={[
          [count, start],
          titled && [title, ['a', { at: new Date(0) }].length],
          [other, failed('no')],
        ]}
      >
        <Counter node={count} />
        <Show node={title} />
      </FixtureRoot>
    );
    const { rerender } = mount(ui(5, true));
    clickButton();
    rerender(ui(5, true));
    expect(getTexts()).toEqual(['6', '2']);
    rerender(ui(5, false));
    expect(getTexts()).toEqual(['6', 'default']);
    rerender(ui(1, true));
    expect(getTexts()).toEqual(['1', '2']);
  });

  it('compares plain data by content', () => {
    const form = createAtom('form', null);
    const seen = new Set();
    const name = createSelector('name', (get) => seen.add(get(form)).size);
    const ui = (day) => (
      <FixtureRoot fixtures={[form, { tags: new Set(['a']), due: [new Date(day)] }]}>
        <Show node={name} />
      </FixtureRoot>
    );
    const { rerender } = mount(ui(0));
    const [before] = getTexts();
    rerender(ui(0));
    expect(getTexts()).toEqual([before]);
    rerender(ui(1));
    expect(getTexts()).toEqual([String(Number(before) + 1)]);
  });

  it('follows a new inline computed(), and keeps what the user wrote over it', () => {
    const [count, total] = [createAtom('count', 0), createQuery('total')];
    const ui = (factor) => (
      <FixtureRoot
        fixtures={[
          [count, computed(() => 1)],
          [total, computed(({ get }) => get(count) * factor)],
        ]}
      >
        <Counter node={count} />
        <Show node={total} />
      </FixtureRoot>
    );
    const { rerender } = mount(ui(10));
    clickButton();
    rerender(ui(100));
    expect(getTexts()).toEqual(['2', '200']);
  });

  it('cleans up effects and timers when it unmounts', async () => {
    vi.useFakeTimers();
    let running = 0;
    const count = createAtom('count', 0, { effects: [() => (running++, () => running--)] });
    const slow = createQuery('slow');
    const { unmount } = mount(
      <FixtureRoot fixtures={[slow, delayed(1e6, 1)]}>
        <Counter node={count} />
        <Suspense>
          <Show node={slow} />
        </Suspense>
      </FixtureRoot>,
    );
    await act(async () => {});
    expect(running).toBe(1);
    unmount();
    expect([running, vi.getTimerCount()]).toEqual([0, 0]);
  });

  it('lets an entry beat effects that start again, in its own root and a nested one', () => {
    const saved = [];
    const effect = ({ setSelf, onSet }) => {
      setSelf(100);
      onSet((value) => saved.push(value));
    };
    const count = createAtom('count', 0, { effects: [effect] });
    mount(
      <FixtureRoot fixtures={[count, 5]} effects="all">
        <Counter node={count} />
        <RecoilRoot>
          <Counter node={count} label="inner" />
        </RecoilRoot>
      </FixtureRoot>,
    );
    clickButton();
    expect([getTexts(), saved]).toEqual([['6', '5'], [6]]);
  });

  it('stops the effects of a render that React never mounts', () => {
    vi.useFakeTimers();
    let running = 0;
    const count = createAtom('count', 0, { effects: [() => (running++, () => running--)] });
    const never = new Promise(() => {});
    const Stuck = () => {
      throw never;
    };
    mount(
      <Suspense>
        <FixtureRoot>
          <Counter node={count} />
        </FixtureRoot>
        <Stuck />
      </Suspense>,
    );
    expect(running).toBeGreaterThan(0);
    act(() => vi.runAllTimers());
    expect(running).toBe(0);
  });

  it('shows a stage that it was given, and leaves it to its creator', () => {
    const count = createAtom('count', 0);
    const [first, second] = [createTestStage([count, 1]), createTestStage([count, 10])];
    const ui = (stage) => (
      <FixtureRoot stage={stage}>
        <Counter node={count} />
      </FixtureRoot>
    );
    const { rerender, unmount } = mount(ui(first));
    clickButton();
    rerender(ui(second));
    clickButton();
    unmount();
    expect([first.get(count), second.get(count)]).toEqual([2, 11]);
  });

  it('lets callbacks and transactions see the entries', () => {
    const [count, user] = [createAtom('count', 0), createQuery('user')];
    const seen = [];
    function Reader() {
      const read = useRecoilCallback(
        ({ snapshot }) =>
          () =>
            snapshot.getLoadable(user).contents,
      );
      const add = useRecoilTransaction_UNSTABLE(
        ({ get, set }) =>
          () =>
            set(count, get(count) + 1),
      );
      return <button aria-label="count" onClick={() => (add(), seen.push(read()))} />;
    }
    const stage = createTestStage([
      [count, 5],
      [user, 'Ada'],
    ]);
    mount(
      <FixtureRoot stage={stage}>
        <Reader />
      </FixtureRoot>,
    );
    clickButton();
    expect([seen, stage.writes]).toEqual([['Ada'], [{ name: 'count', previous: 5, next: 6 }]]);
  });

  it('goes back to a snapshot in which an entry had not been read', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 5]);
    const start = stage.snapshot();
    const release = start.retain();
    function Undo() {
      const goTo = useGotoRecoilSnapshot();
      return <i aria-label="undo" onClick={() => goTo(start)} />;
    }
    mount(
      <FixtureRoot stage={stage}>
        <Counter node={count} />
        <Undo />
      </FixtureRoot>,
    );
    clickButton();
    clickButton('undo');
    release();
    expect(getTexts()).toEqual(['5']);
  });

  describe('with a RecoilRoot inside', () => {
    const renderBoth = (stage, inside, props?) => (
      <FixtureRoot stage={stage} fallback={<p>wait</p>}>
        {inside('outer')}
        <RecoilRoot {...props}>{inside('inner')}</RecoilRoot>
      </FixtureRoot>
    );

    it('starts it from the fixtures, with atom values of its own, following live mocks', () => {
      const count = createAtom('count', 0);
      const stage = createTestStage([count, 5]);
      mount(renderBoth(stage, (label) => <Counter node={count} label={label} />));
      clickButton('inner');
      expect(getTexts()).toEqual(['5', '6']);
      expect(stage.writes).toEqual([{ name: 'count', previous: 5, next: 6 }]);
      act(() => stage.mock(count, 9));
      expect(getTexts()).toEqual(['9', '9']);
      act(() => stage.restore());
      expect(getTexts()).toEqual(['5', '5']);
    });

    it('gives it a cache of its own', async () => {
      const getter = vi.fn(async () => 'data');
      const node = selector({ key: 'node', get: getter });
      await act(async () => mount(renderBoth(createTestStage(), () => <Show node={node} />)));
      expect(getTexts()).toEqual(['data', 'data']);
      expect(getter).toHaveBeenCalledTimes(2);
    });

    it('wakes it when a mock ends loading() during its first render', async () => {
      const node = createQuery('node');
      const stage = createTestStage([node, loading()]);
      mount(renderBoth(stage, (label) => label === 'inner' && <Show node={node} />));
      expect(getTexts()).toEqual(['wait']);
      await act(async () => stage.mock(node, 'data'));
      expect(getTexts()).toEqual(['data']);
    });

    it('lets an entry win over its initializeState', () => {
      const count = createAtom('count', 0);
      const stage = createTestStage([count, 5]);
      const initializeState = ({ set }) => set(count, (previous) => previous + 1);
      mount(
        renderBoth(stage, (label) => <Counter node={count} label={label} />, { initializeState }),
      );
      expect([getTexts(), stage.writes]).toEqual([['5', '5'], []]);
    });
  });
});
