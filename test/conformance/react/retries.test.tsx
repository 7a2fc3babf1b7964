import { Suspense } from 'react';
import { useRecoilValue, useRecoilValue_TRANSITION_SUPPORT_UNSTABLE } from 'recoil';
import { expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { createAtom } from '../nodes/root';
import { describeWithRoot, createQuery, Text } from './mount';

describeWithRoot('readers suspended under separate boundaries', ({ mount }) => {
  it.each([
    ['useRecoilValue', useRecoilValue],
    ['a transition hook', useRecoilValue_TRANSITION_SUPPORT_UNSTABLE],
  ])('come to rest with %s, when a write wakes one as another mounts', async (_, hook) => {
    const { query, answer } = createQuery();
    let renders = 0;
    // Giving up makes a loop fail the test, where it would otherwise hang.
    const use = (node) => (++renders > 100 ? 'looping' : hook(node));
    const createReaders = (length) =>
      Array.from({ length }, (_, index) => (
        <Suspense key={index} fallback="-">
          <Text use={use} node={query} />
        </Suspense>
      ));
    const root = mount(createReaders(1));
    await settleUpdates(() => root.show(createReaders(2)));
    await settleUpdates(() => {
      root.call(({ set }) => set(createAtom(0), 1));
      root.show(createReaders(3));
    });
    expect(root.text()).toBe('---');
    await answer('+');
    expect(root.text()).toBe('+++');
  });
});
