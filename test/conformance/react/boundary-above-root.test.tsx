import { Suspense, version } from 'react';
import { RecoilRoot, useSetRecoilState } from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, Value } from '../components';
import { createDeferred, pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, createQuery, showsFallback, createObservedAtom } from './mount';

/** Gives `answer` the first few times, then stalls, so that a retry loop fails without hanging. */
function createLimitedRequest(answer) {
  const request = vi.fn(() =>
    request.mock.calls.length > 10 ? createDeferred().promise : answer(),
  );
  return request;
}

describeWithRoot('a Suspense boundary above the root', ({ render, strict }) => {
  function renderUnder(children, props) {
    // React throws the whole first render away, so each retry makes the root's element anew.
    const App = () => <RecoilRoot {...props}>{children}</RecoilRoot>;
    const { container } = render(
      <Suspense fallback="fallback">
        <App />
      </Suspense>,
    );
    return () => container.textContent;
  }

  const wakes = pickByLibrary({ recoil: 'fallback', ours: 'done' });

  it('wakes from a first render that waits for a selector', async () => {
    const { query, answer } = createQuery();
    const text = renderUnder(<Value node={query} />);
    expect(text()).toBe('fallback');
    await answer('done');
    expect(text()).toBe(wakes);
  });

  it('wakes from one that waits for an atom’s default promise', async () => {
    const { promise, resolve } = createDeferred();
    const text = renderUnder(<Value node={createAtom(promise)} />);
    await settleUpdates(() => resolve('done'));
    expect(text()).toBe(wakes);
  });

  it('wakes from one that waits for the promise of an atom effect', async () => {
    const { promise, resolve } = createDeferred();
    const request = createLimitedRequest(() => promise.then((value) => value));
    const stored = createAtom('default', { effects: [({ setSelf }) => setSelf(request())] });
    const text = renderUnder(<Value node={stored} />);
    await settleUpdates(() => resolve('done'));
    expect(text()).toBe(wakes);
  });

  it('wakes from one whose component makes the root’s children anew', async () => {
    const request = createLimitedRequest(async () => 'done');
    const stored = createAtom('default', { effects: [({ setSelf }) => setSelf(request())] });
    const Page = () => <Value node={stored} />;
    const App = () => (
      <RecoilRoot>
        <Page />
      </RecoilRoot>
    );
    const { container } = render(
      <Suspense fallback="fallback">
        <App />
      </Suspense>,
    );
    await settleUpdates();
    expect([container.textContent, request.mock.calls.length < 10]).toEqual([wakes, true]);
  });

  it('wakes from one whose selector reads an object made by initializeState', async () => {
    const user = createAtom(null);
    const request = createLimitedRequest(async () => 'done');
    const query = createSelector(({ get }) => request(get(user)));
    const text = renderUnder(<Value node={query} />, {
      initializeState: ({ set }) => set(user, { id: 1 }),
    });
    await settleUpdates();
    expect(text()).toBe(wakes);
  });

  it('leaves no atom effect running but those of the root that mounted', async () => {
    const { state, life: lifecycleEvents } = createObservedAtom(1);
    const { query, answer } = createQuery(state);
    const view = render(
      <Suspense fallback="fallback">
        <RecoilRoot>
          <Value node={query} />
        </RecoilRoot>
      </Suspense>,
    );
    await answer('done', 1);
    view.unmount();
    await settleUpdates();
    const countEvents = (event) => lifecycleEvents.filter((other) => other === event).length;
    expect(countEvents('start') === countEvents('cleanup')).toBe(
      pickByLibrary({ recoil: false, ours: true }),
    );
  });

  it('keeps the root’s state and effects while it hides the mounted root', async () => {
    const { state: id, life: lifecycleEvents, changes } = createObservedAtom(0);
    const { query, answer } = createQuery(id);
    const page = createSelector(({ get }) => (get(id) === 0 ? 'home' : get(query)));
    const setId = {};
    const text = renderUnder(
      <>
        <Hook use={() => useSetRecoilState(id)} into={setId} />
        <Value node={page} />
      </>,
    );
    lifecycleEvents.length = 0;
    await settleUpdates(() => setId.current(1));
    expect(text()).toEqual(showsFallback);
    await answer('one', 1);
    // React 19's StrictMode restarts the effects of a tree that it reveals.
    const restarts = strict && version.startsWith('19') ? ['cleanup', 'start'] : [];
    expect([text(), lifecycleEvents, changes]).toEqual(['one', restarts, [[1, 0, false]]]);
  });
});
