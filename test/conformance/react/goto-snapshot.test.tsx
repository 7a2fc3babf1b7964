import { act } from '@testing-library/react';
import { snapshot_UNSTABLE, useGotoRecoilSnapshot, useRecoilSnapshot, waitForAll } from 'recoil';
import { beforeEach, expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, State, Value } from '../components';
import { createAtom } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, Observer, createQuery, createObservedAtom } from './mount';

beforeEach(() => void installFakeTimers());

describeWithRoot('going to a snapshot', ({ mount }) => {
  function mountTraveller(ui) {
    const [goTo, latest, onCommit] = [{}, {}, vi.fn()];
    const root = mount(
      <>
        <Hook use={useGotoRecoilSnapshot} into={goTo} />
        <Hook use={useRecoilSnapshot} into={latest} />
        <Observer onCommit={onCommit} />
        {ui}
      </>,
    );
    return { ...root, latest, onCommit, goTo: (snapshot) => act(() => goTo.current(snapshot)) };
  }

  it('writes the atoms that differ, and resets those unset there, in one commit', () => {
    const [same, changed, added] = [0, 1, 2].map(() => createObservedAtom('default'));
    const root = mountTraveller(
      <Value node={waitForAll([same.state, changed.state, added.state])} />,
    );
    root.set(same.state, 'same');
    root.set(changed.state, 'before');
    const saved = root.snapshot();
    root.set(changed.state, 'after');
    root.set(added.state, 'added');
    root.onCommit.mockClear();
    root.goTo(saved);
    expect(root.text()).toBe('same,before,default');
    expect(root.onCommit).toHaveBeenCalledOnce();
    expect([same, changed, added].map(({ changes }) => changes.slice(1))).toEqual([
      [],
      [
        ['after', 'before', false],
        ['before', 'after', false],
      ],
      [['default', 'added', true]],
    ]);
  });

  it('resets an atom that an effect has initialised since', () => {
    const onChange = vi.fn();
    const effect = ({ setSelf, onSet }) => {
      setSelf('stored');
      onSet(onChange);
    };
    const stored = createAtom('default', { effects: [effect] });
    const root = mountTraveller();
    const saved = root.snapshot();
    root.set(stored, (text) => `${text}!`);
    root.goTo(saved);
    expect(root.read(stored)).toBe('default');
    expect(onChange).toHaveBeenLastCalledWith('default', 'stored!', true);
  });

  it('gives the root the snapshot’s id, in a new object', () => {
    const count = createAtom(0);
    const root = mountTraveller();
    root.set(count, 1);
    const saved = root.latest.current;
    root.set(count, 2);
    root.goTo(saved);
    expect(root.latest.current).not.toBe(saved);
    expect(root.latest.current.getID()).toBe(saved.getID());
    root.set(count, 3);
    expect(root.latest.current.getID()).not.toBe(saved.getID());
  });

  it('notifies nobody of an identical state', () => {
    const { state, changes } = createObservedAtom(0);
    const root = mountTraveller(<Value node={state} />);
    root.set(state, 1);
    root.goTo(root.snapshot());
    expect([changes.length, root.onCommit.mock.calls.length]).toEqual([1, 1]);
  });

  it('is applied in order among the queued writes of a callback', () => {
    const [before, after] = [createAtom('default'), createAtom('default')];
    const root = mountTraveller(<Value node={waitForAll([before, after])} />);
    const saved = snapshot_UNSTABLE(({ set }) =>
      [before, after].forEach((node) => set(node, 'saved')),
    );
    root.run(({ set, gotoSnapshot }) => {
      set(before, 'written');
      gotoSnapshot(saved);
      set(after, 'written');
    });
    expect(root.text()).toBe('written,written');
  });

  it('leaves the effects of an atom that the root has not used to its first reader', () => {
    const { state, life, changes } = createObservedAtom('default');
    const saved = snapshot_UNSTABLE(({ set }) => set(state, 'saved'));
    const root = mountTraveller();
    life.length = 0;
    root.goTo(saved);
    expect(life).toEqual([]);
    root.show(<Value node={state} />);
    expect([root.text(), life, changes]).toEqual(['saved', ['start'], []]);
  });

  it('accepts a snapshot of any store', () => {
    const count = createAtom(0);
    const root = mountTraveller(<Value node={count} />);
    root.goTo(snapshot_UNSTABLE(({ set }) => set(count, 1)));
    expect(root.text()).toBe('1');
    const other = mount();
    other.set(count, 2);
    root.goTo(other.snapshot());
    expect(root.text()).toBe('2');
    root.set(count, 3);
    expect(other.read(count)).toBe(2);
  });

  it('shows an async result for the old inputs at once', async () => {
    const id = createAtom(1);
    const { query, answer } = createQuery(id);
    const root = mountTraveller(<State node={query} />);
    await answer('one', 1);
    const saved = root.snapshot();
    await settleUpdates(() => root.call(({ set }) => set(id, 2)));
    expect(root.text()).toBe('loading');
    root.goTo(saved);
    expect(root.text()).toBe('one');
  });
});
