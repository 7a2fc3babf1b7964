import { StrictMode } from 'react';
import { setTimeout as wait } from 'node:timers/promises';
import { useRecoilValueLoadable, waitForAll } from 'recoil-stage';
import { createStage, FixtureRoot } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  getPromiseState,
  settleUpdates,
  collectUnhandledRejections,
} from '../../conformance/async';
import { State, Value } from '../../conformance/components';
import { createSelector } from '../support';
import { mountRoot, waitForAutoRelease, createSearch } from './page';

describe.each([undefined, StrictMode])('in a root (%#)', (wrapper) => {
  it.each([State, Value])('aborts when an input changes, and not once answered', async (Reader) => {
    const { text, query, requests, aborted } = createSearch();
    const page = mountRoot(<Reader node={query} />, { wrapper });
    await settleUpdates();
    expect(aborted()).toEqual([false]);

    const unhandled = await collectUnhandledRejections(() =>
      settleUpdates(() => page.run(({ set }) => set(text, 'b'))),
    );
    expect([aborted(), unhandled]).toEqual([[true, false], []]);
    await settleUpdates(() => requests[1].resolve('found b'));
    expect(page.text()).toBe('found b');
    await settleUpdates(page.unmount);
    expect(aborted()).toEqual([true, false]);
  });

  it.each([State, Value])('aborts when the root unmounts', async (Reader) => {
    const { query, aborted } = createSearch();
    const page = mountRoot(<Reader node={query} />, { wrapper });
    await settleUpdates();
    await settleUpdates(page.unmount);
    expect(aborted()).toEqual([true]);
  });

  it('aborts when the last reader leaves, and asks again for the next', async () => {
    const { query, requests, aborted } = createSearch();
    const page = mountRoot([<State key="1" node={query} />, <State key="2" node={query} />], {
      wrapper,
    });
    await settleUpdates(() => page.show(<State key="3" node={query} />));
    expect(aborted()).toEqual([false]);
    await settleUpdates(() => page.show(null));
    expect(aborted()).toEqual([true]);
    await settleUpdates(() => page.show(<State node={query} />));
    await settleUpdates(() => requests[1].resolve('found'));
    expect(page.text()).toBe('found');
  });

  it.each([State, Value])('aborts a member that a selector no longer reads', async (Reader) => {
    const { text, member, requests, aborted } = createSearch();
    const both = createSelector(({ get }) =>
      get(waitForAll([member(get(text)), member('z')])).join(),
    );
    const page = mountRoot(<Reader node={both} />, { wrapper });
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    expect(aborted()).toEqual([true, false, false]);
    await settleUpdates(() => page.run(({ set }) => set(text, 'a')));
    expect(aborted()).toEqual([true, false, true, false]);
    await settleUpdates(() => requests.forEach(({ input, resolve }) => resolve(input)));
    expect(page.text()).toBe('a,z');
  });
});

it('caches neither the answer nor the error of an aborted run', async () => {
  const { text, ask, requests } = createSearch();
  const stubborn = createSelector(({ get, signal }) =>
    ask(get(text), signal).catch(() => 'gave up'),
  );
  const page = mountRoot(<State node={stubborn} />);
  for (const input of ['b', 'a'])
    await settleUpdates(() => page.run(({ set }) => set(text, input)));
  expect([page.text(), requests.map(({ input }) => input)]).toEqual(['loading', ['a', 'b', 'a']]);
});

it('still caches the late answer of a getter that does not take the signal', async () => {
  const { text, ask, requests } = createSearch();
  const page = mountRoot(<State node={createSelector(({ get }) => ask(get(text)))} />);
  await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
  await settleUpdates(() => requests[0].resolve('found a'));
  await settleUpdates(() => page.run(({ set }) => set(text, 'a')));
  expect([page.text(), requests.length]).toEqual(['found a', 2]);
});

it('gives the promise of an aborted run the result of the run that replaced it', async () => {
  const { text, query, requests } = createSearch();
  let first;
  function Reader() {
    const { contents } = useRecoilValueLoadable(query);
    first ??= contents;
  }
  const page = mountRoot(<Reader />);
  await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
  await settleUpdates(() => requests[1].resolve('found b'));
  expect(await getPromiseState(first)).toEqual({ value: 'found b' });
});

it('aborts on a refresh', async () => {
  const { query, aborted } = createSearch();
  const page = mountRoot(<State node={query} />);
  await settleUpdates(() => page.run(({ refresh }) => refresh(query)));
  expect(aborted()).toEqual([true, false]);
});

it('aborts a run that a loading dependency stopped, when the getter starts again', async () => {
  const { query, requests } = createSearch();
  const signals = [];
  const stopped = createSelector(({ get, signal }) => (signals.push(signal), get(query)));
  mountRoot(<State node={stopped} />);
  await settleUpdates(() => requests[0].resolve('found'));
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});

it('aborts a signal that is first taken after the run became outdated', async () => {
  const { text, ask, requests } = createSearch();
  const signals = [];
  const late = createSelector(async (tools) => {
    await ask(tools.get(text));
    signals.push(tools.signal);
    return ask('second', tools.signal);
  });
  const page = mountRoot(<State node={late} />);
  await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
  await settleUpdates(() => requests[0].resolve());
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

it('waits for the last of the roots that share a run', async () => {
  const { text, query, aborted } = createSearch();
  const pages = [1, 2].map(() => mountRoot(<State node={query} />, { ownCache: false }));
  await settleUpdates(() => pages[0].run(({ set }) => set(text, 'b')));
  expect(aborted()).toEqual([false, false]);
  await settleUpdates(pages[1].unmount);
  expect(aborted()).toEqual([true, false]);
});

it('lets another root answer after the root that started the run has gone', async () => {
  const { query, requests } = createSearch();
  const pages = [1, 2].map(() => mountRoot(<State node={query} />, { ownCache: false }));
  await settleUpdates(pages[0].unmount);
  await settleUpdates(() => requests[0].resolve('found'));
  expect([pages[1].text(), requests.length]).toEqual(['found', 1]);
});

describe('in a snapshot', () => {
  it('goes on while the snapshot is retained', async () => {
    const { text, query, aborted } = createSearch();
    const page = mountRoot(<State node={query} />);
    const release = page.run(({ snapshot }) => (snapshot.getLoadable(query), snapshot.retain()));
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    await waitForAutoRelease();
    expect(aborted()).toEqual([false, false]);
    await settleUpdates(release);
    expect(aborted()).toEqual([true, false]);
  });

  it('aborts when the snapshot is released, unless getPromise waits', async () => {
    const { member, requests, aborted } = createSearch();
    const promise = mountRoot(null).run(({ snapshot }) => {
      snapshot.getLoadable(member('a'));
      return [snapshot.getPromise(member('b'))];
    })[0];
    await waitForAutoRelease();
    expect(aborted()).toEqual([true, false]);
    requests[1].resolve('found b');
    expect(await promise).toBe('found b');
  });
});

it('does not ask again while a stage settles, once the reader has left', async () => {
  const { query, aborted } = createSearch();
  const stage = createStage([]);
  const length = createSelector(({ get }) => get(query).length);
  const page = mountRoot(<State node={length} />, { Root: FixtureRoot, stage });
  await settleUpdates(() => page.show(null));
  await stage.settled();
  expect(aborted()).toEqual([true]);
  stage.dispose();
});

it('has a test warn of no update while a stage waits for a slow request', async () => {
  const error = vi.spyOn(console, 'error');
  onTestFinished(() => error.mockRestore());
  const slow = createSelector(({ signal }) => wait(800, 'found', { signal }));
  const { stage, container } = renderWithFixtures(<Value node={slow} />);
  await stage.settled();
  expect([container.textContent, error.mock.calls]).toEqual(['found', []]);
});

it('aborts in a stage when a mock replaces the selector, and when it is disposed', async () => {
  const { query, member, aborted } = createSearch();
  const stage = createStage([]);
  stage.getLoadable(query);
  stage.getLoadable(member('z'));
  await settleUpdates();
  expect(aborted()).toEqual([false, false]);
  await settleUpdates(() => stage.mock(query, 'mocked'));
  expect(aborted()).toEqual([true, false]);
  await settleUpdates(() => stage.dispose());
  expect(aborted()).toEqual([true, true]);
});
