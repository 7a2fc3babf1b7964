import { noWait, waitForAll, waitForAllSettled, waitForAny, waitForNone } from 'recoil';
import { expect, it } from 'vitest';
import { settleUpdates, collectUnhandledRejections } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import { describeRoots, createAtom, createSelector, createPendingSelector } from './root';

watchConsole();
const error = new Error('failed');

async function hasUnhandledRejection(reject) {
  const reasons = await collectUnhandledRejections(() => settleUpdates(() => reject(error)));
  return reasons.length > 0;
}

describeRoots('a request that fails leaves no rejection unhandled', ({ mount }) => {
  it.each([
    ['directly', (node) => node, false],
    ['through a selector', (node) => createSelector(({ get }) => get(node)), false],
    ['through an async selector', (node) => createSelector(async ({ get }) => get(node)), false],
    ["as an atom's default", (node) => createAtom(node), false],
    ['through waitForAll', (node) => waitForAll([node]), false],
    ['through waitForAny', (node) => waitForAny([node]), false],
    ['through waitForAllSettled', (node) => waitForAllSettled([node]), false],
    ['through waitForNone', (node) => waitForNone([node]), true],
    ['through noWait', noWait, true],
  ])('when it is read %s', async (_, readerOf, inRecoil) => {
    const { node, reject } = createPendingSelector();
    mount({ reading: [readerOf(node)] });
    expect(await hasUnhandledRejection(reject)).toBe(
      pickByLibrary({ recoil: inRecoil, ours: false }),
    );
  });

  it('when its root has unmounted', async () => {
    const { node, reject } = createPendingSelector();
    mount({ reading: [node] }).unmount();
    expect(await hasUnhandledRejection(reject)).toBe(false);
  });

  it("when it is an effect's, and the atom has been written since", async () => {
    const { promise, reject } = createDeferred();
    const node = createAtom(0, { effects: [({ setSelf }) => setSelf(promise)] });
    const root = mount({ reading: [node] });
    root.set(node, 1);
    expect(await hasUnhandledRejection(reject)).toBe(pickByLibrary({ recoil: true, ours: false }));
    expect(root.read(node)).toBe(1);
  });
});
