import { setTimeout as sleep } from 'node:timers/promises';
import { useLayoutEffect } from 'react';
import { useRecoilValueLoadable, useSetRecoilState } from 'recoil';
import { expect, it } from 'vitest';
import { disableActEnvironment, settleUpdates } from '../async';
import { pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot } from './mount';

describeWithRoot('a selector over an async one that does not wait', ({ mount }) => {
  it('shows its result after a click, without loading in between', async () => {
    const input = createAtom(0);
    const query = createSelector(async ({ get }) => get(input));
    const reader = createSelector(({ get }) => get(query));
    const shown = [];
    function Next() {
      const set = useSetRecoilState(input);
      const value = useRecoilValueLoadable(reader).valueMaybe() ?? 'loading';
      useLayoutEffect(() => void shown.push(value), [value]);
      return <button onClick={() => set(1)} />;
    }
    mount(<Next />);
    await settleUpdates();
    shown.length = 0;

    // `act` would render before any promise can settle, which React by itself does not.
    disableActEnvironment();
    document.querySelector('button').click();
    while (shown.at(-1) !== 1) await sleep();
    expect(shown).toEqual(pickByLibrary({ recoil: ['loading', 1], ours: [1] }));
  });
});
