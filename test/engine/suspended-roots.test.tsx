import { act, render } from '@testing-library/react';
import { Suspense } from 'react';
import { atom, RecoilRoot, useRecoilValue } from 'recoil-stage';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { createAtom } from './support';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(async () => {
  await advanceTime(2000);
  vi.useRealTimers();
});

async function advanceTime(ms) {
  for (let passed = 0; passed < ms; passed += 50) await act(async () => vi.advanceTimersByTime(50));
}

let keys = 0;

/** An atom whose effect delivers `answer` after `ms`, unless it has been stopped. */
function createRemoteAtom(ms, answer) {
  const effect = vi.fn(({ setSelf, getLoadable }) => {
    const timer = setTimeout(() => setSelf(answer(getLoadable)), ms);
    return () => clearTimeout(timer);
  });
  return [atom({ key: `remote-${keys++}`, effects: [effect] }), effect];
}

const Values = ({ nodes }) => <p>{nodes.map(useRecoilValue).join(' ')}</p>;

/** Makes the root's children anew in each attempt, as a component does. */
const App = ({ nodes, initializeState }) => (
  <RecoilRoot initializeState={initializeState}>
    <Values nodes={nodes} />
  </RecoilRoot>
);

it('a root that loads under a boundary above it is not stopped by another root', async () => {
  const [[user], [todos]] = [
    createRemoteAtom(50, () => 'user'),
    createRemoteAtom(3000, () => 'todos'),
  ];
  const { container } = render(
    <Suspense fallback="loading">
      <RecoilRoot>
        <Values nodes={[user, todos]} />
      </RecoilRoot>
    </Suspense>,
  );
  await advanceTime(200);
  expect(render(<RecoilRoot>toast</RecoilRoot>).container.textContent).toBe('toast');
  await advanceTime(3000);
  expect(container.textContent).toBe('user todos');
});

it('two such roots load side by side', async () => {
  const pages = [50, 100].map((ms) => {
    const nodes = [
      createRemoteAtom(ms, () => 'user')[0],
      createRemoteAtom(3 * ms, () => 'todos')[0],
    ];
    return render(
      <Suspense fallback="loading">
        <App nodes={nodes} />
      </Suspense>,
    );
  });
  await advanceTime(1000);
  expect(pages.map(({ container }) => container.textContent)).toEqual(['user todos', 'user todos']);
});

function hydrateHtml(html, ui) {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = `<!--$--><p>${html}</p><!--/$-->`;
  const served = container.querySelector('p');
  const onRecoverableError = vi.fn();
  render(<Suspense fallback="loading">{ui}</Suspense>, {
    container,
    hydrate: true,
    onRecoverableError,
  });
  // React marks the elements that it has taken over.
  return () =>
    Object.keys(served).length > 0 && served.isConnected && !onRecoverableError.mock.lastCall;
}

it('such a root hydrates, without starting its effects again and again', async () => {
  const [[user, starts], [todos]] = [
    createRemoteAtom(50, () => 'user'),
    createRemoteAtom(1500, () => 'todos'),
  ];
  const isHydrated = hydrateHtml('user todos', <App nodes={[user, todos]} />);
  await advanceTime(2000);
  expect(isHydrated()).toBe(true);
  expect(starts.mock.calls.length).toBeLessThan(4);
});

it('two islands of one component hydrate, each with its own first state', async () => {
  const id = createAtom(0);
  const [user] = createRemoteAtom(50, (getLoadable) => `user ${getLoadable(id).contents}`);
  const islands = [1, 2].map((number) =>
    hydrateHtml(
      `user ${number}`,
      <App nodes={[user]} initializeState={({ set }) => set(id, number)} />,
    ),
  );
  await advanceTime(500);
  expect(islands.map((isHydrated) => isHydrated())).toEqual([true, true]);
});

it('so do two islands whose first states differ only inside a Map', async () => {
  const settings = createAtom(new Map());
  const [user] = createRemoteAtom(
    50,
    (getLoadable) => `user ${getLoadable(settings).contents.get('id')}`,
  );
  const islands = [1, 2].map((id) =>
    hydrateHtml(
      `user ${id}`,
      <App nodes={[user]} initializeState={({ set }) => set(settings, new Map([['id', id]]))} />,
    ),
  );
  await advanceTime(500);
  expect(islands.map((isHydrated) => isHydrated())).toEqual([true, true]);
});

it('a root whose key changes while it loads does not go on with the old first state', async () => {
  const id = createAtom(0);
  const [user] = createRemoteAtom(200, (getLoadable) => `user ${getLoadable(id).contents}`);
  const children = <Values nodes={[user]} />;
  const Session = ({ number }) => (
    <RecoilRoot key={number} initializeState={({ set }) => set(id, number)}>
      {children}
    </RecoilRoot>
  );
  const createPage = (number) => (
    <Suspense fallback="loading">
      <Session number={number} />
    </Suspense>
  );
  const { container, rerender } = render(createPage(1));
  await advanceTime(100);
  rerender(createPage(2));
  // The first root's answer comes, and something else renders the page, before the second's.
  await advanceTime(100);
  rerender(createPage(2));
  await advanceTime(1000);
  expect(container.textContent).toBe('user 2');
});
