import { act } from '@testing-library/react';
import { useRecoilCallback, useRecoilValue, useSetRecoilState } from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, Value } from '../components';
import { createDeferred, pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot, createObservedAtom } from './mount';

describeWithRoot('useRecoilCallback', ({ mount, mountHook, perRender }) => {
  it('calls the factory afresh each time, with the arguments, and passes the result back', () => {
    const factory = vi.fn(() => (a, b) => a + b);
    const { hook } = mountHook(() => useRecoilCallback(factory, []));
    expect(factory).not.toHaveBeenCalled();
    expect([hook.current(1, 2), hook.current(3, 4)]).toEqual([3, 7]);
    expect(factory).toHaveBeenCalledTimes(2);
  });

  it('is memoised on its dependencies, and new on each render without them', () => {
    const hook = {};
    const ui = (n) => (
      <Hook
        into={hook}
        use={() => [useRecoilCallback(() => () => n, [n]), useRecoilCallback(() => () => n)]}
      />
    );
    const root = mount(ui(1));
    const [memoised, fresh] = hook.current;
    root.show(ui(1));
    expect(hook.current[0]).toBe(memoised);
    expect(hook.current[1]).not.toBe(fresh);
    root.show(ui(2));
    expect([memoised(), hook.current[0]()]).toEqual([1, 2]);
  });

  it('sets, resets, refreshes, transacts and goes to a snapshot', () => {
    let runs = 0;
    const count = createAtom(0);
    const line = createSelector(({ get }) => `${get(count)} on run ${++runs}`);
    const root = mount(<Value node={line} />);
    root.run(({ set }) => set(count, 1));
    expect(root.text()).toBe('1 on run 2');
    root.run(({ refresh }) => refresh(line));
    expect(root.text()).toBe('1 on run 3');
    root.run(({ transact_UNSTABLE }) => transact_UNSTABLE(({ set }) => set(count, 2)));
    expect(root.text()).toBe('2 on run 4');
    root.run(({ snapshot, gotoSnapshot }) =>
      gotoSnapshot(snapshot.map(({ set }) => set(count, 3))),
    );
    expect(root.text()).toBe('3 on run 5');
    root.run(({ reset }) => reset(count));
    expect(root.text()).toBe('0 on run 6');
  });

  it('does not subscribe its component', () => {
    const count = createAtom(0);
    const use = vi.fn(() =>
      useRecoilCallback(
        ({ snapshot }) =>
          () =>
            snapshot.getLoadable(count).contents,
      ),
    );
    const root = mountHook(use);
    expect(root.hook.current()).toBe(0);
    root.set(count, 1);
    expect(root.hook.current()).toBe(1);
    expect(use).toHaveBeenCalledTimes(perRender);
  });

  it('queues the writes of its body, hook setters included, and applies them in order', () => {
    const word = createAtom('');
    const root = mountHook(() => useSetRecoilState(word));
    const updater = vi.fn((text) => text + 'c');
    act(() => {
      root.call(({ set, reset }) => {
        set(word, 'lost');
        reset(word);
        set(word, (text) => text + 'a');
        root.hook.current((text) => text + 'b');
        set(word, updater);
        expect(updater).not.toHaveBeenCalled();
      });
      expect(root.read(word)).toBe('abc');
    });
  });

  it('queues writes to another root too', () => {
    const count = createAtom(0);
    const other = mountHook(() => useSetRecoilState(count));
    const updater = vi.fn(() => 1);
    mount().run(() => {
      other.hook.current(updater);
      expect(updater).not.toHaveBeenCalled();
    });
    expect(other.read(count)).toBe(1);
  });

  it('applies the queued writes even if the body throws', () => {
    const count = createAtom(0);
    const root = mount(<Value node={count} />);
    const runCallback = ({ set }) => {
      set(count, 1);
      throw new Error('broken');
    };
    act(() => expect(() => root.call(runCallback)).toThrow('broken'));
    expect(root.text()).toBe('1');
  });

  it('applies writes at once after an await', async () => {
    const count = createAtom(0);
    const root = mount();
    let seen;
    await settleUpdates(() =>
      root.call(async ({ set }) => {
        await null;
        set(count, 1);
        seen = root.read(count);
      }),
    );
    expect(seen).toBe(1);
  });

  it('takes its snapshot from the latest state, without its own queued writes', () => {
    const count = createAtom(0);
    const root = mount();
    act(() => {
      root.call(({ set }) => set(count, 1));
      const seen = root.call((api) => {
        api.set(count, 2);
        return api.snapshot.getLoadable(count).contents;
      });
      expect(seen).toBe(1);
    });
  });

  it('takes its snapshot on first access, and keeps to it', async () => {
    const count = createAtom(0);
    const root = mount();
    const seen = [];
    await settleUpdates(() =>
      root.call(async (api) => {
        api.set(count, 1);
        await null;
        seen.push(api.snapshot.getLoadable(count).contents);
        api.set(count, 2);
        seen.push(api.snapshot.getLoadable(count).contents);
      }),
    );
    expect(seen).toEqual([1, 1]);
  });

  it('retains its snapshot until its promise settles', async () => {
    installFakeTimers();
    const { promise, resolve } = createDeferred();
    let taken;
    const result = mount().call(({ snapshot }) => {
      taken = snapshot;
      return promise;
    });
    expect(result).not.toBe(promise);
    vi.advanceTimersByTime(1000);
    expect(taken.isRetained()).toBe(true);
    resolve('done');
    expect(await result).toBe('done');
    expect(taken.isRetained()).toBe(false);
  });

  it.each([
    ['returns', () => 'done', 'done', false],
    ['rejects', async () => Promise.reject('broken'), 'broken', false],
    ['throws', () => JSON.parse('{'), expect.any(SyntaxError), true],
  ])('lets go of its snapshot when the body %s', async (_, finish, outcome, leaksInRecoil) => {
    const wait = installFakeTimers();
    const root = mount();
    let taken;
    const runCallback = ({ snapshot }) => {
      taken = snapshot;
      return finish();
    };
    const call = async () => root.call(runCallback);
    expect(await call().catch((error) => error)).toEqual(outcome);
    await wait(10);
    expect(taken.isRetained()).toBe(pickByLibrary({ recoil: leaksInRecoil, ours: false }));
  });

  it('gives calls with no write between them one snapshot', () => {
    const root = mount();
    const [first, second] = [root.snapshot(), root.snapshot()];
    expect(second.getID()).toBe(first.getID());
    expect(second === first).toBe(true);
  });

  it('gives a usable snapshot after an earlier one of the same state has expired', () => {
    installFakeTimers();
    const root = mount();
    const first = root.snapshot();
    vi.advanceTimersByTime(1000);
    expect([first.isRetained(), root.snapshot().isRetained()]).toEqual([false, true]);
  });

  it('keeps its snapshot when the interface is spread', () => {
    const copy = mount().call((api) => ({ ...api }));
    const eager = ['gotoSnapshot', 'refresh', 'reset', 'set', 'transact_UNSTABLE'];
    expect(Object.keys(copy).sort()).toEqual(
      pickByLibrary({ recoil: eager, ours: [...eager, 'snapshot'].sort() }),
    );
  });

  it('lets a transaction overtake the writes queued before it', () => {
    const { state, changes } = createObservedAtom('');
    mount().run(({ set, transact_UNSTABLE }) => {
      set(state, (text) => text + 'queued ');
      transact_UNSTABLE(({ set }) => set(state, (text) => text + 'transaction '));
    });
    expect(changes).toEqual([['transaction queued ', '', false]]);
  });

  it('lets a nested callback overtake the writes queued before it', () => {
    const word = createAtom('');
    const root = mount();
    root.run(({ set }) => {
      set(word, 'outer');
      root.call(({ set }) => set(word, 'inner'));
      expect(root.read(word)).toBe('inner');
    });
    expect(root.read(word)).toBe('outer');
  });

  it('throws when called if the factory returns no function', () => {
    const { hook } = mountHook(() => useRecoilCallback(() => 'nothing', []));
    expect(() => hook.current()).toThrow('expects a function that returns a function');
  });
});

describeWithRoot('a selector’s getCallback', ({ mountHook }) => {
  it('writes to the root that read it', () => {
    const count = createAtom(0);
    const increment = createSelector(({ getCallback }) =>
      getCallback(
        ({ set }) =>
          () =>
            set(count, (n) => n + 1),
      ),
    );
    const first = mountHook(() => useRecoilValue(increment));
    const second = mountHook(() => useRecoilValue(increment));
    act(() => second.hook.current());
    expect([first.read(count), second.read(count)]).toEqual(
      pickByLibrary({ recoil: [1, 0], ours: [0, 1] }),
    );
  });

  it('does so from an async selector, and through a selector that passes it on', async () => {
    const count = createAtom(0);
    const actions = createSelector(async ({ getCallback }) => ({
      increment: getCallback(
        ({ set }) =>
          () =>
            set(count, (n) => n + 1),
      ),
    }));
    const menu = createSelector(({ get }) => [get(actions).increment]);
    const first = mountHook(() => useRecoilValue(menu));
    const second = mountHook(() => useRecoilValue(menu));
    await settleUpdates();
    act(() => second.hook.current[0]());
    expect([first.read(count), second.read(count)]).toEqual(
      pickByLibrary({ recoil: [1, 0], ours: [0, 1] }),
    );
  });
});
