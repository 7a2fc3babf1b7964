import { act } from '@testing-library/react';
import { Suspense, useLayoutEffect, useTransition } from 'react';
import {
  RecoilEnv,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
  useSetRecoilState,
  waitForAll,
} from 'recoil';
import { describe, expect, it, onTestFinished } from 'vitest';
import { settleUpdates } from '../async';
import { describeLoadable, Hook, State } from '../components';
import { pickByLibrary, isRecoil } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, createQuery, showsFallback, Text } from './mount';

describeWithRoot('transitions', ({ mount, logs }) => {
  async function mountPage(use, derive = (query) => query) {
    const id = createAtom(1);
    const { query, answer } = createQuery(id);
    const node = derive(query);
    let goTo;
    function Page() {
      const [isPending, startTransition] = useTransition();
      const setId = useSetRecoilState(id);
      goTo = (next) => settleUpdates(() => startTransition(() => setId(next)));
      return (
        <>
          {isPending && 'pending:'}
          <Suspense fallback="fallback">
            <Text use={use} node={node} />
          </Suspense>
        </>
      );
    }
    const root = mount(<Page />);
    await answer('one', 1);
    await goTo(2);
    return { root, id, answer, goTo };
  }

  it('shows the fallback inside startTransition with the standard hooks', async () => {
    const { root, answer } = await mountPage(useRecoilValue);
    expect(root.text()).toEqual(showsFallback);
    await answer('two', 2);
    expect(root.text()).toBe('two');
  });

  describe.each([
    ['value', useRecoilValue_TRANSITION_SUPPORT_UNSTABLE],
    ['state', (node) => useRecoilState_TRANSITION_SUPPORT_UNSTABLE(node)[0]],
    ['loadable', (node) => useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE(node).getValue()],
  ])('the transition %s hook', (_, use) => {
    it('keeps the old content, pending, until the new value is ready', async () => {
      const { root, answer } = await mountPage(use);
      expect(root.text()).toBe('pending:one');
      await answer('two', 2);
      expect(root.text()).toBe('two');
    });

    it.each([
      ['a query', (query) => query],
      ['a selector over a query', (query) => createSelector(({ get }) => get(query))],
      ['waitForAll', (query) => waitForAll([query])],
    ])('does not show the result of %s before the rest of the transition', async (_, derive) => {
      const screens = new Set();
      const watched = {};
      function useRecorded(node) {
        useLayoutEffect(() => void (watched.root && screens.add(watched.root.text())));
        return use(node);
      }
      const page = await mountPage(useRecorded, derive);
      watched.root = page.root;
      await page.answer('two', 2);
      expect([...screens]).toEqual(
        pickByLibrary({ recoil: ['pending:two', 'two'], ours: ['two'] }),
      );
    });

    it('lets callbacks see the new value at once', async () => {
      const { root, id } = await mountPage(use);
      expect(root.read(id)).toBe(2);
    });

    it('shows the fallback when an urgent write interrupts it', async () => {
      const { root, id, answer } = await mountPage(use);
      root.set(id, 3);
      expect(root.text()).toEqual(showsFallback);
      await answer('three', 3);
      expect(root.text()).toEqual(pickByLibrary({ recoil: showsFallback, ours: 'three' }));
      await answer('two', 2);
      expect(root.text()).toBe('three');
    });

    it('ends the transition when it goes back to the old input', async () => {
      const { root, goTo } = await mountPage(use);
      await goTo(1);
      expect(root.text()).toBe('one');
    });

    it('keeps the old content when the request of a replaced transition is answered', async () => {
      const { root, answer, goTo } = await mountPage(use);
      await goTo(3);
      await answer('two', 2);
      expect(root.text()).toEqual(pickByLibrary({ recoil: showsFallback, ours: 'pending:one' }));
      await answer('three', 3);
      expect(root.text()).toBe('three');
    });

    it('keeps the old content when another atom is written meanwhile', async () => {
      const { root, answer } = await mountPage(use);
      await settleUpdates(() => root.call(({ set }) => set(createAtom(0), 1)));
      expect(root.text()).toEqual(pickByLibrary({ recoil: showsFallback, ours: 'pending:one' }));
      await answer('two', 2);
      expect(root.text()).toBe('two');
      if (isRecoil) logs.take();
    });

    it('ends on the latest of two overlapping transitions', async () => {
      const { root, answer, goTo } = await mountPage(use);
      await goTo(3);
      expect(root.text()).toBe('pending:one');
      await answer('three', 3);
      await answer('two', 2);
      expect(root.text()).toBe('three');
    });
  });

  it('makes the standard hooks keep old content under recoil_transition_support', async () => {
    RecoilEnv.RECOIL_GKS_ENABLED.add('recoil_transition_support');
    onTestFinished(() => void RecoilEnv.RECOIL_GKS_ENABLED.delete('recoil_transition_support'));
    const { root, answer } = await mountPage(useRecoilValue);
    expect(root.text()).toBe('pending:one');
    await answer('two', 2);
    expect(root.text()).toBe('two');
  });

  it('follows a transition hook to another node in the same render', () => {
    const [first, second] = [createAtom('a'), createAtom('b')];
    const seen = new Set();
    const use = (node) => void seen.add(useRecoilValue_TRANSITION_SUPPORT_UNSTABLE(node));
    const root = mount(<Text use={use} node={first} />);
    root.set(first, 'A');
    seen.clear();
    root.show(<Text use={use} node={second} />);
    root.set(first, 'unseen');
    root.set(second, 'B');
    expect([...seen]).toEqual(['b', 'B']);
  });

  it('matches the standard hooks outside a transition', async () => {
    const id = createAtom(1);
    const { query, answer, fail } = createQuery(id);
    const writer = {};
    const useText = (node) =>
      describeLoadable(useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE(node));
    const root = mount(
      <>
        <Hook use={() => useRecoilState_TRANSITION_SUPPORT_UNSTABLE(id)} into={writer} />
        <Text use={useText} node={query} />/<State node={query} />
      </>,
    );
    expect(root.text()).toBe('loading/loading');
    await answer('one', 1);
    expect(root.text()).toBe('one/one');
    act(() => writer.current[1]((n) => n + 1));
    expect([writer.current[0], root.text()]).toEqual([2, 'loading/loading']);
    await fail(new Error('offline'), 2);
    expect(root.text()).toBe('error:offline/error:offline');
  });
});
