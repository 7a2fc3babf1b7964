import { act } from '@testing-library/react';
import {
  atom,
  DefaultValue,
  RecoilLoadable,
  RecoilRoot,
  useRecoilState,
  useRecoilTransactionObserver_UNSTABLE,
} from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { ErrorBoundary, Hook } from '../components';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import { describeRoots, createAtom } from './root';

const logs = watchConsole();
const error = new Error('failed');

/** An atom in use in a root, with one effect for the test to drive and one that only listens. */
function mountWithEffects(mount, value = 'default') {
  const runs = [];
  const [own, other] = [vi.fn(), vi.fn()];
  const captureEffect = (effect) => {
    runs.push(effect);
    effect.onSet(own);
  };
  const node = createAtom(value, { effects: [captureEffect, ({ onSet }) => onSet(other)] });
  const root = mount();
  root.read(node);
  return { node, root, effect: runs[0], own, other };
}

describeRoots('an effect that has started', ({ mount }) => {
  it('writes to its own root only', () => {
    const { node, root, effect } = mountWithEffects(mount);
    const second = mount({ reading: [node] });
    act(() => effect.setSelf('pushed'));
    expect([root.read(node), second.read(node)]).toEqual(['pushed', 'default']);
    expect(root.commits).toEqual([[node.key]]);
  });

  it('can write an updater, a wrapper or a DefaultValue, and can reset', () => {
    const { node, root, effect } = mountWithEffects(mount);
    const promise = Promise.resolve();
    const recordWrite = (write) => {
      act(write);
      return root.read(node);
    };
    expect(recordWrite(() => effect.setSelf((text) => `${text}!`))).toBe('default!');
    expect(recordWrite(() => effect.resetSelf())).toBe('default');
    expect(recordWrite(() => effect.setSelf(atom.value(promise)))).toBe(promise);
    expect(recordWrite(() => effect.setSelf(new DefaultValue()))).toBe('default');
    expect(recordWrite(() => effect.setSelf(() => atom.value(promise)))).toBe(promise);
  });

  it('cannot write a promise', () => {
    const { node, root, effect } = mountWithEffects(mount);
    expect(() => effect.setSelf(Promise.resolve(1))).toThrow('async values is not implemented');
    expect(root.read(node)).toBe('default');
  });

  it('reads committed state', async () => {
    const { node, root, effect } = mountWithEffects(mount);
    let early;
    act(() => {
      root.direct.set(node, 'written');
      early = [effect.getLoadable(node).contents, effect.getPromise(node)];
    });
    expect(await Promise.all(early)).toEqual(['default', 'default']);
    expect(effect.getLoadable(node).contents).toBe('written');
    expect(await effect.getPromise(node)).toBe('written');
  });
});

describeRoots('onSet', ({ mount, render }) => {
  it('is called after the batch, with the values from its two ends', () => {
    const { node, root, own } = mountWithEffects(mount);
    act(() => {
      root.direct.set(node, 'first');
      root.direct.set(node, 'last');
      expect(own).not.toHaveBeenCalled();
    });
    expect(own.mock.calls).toEqual([['last', 'default', false]]);
  });

  it('is not called for another atom', () => {
    const { root, own } = mountWithEffects(mount);
    root.set(createAtom(0), 1);
    expect(own).not.toHaveBeenCalled();
  });

  it("reports a reset with the default's value", () => {
    const { node, root, own } = mountWithEffects(mount);
    root.set(node, 'written');
    root.reset(node);
    expect(own).toHaveBeenLastCalledWith('default', 'written', true);
  });

  it.each([
    ['loading', () => RecoilLoadable.loading()],
    ['failed', () => RecoilLoadable.error(error)],
  ])('has a DefaultValue for a %s old state, and for a reset to that state', (_, initial) => {
    const { node, root, own } = mountWithEffects(mount, initial());
    root.set(node, 'written');
    root.reset(node);
    expect(own.mock.calls).toEqual([
      ['written', expect.any(DefaultValue), false],
      ...pickByLibrary({ recoil: [], ours: [[expect.any(DefaultValue), 'written', true]] }),
    ]);
  });

  it.each([
    ['value', 'pushed'],
    ['updater', () => 'pushed'],
  ])("skips its own effect's %s, which the other effects receive", (_, written) => {
    const { effect, own, other } = mountWithEffects(mount);
    act(() => effect.setSelf(written));
    expect(own).not.toHaveBeenCalled();
    expect(other.mock.calls).toEqual([['pushed', 'default', false]]);
  });

  it("is called for a write that follows its own effect's in the same batch", () => {
    const { node, root, effect, own } = mountWithEffects(mount);
    act(() => {
      effect.setSelf('pushed');
      root.direct.set(node, 'written');
    });
    expect(own.mock.calls).toEqual([['written', 'default', false]]);
  });

  it('is called when the app writes a value that its own effect once wrote', () => {
    const { node, root, effect, own } = mountWithEffects(mount);
    act(() => effect.setSelf('same'));
    root.set(node, 'other');
    root.set(node, 'same');
    expect(own.mock.calls.map(([value]) => value)).toEqual(['other', 'same']);
  });

  it("is called for its own effect's resetSelf", () => {
    const { effect, own } = mountWithEffects(mount);
    act(() => effect.setSelf('pushed'));
    act(() => effect.resetSelf());
    expect(own.mock.calls).toEqual([['default', 'pushed', true]]);
  });

  it('is called when a default promise resolves, as a reset', async () => {
    const { promise, resolve } = createDeferred();
    const { own } = mountWithEffects(mount, promise);
    await settleUpdates(() => resolve('loaded'));
    expect(own.mock.calls).toEqual([['loaded', 'loaded', true]]);
  });

  it('can correct a value after it has been rendered, without being called again', () => {
    const { node, root, effect, own } = mountWithEffects(mount, 0);
    own.mockImplementation((value) => effect.setSelf(Math.min(value, 10)));
    root.set(node, 99);
    expect([...new Set(root.renders(node))]).toEqual([0, 99, 10]);
    expect(own).toHaveBeenCalledOnce();
  });

  it('is called for callbacks, transactions and going to a snapshot, but not writes in one', () => {
    const { node, root, own } = mountWithEffects(mount);
    root.callback(({ set }) => set(node, 'callback'));
    root.transact(({ set }) => set(node, 'transaction'));
    root.snapshot().map(({ set }) => set(node, 'unheard'));
    root.goto(root.snapshot().map(({ set }) => set(node, 'snapshot')));
    expect(own.mock.calls.map(([value]) => value)).toEqual(['callback', 'transaction', 'snapshot']);
  });

  it('calls the handlers in order of registration, ahead of observers', () => {
    const order = [];
    const createListenerEffect =
      (...names) =>
      ({ onSet }) =>
        names.forEach((n) => onSet(() => order.push(n)));
    const node = createAtom(0, {
      effects: [createListenerEffect('a', 'b'), createListenerEffect('c')],
    });
    const state = {};
    render(
      <RecoilRoot>
        <Hook use={() => useRecoilTransactionObserver_UNSTABLE(() => order.push('observer'))} />
        <Hook use={() => useRecoilState(node)} into={state} />
      </RecoilRoot>,
    );
    act(() => state.current[1](1));
    expect(order).toEqual(['a', 'b', 'c', 'observer']);
  });

  it('can be registered after the effect has returned', () => {
    const { node, root, effect } = mountWithEffects(mount);
    const late = vi.fn();
    effect.onSet(late);
    root.set(node, 'written');
    expect(late.mock.calls).toEqual([['written', 'default', false]]);
  });

  it('throws through React, past the boundaries inside the root', () => {
    const handler = () => {
      throw error;
    };
    const node = createAtom(0, { effects: [({ onSet }) => onSet(handler)] });
    const state = {};
    const { container } = render(
      <ErrorBoundary>
        <RecoilRoot>
          outside the inner boundary
          <ErrorBoundary>
            <Hook use={() => useRecoilState(node)} into={state} />
          </ErrorBoundary>
        </RecoilRoot>
      </ErrorBoundary>,
    );
    act(() => state.current[1](1));
    expect(container.textContent).toBe('caught:failed');
    expect(logs.take().join()).toContain('Error: failed');
  });
});

describeRoots('cleaning up effects', ({ mount }) => {
  it('happens in array order when the root unmounts, not when a reader does', () => {
    const order = [];
    const node = createAtom(0, { effects: ['a', 'b'].map((name) => () => () => order.push(name)) });
    const root = mount();
    root.read(node);
    root.stopReading(node);
    expect(order).toEqual([]);
    root.unmount();
    expect(order).toEqual(['a', 'b']);
  });

  it.each([
    ["an async effect's promise", async () => {}],
    ['the id of a timer', () => 7],
  ])('does not take %s for a cleanup function', (_, effect) => {
    const cleanup = vi.fn();
    const root = mount();
    root.read(createAtom(0, { effects: [effect, () => cleanup] }));
    pickByLibrary({
      recoil: () => expect(root.unmount).toThrow('is not a function'),
      ours: root.unmount,
    })();
    expect(cleanup).toHaveBeenCalledTimes(pickByLibrary({ recoil: 0, ours: 1 }));
    expect(logs.take().length > 0).toBe(pickByLibrary({ recoil: true, ours: false }));
  });
});
