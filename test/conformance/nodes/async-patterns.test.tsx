import { Suspense } from 'react';
import {
  noWait,
  RecoilLoadable,
  RecoilRoot,
  useSetRecoilState,
  waitForAllSettled,
  waitForAny,
  waitForNone,
} from 'recoil';
import { expect, it } from 'vitest';
import { allowRecoilsUnhandledRejections, settleUpdates } from '../async';
import { Hook, Value } from '../components';
import { watchConsole } from '../console';
import {
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createPendingSelector,
  createQuery,
} from './root';

watchConsole();
allowRecoilsUnhandledRejections();
const error = new Error('failed');
const createPendingSelectors = (count) => Array.from({ length: count }, createPendingSelector);
const getNodes = (sources) => sources.map(({ node }) => node);

describeRoots('a fallback chain over noWait', ({ mount }) => {
  const createFirstSuccessSelector = (sources) =>
    createSelector(({ get }) => {
      for (const source of sources) {
        const { state, contents } = get(noWait(source));
        if (state === 'hasValue') return RecoilLoadable.of(contents);
        if (state === 'loading') return RecoilLoadable.loading();
      }
      return RecoilLoadable.error(error);
    });

  it('starts the next source only when one has failed', async () => {
    const primary = createPendingSelector();
    const [mirror, requests] = createQuery(createAtom(1));
    const chain = createFirstSuccessSelector([primary.node, mirror]);
    const root = mount({ reading: [chain] });
    expect(requests).toHaveLength(0);
    await settleUpdates(() => primary.reject(new Error('primary')));
    expect(root.read(chain)).toBe(LOADING);
    await settleUpdates(() => requests[0].resolve('mirror'));
    expect(root.read(chain)).toBe('mirror');
  });

  it('fails when all have, and recovers when one is retried', async () => {
    const attempt = createAtom(1);
    const [primary, requests] = createQuery(attempt);
    const mirror = createPendingSelector();
    const chain = createFirstSuccessSelector([primary, mirror.node]);
    const root = mount({ reading: [chain] });
    await settleUpdates(() => requests[0].reject(new Error('primary')));
    await settleUpdates(() => mirror.reject(new Error('mirror')));
    expect(root.read(chain)).toEqual(createFailure(error));
    root.set(attempt, 2);
    expect(root.read(chain)).toBe(LOADING);
    await settleUpdates(() => requests[1].resolve('primary'));
    expect(root.read(chain)).toBe('primary');
  });
});

describeRoots('a race over waitForAny', ({ mount, render }) => {
  const createRaceSelector = (sources) =>
    createSelector(({ get }) => {
      const winner = get(waitForAny(sources)).find(({ state }) => state === 'hasValue');
      if (!winner) throw new Promise(() => {});
      return winner.contents;
    });

  it('waits on a promise that never settles after a failure, until a source arrives', async () => {
    const sources = createPendingSelectors(3);
    const node = createRaceSelector(getNodes(sources));
    const root = mount({ reading: [node] });
    await settleUpdates(() => sources[0].reject(error));
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates(() => sources[2].resolve('third'));
    expect(root.read(node)).toBe('third');
  });

  it('leaves Suspense when a source recovers after all have failed', async () => {
    const attempt = createAtom(1);
    const [retried, requests] = createQuery(attempt);
    const other = createPendingSelector();
    const setAttempt = {};
    const { container } = render(
      <RecoilRoot>
        <Hook use={() => useSetRecoilState(attempt)} into={setAttempt} />
        <Suspense fallback="waiting">
          <Value node={createRaceSelector([other.node, retried])} />
        </Suspense>
      </RecoilRoot>,
    );
    await settleUpdates(() => other.reject(error));
    await settleUpdates(() => requests[0].reject(error));
    await settleUpdates(() => setAttempt.current(2));
    expect(container.textContent).toBe('waiting');
    await settleUpdates(() => requests[1].resolve('recovered'));
    expect(container.textContent).toBe('recovered');
  });
});

describeRoots('a selector', ({ mount }) => {
  it('shows progress through waitForNone, without ever loading', async () => {
    const sources = createPendingSelectors(3);
    const done = createSelector(
      ({ get }) => get(waitForNone(getNodes(sources))).filter((l) => l.state !== 'loading').length,
    );
    const root = mount({ reading: [done] });
    await settleUpdates(() => sources[1].resolve('b'));
    await settleUpdates(() => sources[2].reject(error));
    await settleUpdates(() => sources[0].resolve('a'));
    expect([...new Set(root.renders(done))]).toEqual([0, 1, 2, 3]);
  });

  it('shows partial results through waitForAllSettled', async () => {
    const [news, weather] = createPendingSelectors(2);
    const page = createSelector(({ get }) => {
      const parts = get(waitForAllSettled({ news: news.node, weather: weather.node }));
      return [parts.news.valueMaybe() ?? 'no news', parts.weather.valueMaybe() ?? 'no weather'];
    });
    const root = mount({ reading: [page] });
    await settleUpdates(() => weather.reject(error));
    expect(root.read(page)).toBe(LOADING);
    await settleUpdates(() => news.resolve('headline'));
    expect(root.read(page)).toEqual(['headline', 'no weather']);
  });

  it.each([
    ['an array', (a, b) => [a, b]],
    ['an object', (a, b) => ({ a, b })],
  ])('combines loadables with RecoilLoadable.all over %s', async (_, pair) => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const other = createPendingSelector();
    const both = createSelector(({ get }) =>
      RecoilLoadable.all(pair(get(noWait(query)), get(noWait(other.node)))),
    );
    const root = mount({ reading: [both] });
    await settleUpdates(() => other.resolve('b'));
    expect(root.read(both)).toBe(LOADING);
    await settleUpdates(() => requests[0].resolve('a'));
    expect(root.read(both)).toEqual(pair('a', 'b'));
    root.set(input, 2);
    await settleUpdates(() => requests[1].reject(error));
    expect(root.read(both)).toEqual(createFailure(error));
  });

  it('returns a chain of Loadable.map', async () => {
    const id = createAtom(1);
    const [user, requests] = createQuery(id);
    const greeting = createSelector(({ get }) =>
      get(noWait(user))
        .map(({ name }) => (name ? name : RecoilLoadable.error('nameless')))
        .map(async (name) => name.toUpperCase())
        .map((name) => `Hello ${name}`),
    );
    const root = mount();
    expect(root.read(greeting)).toBe(LOADING);
    await settleUpdates(() => requests[0].resolve({ name: 'Ada' }));
    expect(root.read(greeting)).toBe('Hello ADA');
    root.set(id, 2);
    await settleUpdates(() => requests[1].resolve({}));
    expect(root.read(greeting)).toEqual(createFailure('nameless'));
    root.set(id, 3);
    await settleUpdates(() => requests[2].reject(error));
    expect(root.read(greeting)).toEqual(createFailure(error));
  });
});
