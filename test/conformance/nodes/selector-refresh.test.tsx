import { act } from '@testing-library/react';
import { expect, it } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import {
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createQuery,
  getState,
  sharedCache,
} from './root';

watchConsole();
const error = new Error('failed');

/** A selector whose value is the number of its runs. */
function createCounter(input = createAtom(0)) {
  let runs = 0;
  return createSelector(({ get }) => {
    get(input);
    return ++runs;
  });
}

describeRoots('refreshing a selector', ({ mount }) => {
  it('runs it again, in a commit that lists it', () => {
    const node = createCounter();
    const dependant = createSelector(({ get }) => get(node) * 10);
    const root = mount({ reading: [node, dependant] });
    root.refresh(node);
    expect([root.read(node), root.read(dependant)]).toEqual([2, 20]);
    expect(root.commits).toEqual([[node.key]]);
  });

  it('forgets the results for other inputs too', () => {
    const input = createAtom('a');
    const node = createCounter(input);
    const root = mount({ reading: [node] });
    root.set(input, 'b');
    root.refresh(node);
    root.set(input, 'a');
    expect(root.read(node)).toBe(4);
  });

  it('refreshes the selectors upstream, and updates their other readers', () => {
    const source = createCounter();
    const middle = createSelector(({ get }) => get(source));
    const top = createSelector(({ get }) => get(middle));
    const sibling = createSelector(({ get }) => -get(source));
    const root = mount({ reading: [top, sibling] });
    root.refresh(top);
    expect([root.read(top), root.read(sibling)]).toEqual([2, -2]);
  });

  it('reaches a selector that it no longer depends on', () => {
    const uses = createAtom(true);
    const former = createCounter();
    const node = createSelector(({ get }) => get(uses) && get(former));
    const root = mount({ reading: [node, former] });
    root.set(uses, false);
    root.refresh(node);
    expect(root.read(former)).toBe(2);
  });

  it('leaves other roots their result until their inputs change', () => {
    const input = createAtom('a');
    const node = createCounter(input);
    const [caller, other] = [
      mount({ ...sharedCache, reading: [node] }),
      mount({ ...sharedCache, reading: [node] }),
    ];
    caller.refresh(node);
    expect([caller.read(node), other.read(node)]).toEqual([2, 1]);
    expect(other.commits).toEqual([]);
    other.set(input, 'b');
    other.set(input, 'a');
    expect(other.read(node)).toBe(2);
  });

  it('does not evaluate it if nothing reads it', () => {
    const node = createCounter();
    const root = mount({ reading: [node] });
    root.stopReading(node);
    root.refresh(node);
    root.refresh(node);
    expect(root.read(node)).toBe(2);
  });

  it('retries a request that failed', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const root = mount({ reading: [query] });
    await settleUpdates(() => requests[0].reject(error));
    expect(root.read(query)).toEqual(createFailure(error));
    root.refresh(query);
    expect(root.read(query)).toBe(LOADING);
    await settleUpdates(() => requests[1].resolve('done'));
    expect(root.read(query)).toBe('done');
  });

  it.each([
    ['before', [0, 1]],
    ['after', [1, 0]],
  ])('restarts it in flight, and drops a stale answer that comes %s the new', async (_, order) => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const root = mount({ ...sharedCache, reading: [query] });
    root.refresh(query);
    expect(requests).toHaveLength(pickByLibrary({ recoil: 1, ours: 2 }));
    for (const index of order)
      await settleUpdates(() => requests[index]?.resolve(['stale', 'fresh'][index]));
    const answer = pickByLibrary({ recoil: 'stale', ours: 'fresh' });
    expect(new Set(root.renders(query))).toEqual(new Set([LOADING, answer]));
    expect(mount(sharedCache).read(query)).toBe(answer);
  });

  it('restarts a request upstream that is in flight', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const node = createSelector(({ get }) => get(query));
    const root = mount({ reading: [node] });
    root.refresh(node);
    await settleUpdates(() => requests.forEach(({ resolve }, index) => resolve(`answer ${index}`)));
    expect(root.read(node)).toBe(pickByLibrary({ recoil: 'answer 0', ours: 'answer 1' }));
  });

  it('settles the promise that it had handed out before', async () => {
    const [query, requests] = createQuery(createAtom(1));
    const root = mount();
    const handedOut = root.loadable(query).contents;
    root.refresh(query);
    await settleUpdates(() => requests.forEach(({ resolve }) => resolve('done')));
    expect(await getPromiseState(handedOut)).toEqual({ value: 'done' });
  });

  it('works on a cycle', () => {
    const a = createSelector(({ get }) => get(b));
    const b = createSelector(({ get }) => get(a));
    const root = mount();
    const getErrorMessage = () => getState(root.snapshot().getLoadable(a)).failure.message;
    expect(getErrorMessage()).toContain('circular dependencies');
    pickByLibrary({
      recoil: () => expect(() => root.refresh(a)).toThrow(RangeError),
      ours: () => {
        root.refresh(a);
        expect(getErrorMessage()).toContain('circular dependencies');
      },
    })();
  });
});

describeRoots('refreshing an atom', ({ mount }) => {
  it('does nothing', () => {
    const node = createAtom('default');
    const root = mount({ reading: [node] });
    root.set(node, 'written');
    root.refresh(node);
    expect(root.read(node)).toBe('written');
    expect(root.commits).toHaveLength(1);
  });
});

describeRoots('a function from getCallback', ({ mount }) => {
  it('has the interface of a callback and its selector, and passes arguments and result', () => {
    const count = createAtom(1);
    let api;
    const node = createSelector(({ getCallback }) =>
      getCallback((received) => (step) => {
        api = received;
        api.set(count, (n) => n + step);
        return api.snapshot.getLoadable(count).contents;
      }),
    );
    const root = mount({ reading: [count] });
    const add = root.read(node);
    act(() => void expect(add(5)).toBe(1));
    expect(root.read(count)).toBe(6);
    expect(api.node).toBe(node);
    for (const name of ['reset', 'refresh', 'gotoSnapshot', 'transact_UNSTABLE']) {
      expect(api[name], name).toBeTypeOf('function');
    }
  });

  it('reads the latest state and adds no dependency', () => {
    const count = createAtom(1);
    const node = createSelector(({ getCallback }) =>
      getCallback(
        ({ snapshot }) =>
          () =>
            snapshot.getLoadable(count).contents,
      ),
    );
    const root = mount();
    const peek = root.read(node);
    expect(peek()).toBe(1);
    root.set(count, 2);
    expect(peek()).toBe(2);
    expect(root.read(node)).toBe(peek);
    expect([...root.info(node).deps]).toEqual([]);
  });

  it('can refresh its own selector', () => {
    let runs = 0;
    const query = createSelector(({ getCallback }) => ({
      run: ++runs,
      reload: getCallback(
        ({ refresh, node }) =>
          () =>
            refresh(node),
      ),
    }));
    const root = mount();
    const { reload } = root.read(query);
    act(() => reload());
    expect(root.read(query).run).toBe(2);
  });

  it('throws until the evaluation has finished, its async part included', async () => {
    const early = createSelector(({ getCallback }) => getCallback(() => () => 1)());
    const afterAwait = createSelector(async ({ getCallback }) => {
      await null;
      return getCallback(() => () => 1)();
    });
    const returned = createSelector(async ({ getCallback }) => getCallback(() => () => 1));
    const root = mount({ reading: [early, afterAwait, returned] });
    await settleUpdates();
    for (const node of [early, afterAwait]) {
      expect(root.read(node).failure.message).toContain('should only be called asynchronously');
    }
    expect(root.read(returned)()).toBe(1);
  });

  it('throws if its factory returns no function', () => {
    const broken = mount().read(createSelector(({ getCallback }) => getCallback(() => 1)));
    expect(broken).toThrow('expects a function that returns a function');
  });
});
