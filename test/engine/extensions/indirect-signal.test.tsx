import {
  noWait,
  snapshot_UNSTABLE,
  useRecoilValue,
  useRecoilValueLoadable,
  waitForNone,
} from 'recoil-stage';
import { expect, it } from 'vitest';
import { settleUpdates } from '../../conformance/async';
import { State, Value } from '../../conformance/components';
import { createAtom, createSelector } from '../support';
import { createServer, mountRoot } from './page';

function createSearch() {
  const server = createServer();
  const query = createSelector(({ signal }) => server.ask('', signal));
  const late = createSelector(async ({ get }) => {
    await Promise.resolve();
    return get(query);
  });
  return { ...server, query, late };
}

it.each([State, Value])('keeps a request that a getter reads after an await', async (Reader) => {
  const { late, requests, aborted } = createSearch();
  const page = mountRoot(<Reader node={late} />);
  await settleUpdates();
  expect(aborted()).toEqual([false]);
  await settleUpdates(() => requests[0].resolve('found'));
  expect(page.text()).toBe('found');
});

it.each([
  ['after an await', (snapshot, { late }) => snapshot.getLoadable(late)],
  ['through noWait', (snapshot, { query }) => snapshot.getLoadable(noWait(query)).contents],
  ['through an awaited noWait', (snapshot, { query }) => snapshot.getPromise(noWait(query))],
])('keeps a request that a snapshot reads %s', async (_, loadableIn) => {
  const nodes = createSearch();
  const snapshot = snapshot_UNSTABLE();
  const release = snapshot.retain();
  const loadable = await loadableIn(snapshot, nodes);
  await settleUpdates();
  expect(nodes.aborted()).toEqual([false]);
  nodes.requests[0].resolve('found');
  expect(await loadable.toPromise()).toBe('found');
  release();
});

it('keeps a request that is the second read after an await, for a loadable', async () => {
  const { query, requests, aborted } = createSearch();
  const prefix = createAtom('re');
  let runCount = 0;
  const late = createSelector(async ({ get }) => {
    await Promise.resolve();
    // Ends the loop of aborts and restarts that this test guards against.
    return ++runCount > 5 ? 'looped' : get(prefix) + get(query);
  });
  const snapshot = snapshot_UNSTABLE();
  const release = snapshot.retain();
  const promise = snapshot.getLoadable(late).toPromise();
  await settleUpdates();
  expect(aborted()).toEqual([false]);
  requests[0].resolve('found');
  expect(await promise).toBe('refound');
  release();
});

it('restarts a getter in the store that awaits it, if an older state shares its evaluation', async () => {
  const server = createServer();
  const text = createAtom('a');
  const query = createSelector(({ get, signal }) => server.ask(get(text), signal));
  let runCount = 0;
  const [inner, outer] = [() => query, () => inner].map((getSource) =>
    createSelector(async ({ get }) => {
      await Promise.resolve();
      return ++runCount > 20 ? 'looped' : get(getSource());
    }),
  );
  function Reader() {
    const loadable = useRecoilValueLoadable(outer);
    if (loadable.state === 'loading') throw loadable.contents;
    return loadable.contents;
  }
  const page = mountRoot(<Reader />);
  page.run(({ set }) => set(text, 'b'));
  await settleUpdates();
  await settleUpdates(() => server.requests.forEach(({ input, resolve }) => resolve(input)));
  expect(page.text()).toBe('b');
});

it('keeps a request that a component starts before it suspends, until it leaves', async () => {
  const { query, aborted } = createSearch();
  const user = createAtom(new Promise(() => {}));
  function Prefetching() {
    useRecoilValue(waitForNone([query]));
    return useRecoilValue(user);
  }
  const page = mountRoot(<Prefetching />);
  await settleUpdates();
  await settleUpdates(() => page.run(({ set }) => set(user, 'Ada')));
  expect([page.text(), aborted()]).toEqual(['Ada', [false]]);
  await settleUpdates(() => page.show(null));
  expect(aborted()).toEqual([true]);
});
