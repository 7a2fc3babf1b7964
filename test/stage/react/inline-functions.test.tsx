import { act, render } from '@testing-library/react';
import { useLayoutEffect, useState } from 'react';
import { selectorFamily, useRecoilRefresher_UNSTABLE, useRecoilValue } from 'recoil-stage';
import { computed, delayed, each, FixtureRoot, sequence } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { Show } from '../components';
import { watchConsole } from '../support';

watchConsole();

const rows = selectorFamily({ key: 'row', get: () => async () => 'real' });

describe('a function written inline in a FixtureRoot', () => {
  it.each([
    ['each', (label) => each(rows, (id) => ({ id, label }))],
    ['computed', (label) => [rows(1), computed(() => ({ id: 1, label }))]],
    ['computed in each', (label) => each(rows, (id) => computed(() => ({ id, label })))],
  ])('gives a new object only for new content: %s', (_, entry) => {
    const seen = [];
    function Row({ onRow }) {
      const row = useRecoilValue(rows(1));
      useLayoutEffect(() => {
        seen.push(row.label);
        onRow(row);
      }, [row, onRow]);
      return null;
    }
    function Page({ label }) {
      const [, setRow] = useState();
      return (
        <FixtureRoot fixtures={[entry(label)]}>
          <Row onRow={setRow} />
        </FixtureRoot>
      );
    }
    const { rerender } = render(<Page label="a" />);
    rerender(<Page label="a" />);
    rerender(<Page label="b" />);
    expect(seen).toEqual(['a', 'b']);
  });

  it('neither repeats nor prolongs a delay', async () => {
    vi.useFakeTimers();
    const ui = () => (
      <FixtureRoot fixtures={[each(rows, (id) => delayed(100, id))]} fallback="wait">
        <Show node={rows(1)} />
      </FixtureRoot>
    );
    const { rerender, container } = render(ui());
    await act(() => vi.advanceTimersByTimeAsync(60));
    rerender(ui());
    await act(() => vi.advanceTimersByTimeAsync(40));
    expect(container.textContent).toBe('1');
    rerender(ui());
    expect(container.textContent).toBe('1');
  });

  it.each([
    ['each', () => each(rows, () => sequence(1, 2, 3))],
    [
      'computed',
      () => [
        rows(1),
        sequence(
          1,
          computed(() => 2),
          3,
        ),
      ],
    ],
  ])('keeps the step of a sequence, and goes on from it: %s', (_, entry) => {
    const Retry = () => <button onClick={useRecoilRefresher_UNSTABLE(rows(1))} />;
    const ui = () => (
      <FixtureRoot fixtures={[entry()]}>
        <Show node={rows(1)} />
        <Retry />
      </FixtureRoot>
    );
    const { rerender, container } = render(ui());
    const steps = [1, 2].map(() => {
      act(() => container.querySelector('button').click());
      rerender(ui());
      return container.textContent;
    });
    expect(steps).toEqual(['2', '3']);
  });
});
