import { atom } from 'recoil';
import { expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { State } from '../components';
import { createDeferred, pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot } from './mount';

describeWithRoot('a selector that is waiting for a dependency', ({ mount }) => {
  function createGreeting(name = atom({ key: createKey() })) {
    return { name, line: createSelector(({ get }) => `Hello, ${get(name)}`) };
  }
  const movesOn = pickByLibrary({ recoil: 'loading', ours: 'Hello, Ada' });

  it('follows the second write of a batch', async () => {
    const isGuest = createAtom(false);
    const { line } = createGreeting(
      createSelector(({ get }) => (get(isGuest) ? 'Ada' : createDeferred().promise)),
    );
    const root = mount(<State node={line} />);
    await settleUpdates(() => {
      root.call(({ transact_UNSTABLE }) => transact_UNSTABLE(({ set }) => set(isGuest, false)));
      root.call(({ set }) => set(isGuest, true));
    });
    expect(root.text()).toBe(movesOn);
  });

  it('follows a write in a root that joined the request of another', async () => {
    const { name, line } = createGreeting();
    const [first, second] = [0, 1].map(() => mount(<State node={line} />));
    await settleUpdates(() => second.call(({ set }) => set(name, 'Ada')));
    expect([first.text(), second.text()]).toEqual(['loading', movesOn]);
  });
});
