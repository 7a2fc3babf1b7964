// In a file of its own, as one test: in Recoil the failure lasts for the rest of the process.
import { act, render } from '@testing-library/react';
import { Fragment, StrictMode } from 'react';
import { RecoilRoot, useRecoilCallback, useRecoilState, useRecoilValue } from 'recoil';
import { expect, it } from 'vitest';
import { Hook } from '../components';
import { pickByLibrary } from '../harness';
import { createAtom } from '../nodes/root';

it('goes on accepting writes, in every root, after a queued write has thrown', () => {
  const count = createAtom(0);
  const [before, after] = [createAtom('default'), createAtom('default')];
  const useCounter = () => ({
    others: [useRecoilValue(before), useRecoilValue(after)],
    state: useRecoilState(count),
    writeBadly: useRecoilCallback(({ set }) => () => {
      set(before, 'written');
      set(count, () => {
        throw new Error('broken');
      });
      set(after, 'written');
    }),
  });
  const counters = [Fragment, StrictMode].map((wrapper) => {
    const counter = {};
    render(
      <RecoilRoot>
        <Hook use={useCounter} into={counter} />
      </RecoilRoot>,
      { wrapper },
    );
    return counter;
  });

  for (const counter of counters) {
    act(() => expect(() => counter.current.writeBadly()).toThrow('broken'));
    act(() => counters.forEach(({ current }) => current.state[1]((n) => n + 1)));
  }

  expect(counters.map(({ current }) => current.state[0])).toEqual(
    pickByLibrary({ recoil: [0, 0], ours: [2, 2] }),
  );
  expect(counters[0].current.others).toEqual(
    pickByLibrary({ recoil: ['default', 'default'], ours: ['written', 'written'] }),
  );
});
