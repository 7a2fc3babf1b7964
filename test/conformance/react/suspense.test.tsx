import {
  atom,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilStateLoadable,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
} from 'recoil';
import { describe, expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { describeLoadable, Hook, Value } from '../components';
import { pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, createQuery, showsFallback, Text } from './mount';

describeWithRoot('Suspense', ({ mount, logs, perRender }) => {
  describe.each([
    ['useRecoilValue', useRecoilValue],
    ['useRecoilState', (node) => useRecoilState(node)[0]],
    ['the transition value hook', useRecoilValue_TRANSITION_SUPPORT_UNSTABLE],
    ['the transition state hook', (node) => useRecoilState_TRANSITION_SUPPORT_UNSTABLE(node)[0]],
  ])('%s', (_, use) => {
    it('suspends while loading, each time the node loads', async () => {
      const id = createAtom(1);
      const { query, answer } = createQuery(id);
      const root = mount(<Text use={use} node={query} />);
      expect(root.text()).toBe('fallback');
      await answer('one', 1);
      expect(root.text()).toBe('one');
      root.set(id, 2);
      expect(root.text()).toEqual(showsFallback);
      await answer('two', 2);
      expect(root.text()).toBe('two');
    });

    it('throws the node’s error to the nearest boundary', async () => {
      const { query, fail } = createQuery();
      const root = mount(<Text use={use} node={query} />);
      await fail(new Error('offline'));
      expect(root.text()).toBe('caught:offline');
      logs.take();
    });

    it('wakes when a write makes the node synchronous', async () => {
      const isReady = createAtom(false);
      const status = createSelector(({ get }) => (get(isReady) ? 'ready' : new Promise(() => {})));
      const root = mount(<Text use={use} node={status} />);
      await settleUpdates(() => root.call(({ set }) => set(isReady, true)));
      expect(root.text()).toBe('ready');
    });

    it('wakes when an atom without a default is set', async () => {
      const user = atom({ key: createKey() });
      const root = mount(<Text use={use} node={user} />);
      expect(root.text()).toBe('fallback');
      await settleUpdates(() => root.call(({ set }) => set(user, 'Ada')));
      expect(root.text()).toBe('Ada');
    });
  });

  describe.each([
    ['useRecoilValueLoadable', useRecoilValueLoadable],
    ['useRecoilStateLoadable', (node) => useRecoilStateLoadable(node)[0]],
  ])('%s', (_, useLoadable) => {
    it.each([
      ['value', ({ answer }) => answer('done'), 'done'],
      ['error', ({ fail }) => fail(new Error('offline')), 'error:offline'],
    ])('renders once for loading and once for the %s', async (_, finish, outcome) => {
      const source = createQuery();
      const seen = [];
      const use = () => void seen.push(describeLoadable(useLoadable(source.query)));
      const root = mount(<Hook use={use} />);
      await finish(source);
      expect(root.text()).toBe('');
      expect(seen).toEqual(['loading', outcome].flatMap((text) => Array(perRender).fill(text)));
    });
  });

  it('follows a new input while suspended on a request that never ends', async () => {
    const id = createAtom(1);
    const { query, answer } = createQuery(id);
    const root = mount(<Value node={query} />);
    await settleUpdates(() => root.call(({ set }) => set(id, 2)));
    await answer('two', 2);
    expect(root.text()).toBe('two');
  });

  it('keeps the snapshot of useRecoilSnapshot while a sibling suspends', async () => {
    const wait = installFakeTimers();
    const id = createAtom(1);
    const { query, answer } = createQuery(id);
    const useSnapshotOfId = () => useRecoilSnapshot().getLoadable(id).contents;
    const root = mount(
      <>
        <Text use={useSnapshotOfId} />:<Value node={query} />
      </>,
    );
    await answer('one', 1);
    await wait(1000);
    root.set(id, 2);
    await wait(1000);
    await answer('two', 2);
    expect(root.text()).toMatch(pickByLibrary({ recoil: /^caught:.*released/, ours: /^2:two$/ }));
    expect(logs.take().length > 0).toBe(pickByLibrary({ recoil: true, ours: false }));
  });
});
