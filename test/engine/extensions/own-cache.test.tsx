import { StrictMode } from 'react';
import { setTimeout as wait } from 'node:timers/promises';
import { hydrateRoot } from 'react-dom/client';
import { atomFamily, RecoilRoot } from 'recoil-stage';
import { createStage, FixtureRoot } from 'recoil-stage/fixtures';
import { render } from '@testing-library/react';
import { expect, it, vi } from 'vitest';
import { disableActEnvironment, settleUpdates } from '../../conformance/async';
import { State, Value } from '../../conformance/components';
import { createKey } from '../../conformance/harness';
import { createAtom, createSelector, createValueTracker } from '../support';
import { createServer, mountRoot } from './page';

/** A request that gives the data of whoever is signed in, as a cookie would have it. */
function createAccount() {
  const session = { user: 'Ada' };
  const request = vi.fn(async () => session.user);
  return { session, request, profile: createSelector(request) };
}

const createSignedInRoot = (user, node) => (
  <RecoilRoot key={user} ownCache>
    <State node={node} />
  </RecoilRoot>
);

it.each([undefined, StrictMode])(
  'shows the next user nothing of the last (%#)',
  async (wrapper) => {
    const { session, request, profile } = createAccount();
    const { container, rerender } = render(createSignedInRoot('Ada', profile), { wrapper });
    await settleUpdates();
    expect(container.textContent).toBe('Ada');
    session.user = 'Bo';
    rerender(createSignedInRoot('Bo', profile));
    expect(container.textContent).toBe('loading');
    await settleUpdates();
    expect([container.textContent, request.mock.calls.length]).toEqual(['Bo', 2]);
  },
);

it("does the same for the async default of a family's atom", async () => {
  const { session, request } = createAccount();
  const draft = atomFamily({ key: createKey(), default: request });
  const Draft = () => <State node={draft(1)} />;
  const createApp = (user) => (
    <RecoilRoot key={user} ownCache>
      <Draft />
    </RecoilRoot>
  );
  const { container, rerender } = render(createApp('Ada'));
  await settleUpdates();
  session.user = 'Bo';
  await settleUpdates(() => rerender(createApp('Bo')));
  expect(container.textContent).toBe('Bo');
});

it('neither takes from nor gives to other roots, nor joins their requests', async () => {
  const { session, profile } = createAccount();
  const pages = ['Ada', 'Bo', 'Cy', 'Di'].map((user, index) => {
    session.user = user;
    return mountRoot(<State node={profile} />, { ownCache: index % 2 === 0 });
  });
  await settleUpdates();
  expect(pages.map((page) => page.text())).toEqual(['Ada', 'Bo', 'Cy', 'Bo']);
});

it('shares its cache with its snapshots and with the plain roots inside it', async () => {
  const { request, profile } = createAccount();
  const page = mountRoot(null, { ownCache: true });
  await page.run(({ snapshot }) => snapshot.getPromise(profile));
  page.show(
    <>
      <State node={profile} />
      <RecoilRoot>
        <State node={profile} />
      </RecoilRoot>
    </>,
  );
  expect([page.text(), request.mock.calls.length]).toEqual(['AdaAda', 1]);
});

it('refreshes its own cache, and no other', async () => {
  const { session, profile } = createAccount();
  const greeting = createSelector(({ get }) => `Hello ${get(profile)}`);
  const [own] = [true, false].map((ownCache) => mountRoot(<State node={greeting} />, { ownCache }));
  await settleUpdates();
  session.user = 'Bo';
  await settleUpdates(() => own.run(({ refresh }) => refresh(greeting)));
  expect([own.text(), mountRoot(<State node={greeting} />, { ownCache: false }).text()]).toEqual([
    'Hello Bo',
    'Hello Ada',
  ]);
});

it('does not ask again and again while it hydrates without a boundary', async () => {
  const { requests, ask } = createServer();
  const profile = createSelector(() => ask());
  const App = () => (
    <RecoilRoot ownCache>
      <Value node={profile} />
    </RecoilRoot>
  );
  disableActEnvironment();
  const container = Object.assign(document.createElement('div'), { textContent: 'Ada' });
  const root = hydrateRoot(container, <App />);
  await wait(200);
  // React 19 makes a second attempt by itself.
  expect([1, 2]).toContain(requests.length);
  requests.forEach(({ resolve }) => resolve('Ada'));
  await wait(50);
  root.unmount();
});

it('lets go of its results when it unmounts', async () => {
  const values = createValueTracker();
  const id = createAtom(1);
  const secret = createSelector(({ get }) => values.make({ id: get(id) }));
  const { rerender } = render(createSignedInRoot('Ada', secret));
  expect(await values.survivors()).toBe(1);
  // React keeps the tree before the latest, so it takes two renders to drop one.
  rerender(<p />);
  rerender(<div />);
  expect(await values.survivors()).toBe(0);
});

it('follows the fixtures and mocks of a stage around it', async () => {
  const { session, profile } = createAccount();
  const title = createSelector(() => 'real');
  const heading = createSelector(({ get }) => `${get(title)} ${get(profile)}`);
  const stage = createStage([[title, 'Dr']]);
  const createApp = (user) => (
    <FixtureRoot stage={stage}>{createSignedInRoot(user, heading)}</FixtureRoot>
  );
  const { container, rerender } = render(createApp('Ada'));
  await settleUpdates();
  await settleUpdates(() => stage.mock(title, 'Prof'));
  expect(container.textContent).toBe('Prof Ada');
  session.user = 'Bo';
  await settleUpdates(() => rerender(createApp('Bo')));
  expect(container.textContent).toBe('Prof Bo');
  stage.dispose();
});

it.each([
  ['a promise', (ask) => ({ default: () => Promise.resolve(ask()) })],
  ['a plain value', (ask) => ({ default: ask })],
  [
    'effects',
    (ask) => ({
      effects: () =>
        [ask()].map(
          (user) =>
            ({ setSelf }) =>
              setSelf(user),
        ),
    }),
  ],
])('calls a family’s function that gives %s once for each user', async (_, optionsFor) => {
  let user = 'guest';
  const ask = vi.fn(() => user);
  const draft = atomFamily({ key: createKey(), ...optionsFor(ask) });
  const Draft = () => <State node={draft(1)} />;
  for (user of ['guest', 'Ada', 'Bo']) {
    const page = mountRoot(<Draft />, { ownCache: user !== 'guest' });
    await settleUpdates();
    expect(page.text()).toBe(user);
  }
  expect(ask).toHaveBeenCalledTimes(3);
});

it('leaves a family’s async default to no root with the shared cache', async () => {
  const { session, request } = createAccount();
  const draft = atomFamily({ key: createKey(), default: () => request() });
  const Draft = () => <State node={draft(1)} />;
  mountRoot(<Draft />, { ownCache: true });
  await settleUpdates();
  session.user = 'guest';
  const page = mountRoot(<Draft />, { ownCache: false });
  await settleUpdates();
  expect([page.text(), request.mock.calls.length]).toEqual(['guest', 2]);
});
