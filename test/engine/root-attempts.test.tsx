import { act, render } from '@testing-library/react';
import {
  Fragment,
  startTransition,
  StrictMode,
  Suspense,
  useEffect,
  useRef,
  useState,
} from 'react';
import { createRoot } from 'react-dom/client';
import { RecoilRoot, snapshot_UNSTABLE } from 'recoil-stage';
import { createStage, FixtureRoot } from 'recoil-stage/fixtures';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { disableActEnvironment, settleUpdates } from '../conformance/async';
import { Value } from '../conformance/components';
import { createDeferred } from '../conformance/harness';
import { createSelector } from './support';

/** An app with no boundary inside its root. Each response names the user who sent the request. */
function createApp() {
  const session = { user: 'Ada' };
  const requests = [];
  const profile = createSelector(({ signal }) => {
    const { promise, resolve } = createDeferred();
    const { user } = session;
    requests.push({ user, signal, respond: () => resolve(user) });
    return promise;
  });
  const App = () => (
    <RecoilRoot>
      <Value node={profile} />
    </RecoilRoot>
  );
  const getSenders = () => requests.map(({ user }) => user);
  const respond = () => requests.forEach((request) => request.respond());
  return { App, profile, session, requests, getSenders, respond };
}

const wrapInBoundary = (content) => <Suspense fallback="loading">{content}</Suspense>;

describe.each([
  ['', Fragment],
  [', under StrictMode', StrictMode],
])('a root under a Suspense boundary%s', (_, Mode) => {
  const options = { wrapper: Mode };

  it('sends its first request once', async () => {
    const { App, getSenders, respond } = createApp();
    const { container } = render(wrapInBoundary(<App />), options);
    await settleUpdates();
    expect(container.textContent).toBe('loading');
    await settleUpdates(respond);
    expect([container.textContent, getSenders()]).toEqual(['Ada', ['Ada']]);
  });

  it.each([
    ['a boundary', wrapInBoundary],
    ['no boundary at all', (content) => content],
  ])('does so under the real scheduler, with %s', async (_title, wrap) => {
    disableActEnvironment();
    const { App, getSenders, respond } = createApp();
    const container = document.createElement('div');
    const root = createRoot(container);
    onTestFinished(() => root.unmount());
    root.render(<Mode>{wrap(<App />)}</Mode>);
    await vi.waitFor(
      () => {
        respond();
        expect(container.textContent).toBe('Ada');
      },
      { timeout: 10_000 },
    );
    expect(getSenders()).toEqual(['Ada']);
  });

  it('does so when its parent renders again', async () => {
    const { App, getSenders, respond } = createApp();
    const { container, rerender } = render(wrapInBoundary(<App />), options);
    rerender(wrapInBoundary(<App />));
    await settleUpdates();
    await settleUpdates(respond);
    expect([container.textContent, getSenders()]).toEqual(['Ada', ['Ada']]);
  });

  it('does so in a transition, which keeps the old content', async () => {
    const { App, getSenders, respond } = createApp();
    let signIn;
    function Page() {
      const [isSignedIn, setSignedIn] = useState(false);
      signIn = () => startTransition(() => setSignedIn(true));
      return wrapInBoundary(isSignedIn ? <App /> : 'sign in');
    }
    const { container } = render(<Page />, options);
    await settleUpdates(signIn);
    expect(container.textContent).toBe('sign in');
    await settleUpdates(respond);
    expect([container.textContent, getSenders()]).toEqual(['Ada', ['Ada']]);
  });

  it.each([
    ['a new key above it', (App) => [<App key="Bo" />]],
    ['a sign-in page between the two', (App) => ['sign in', <App key="Ada" />]],
  ])('does not take the pending request of the last user, after %s', async (_title, getPages) => {
    const { App, session, getSenders, respond } = createApp();
    const { container, rerender } = render(wrapInBoundary(<App key="Ada" />), options);
    session.user = 'Bo';
    for (const page of getPages(App)) rerender(wrapInBoundary(page));
    await settleUpdates();
    await settleUpdates(respond);
    expect([container.textContent, getSenders()]).toEqual(['Bo', ['Ada', 'Bo']]);
  });

  it('aborts its request when it unmounts before the response', async () => {
    const { App, requests } = createApp();
    const { rerender } = render(wrapInBoundary(<App />), options);
    await settleUpdates();
    await settleUpdates(() => rerender(wrapInBoundary(null)));
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true]);
  });

  it('loads under a component type that is created in each attempt', async () => {
    const { App, respond } = createApp();
    function Page() {
      const Inner = () => <App />;
      return <Inner />;
    }
    const { container } = render(wrapInBoundary(<Page />), options);
    await settleUpdates();
    await settleUpdates(respond);
    expect(container.textContent).toBe('Ada');
  });

  it('commits its children together with its parent if nothing suspends', () => {
    const tagNames = new Set();
    function Page() {
      const ref = useRef(null);
      useEffect(() => void tagNames.add(ref.current?.tagName), []);
      return (
        <RecoilRoot>
          <input ref={ref} />
        </RecoilRoot>
      );
    }
    render(wrapInBoundary(<Page />), options);
    expect([...tagNames]).toEqual(['INPUT']);
  });
});

it.each([
  ['in an app', () => wrapInBoundary],
  [
    'in a stage',
    () => {
      const stage = createStage([]);
      onTestFinished(() => act(() => stage.dispose()));
      return (content) => <FixtureRoot stage={stage}>{content}</FixtureRoot>;
    },
  ],
])('a root with a new key has an empty cache by default, %s', async (_, createWrapper) => {
  const { App, session, respond } = createApp();
  const wrap = createWrapper();
  const { container, rerender } = render(wrap(<App key="Ada" />));
  await settleUpdates(respond);
  expect(container.textContent).toBe('Ada');
  session.user = 'Bo';
  await settleUpdates(() => rerender(wrap(<App key="Bo" />)));
  await settleUpdates(respond);
  expect(container.textContent).toBe('Bo');
});

it('snapshot_UNSTABLE shares no results between calls where window is defined', async () => {
  const { profile, session, respond } = createApp();
  const first = snapshot_UNSTABLE().getPromise(profile);
  session.user = 'Bo';
  const second = snapshot_UNSTABLE().getPromise(profile);
  respond();
  expect(await Promise.all([first, second])).toEqual(['Ada', 'Bo']);
});
