import { act } from '@testing-library/react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import { useRecoilSnapshot, useRecoilState, useSetRecoilState } from 'recoil';
import { describe, expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, Value } from '../components';
import { pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, Observer, createObservedAtom } from './mount';

const readContents = (snapshot, node) => snapshot.getLoadable(node).contents;

describeWithRoot('a write at the root’s first mount', ({ mount, mountHook, strict }) => {
  describe.each([
    ['an effect', useEffect],
    ['a layout effect', useLayoutEffect],
  ])('made in %s', (_, useMountEffect) => {
    const isLayout = useMountEffect === useLayoutEffect;

    function Writer({ node }) {
      const set = useSetRecoilState(node);
      useMountEffect(() => set(1), [set]);
      return null;
    }

    it('reaches onSet when the writer reads the atom', () => {
      const { state, changes } = createObservedAtom(0);
      const { hook } = mountHook(() => {
        const [value, set] = useRecoilState(state);
        useMountEffect(() => set(1), [set]);
        return value;
      });
      const expectedCalls = [[1, 0, false]];
      expect(hook.current).toBe(1);
      expect(changes).toEqual(
        pickByLibrary({ recoil: strict && !isLayout ? [] : expectedCalls, ours: expectedCalls }),
      );
    });

    it('reaches onSet when it is the first use of the atom', () => {
      const { state, changes } = createObservedAtom(0);
      const root = mount(<Writer node={state} />);
      const expectedCalls = [[1, 0, false]];
      expect(root.read(state)).toBe(1);
      expect(changes).toEqual(
        pickByLibrary({ recoil: strict && !isLayout ? [] : expectedCalls, ours: expectedCalls }),
      );
    });

    it('reaches onSet again under StrictMode if its cleanup has undone it', () => {
      const { state, changes } = createObservedAtom(0);
      mountHook(() => {
        const [, set] = useRecoilState(state);
        useMountEffect(() => {
          set(1);
          return () => set(0);
        }, [set]);
      });
      const [first, again] = [
        [1, 0, false],
        [1, 1, false],
      ];
      expect(changes).toEqual(
        strict
          ? pickByLibrary({ recoil: isLayout ? [first, again] : [first], ours: [first, again] })
          : [first],
      );
    });

    it('is kept, and persisted, by an atom that loads from storage', () => {
      let stored = 5;
      const persistValue = ({ setSelf, onSet }) => {
        setSelf(stored);
        onSet((value) => void (stored = value));
      };
      const state = createAtom(0, { effects: [persistValue] });
      const root = mount(
        <>
          <Value node={state} />
          <Writer node={state} />
        </>,
      );
      expect([root.text(), stored]).toEqual(['1', 1]);
    });

    it('is kept by an atom whose effect supplies a constant', () => {
      const state = createAtom(0, { effects: [({ setSelf }) => setSelf(5)] });
      function WriteOnce() {
        const set = useSetRecoilState(state);
        const hasWritten = useRef(false);
        useMountEffect(() => {
          if (!hasWritten.current) set(1);
          hasWritten.current = true;
        }, [set]);
        return null;
      }
      const root = mount(<WriteOnce />);
      expect(root.read(state)).toBe(pickByLibrary({ recoil: strict ? 5 : 1, ours: 1 }));
    });

    it('reaches an observer', () => {
      const count = createAtom(0);
      const commits = [];
      const onCommit = ({ snapshot, previousSnapshot }) =>
        void commits.push([readContents(previousSnapshot, count), readContents(snapshot, count)]);
      mount(
        <>
          <Writer node={count} />
          <Observer onCommit={onCommit} />
        </>,
      );
      const onSetCalls = [[0, 1]];
      expect(commits).toEqual(
        pickByLibrary({ recoil: strict || isLayout ? [] : onSetCalls, ours: onSetCalls }),
      );
    });

    it('reaches useRecoilSnapshot', () => {
      const count = createAtom(0);
      const hook = {};
      mount(
        <>
          <Writer node={count} />
          <Hook use={useRecoilSnapshot} into={hook} />
        </>,
      );
      expect(readContents(hook.current, count)).toBe(
        pickByLibrary({ recoil: strict || isLayout ? 0 : 1, ours: 1 }),
      );
    });
  });
});

describeWithRoot('an effect that starts in a batch with a write', ({ mount }) => {
  it.each([
    ['getLoadable', ({ getLoadable }, source) => getLoadable(source).contents],
    ['getPromise', ({ getPromise }, source) => getPromise(source)],
    [
      'getInfo_UNSTABLE',
      ({ getInfo_UNSTABLE }, source) => getInfo_UNSTABLE(source).loadable.contents,
    ],
    [
      'a selector',
      ({ getLoadable }, source) => getLoadable(createSelector(({ get }) => get(source))).contents,
    ],
  ])('sees that write through %s', async (way, readSource) => {
    const source = createAtom('old');
    const copy = createAtom('none', { effects: [(api) => api.setSelf(readSource(api, source))] });
    const root = mount(<Value node={source} />);
    act(() => {
      root.call(({ set }) => set(source, 'new'));
      root.show(<Value node={copy} />);
    });
    await settleUpdates();
    const recoil = way === 'getInfo_UNSTABLE' ? 'new' : 'old';
    expect(root.text()).toBe(pickByLibrary({ recoil, ours: 'new' }));
  });

  it('gives onSet the value that it supplied as the old one', () => {
    const changes = [];
    const effect = ({ setSelf, onSet }) => {
      setSelf('stored');
      onSet((...change) => void changes.push(change));
    };
    const state = createAtom('default', { effects: [effect] });
    const root = mount();
    act(() =>
      [createAtom(''), state].forEach((node) => root.call(({ set }) => set(node, 'written'))),
    );
    expect(changes).toEqual([
      ['written', pickByLibrary({ recoil: 'default', ours: 'stored' }), false],
    ]);
  });
});
