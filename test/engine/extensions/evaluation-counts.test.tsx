import { setTimeout as wait } from 'node:timers/promises';
import { Suspense } from 'react';
import { noWait, useRecoilValue, useRecoilValueLoadable, waitForAll } from 'recoil-stage';
import { describe, expect, it, vi } from 'vitest';
import { settleUpdates } from '../../conformance/async';
import { State } from '../../conformance/components';
import { createAtom, createSelector } from '../support';
import { createServer, mountRoot } from './page';

function createQueries(count) {
  const { ask, requests } = createServer();
  const round = createAtom(0);
  const nodes = Array.from({ length: count }, () => createSelector(({ get }) => ask(get(round))));
  async function resolveSequentially() {
    while (requests.length) await settleUpdates(() => requests.shift().resolve(1));
  }
  return { nodes, round, requests, answerInTurn: resolveSequentially };
}

describe.each([
  ['waitForAll', (nodes) => createSelector(({ get }) => get(waitForAll(nodes)).length)],
  ['a waterfall', (nodes) => createSelector(({ get }) => nodes.map((node) => get(node)).length)],
])('a reader of %s', (_, combine) => {
  it.each([
    ['suspends', useRecoilValue],
    ['takes a loadable', (node) => useRecoilValueLoadable(node).valueMaybe()],
  ])('that %s does not render while it stays loading', async (_, useRead) => {
    const { nodes, round, requests, answerInTurn: resolveSequentially } = createQueries(8);
    const combined = combine(nodes);
    const View = vi.fn(() => useRead(combined));
    const page = mountRoot(<View />);
    // Once before the reader has mounted, and once after.
    for (const next of [0, 1]) {
      await settleUpdates(() => page.run(({ set }) => set(round, next)));
      View.mockClear();
      for (let answer = 0; answer < 7; answer++)
        await settleUpdates(() => requests.shift().resolve(1));
      expect(View).not.toHaveBeenCalled();
      await resolveSequentially();
      expect(page.text()).toBe('8');
    }
  });
});

it('wakes only the component whose request was answered', async () => {
  const { nodes, requests } = createQueries(3);
  const rendered = new Set();
  function Item({ index }) {
    rendered.add(index);
    return useRecoilValue(nodes[index]);
  }
  const page = mountRoot(
    nodes.map((node, index) => (
      <Suspense key={node.key} fallback="-">
        <Item index={index} />
      </Suspense>
    )),
  );
  await settleUpdates();
  rendered.clear();
  await settleUpdates(() => requests[1].resolve('b'));
  expect([page.text(), [...rendered]]).toEqual(['-b-', [1]]);
});

it('does not render a suspended component for each write to something else', async () => {
  const { nodes } = createQueries(1);
  const text = createAtom(0);
  const View = vi.fn(() => useRecoilValue(nodes[0]));
  const page = mountRoot([
    <State key="text" node={text} />,
    <Suspense key="view">
      <View />
    </Suspense>,
  ]);
  // It may have read what was rendered just before it, which the first write rules out.
  await settleUpdates(() => page.run(({ set }) => set(text, 1)));
  await settleUpdates(() => page.run(({ set }) => set(text, 2)));
  View.mockClear();
  for (const next of [3, 4, 5]) await settleUpdates(() => page.run(({ set }) => set(text, next)));
  expect(View).not.toHaveBeenCalled();
});

it.each([
  ['a loadable hook', useRecoilValueLoadable],
  ['noWait', (node) => useRecoilValue(noWait(node))],
])('wakes a suspended component for an answer that it had seen through %s', async (_, usePeek) => {
  const { nodes, requests } = createQueries(2);
  const fallback = createAtom('cached');
  const View = () => useRecoilValue(usePeek(nodes[0]).state === 'loading' ? nodes[1] : fallback);
  const page = mountRoot(<View />);
  await settleUpdates(() => requests[0].resolve(1));
  expect(page.text()).toBe('cached');
});

describe("a callback's snapshot", () => {
  /** Turning an input into its cache key is the one step of checking it that an app can see. */
  function createObservedSelector() {
    const check = vi.fn(() => 'input');
    const input = createAtom({ toJSON: check });
    const cachePolicy_UNSTABLE = { equality: 'value' };
    return {
      check,
      input,
      node: createSelector(({ get }) => !!get(input), { cachePolicy_UNSTABLE }),
    };
  }
  const readContents = (page, node) =>
    page.run(({ snapshot }) => snapshot.getLoadable(node).contents);

  it('does not check a selector again until something is written', () => {
    const { check, input, node } = createObservedSelector();
    const page = mountRoot(null);
    readContents(page, node);
    check.mockClear();
    expect(readContents(page, node)).toBe(true);
    expect(check).not.toHaveBeenCalled();
    page.run(({ set }) => set(input, null));
    expect(readContents(page, node)).toBe(false);
  });

  it("starts an atom's effect once for callbacks that overlap, and again for a later one", async () => {
    const effect = vi.fn(({ setSelf }) => setSelf(Promise.resolve('loaded')));
    const node = createAtom('', { effects: [effect] });
    const page = mountRoot(null);
    const loadNode = () => page.run(({ snapshot }) => snapshot.getPromise(node));
    expect(await Promise.all([loadNode(), loadNode(), loadNode()])).toEqual([
      'loaded',
      'loaded',
      'loaded',
    ]);
    expect(effect).toHaveBeenCalledTimes(1);
    await wait(30);
    await loadNode();
    expect(effect).toHaveBeenCalledTimes(2);
  });

  it('follows an answer that its root had only seen loading', async () => {
    const { nodes, round, requests } = createQueries(1);
    const state = createSelector(({ get }) => get(noWait(nodes[0])).state);
    const page = mountRoot(<State node={state} />);
    const [snapshot, release] = page.run(({ snapshot }) => [snapshot, snapshot.retain()]);
    expect(snapshot.getLoadable(state).contents).toBe('loading');
    await settleUpdates(() => page.run(({ set }) => set(round, 1)));
    await settleUpdates(() => requests[0].resolve(1));
    expect([snapshot.getLoadable(state).contents, page.text()]).toEqual(['hasValue', 'loading']);
    release();
  });

  it('takes the result of a selector that its root has up to date', () => {
    const { check, node } = createObservedSelector();
    const page = mountRoot(<State node={node} />);
    page.run(({ set }) => set(createAtom(0), 1));
    check.mockClear();
    expect(readContents(page, node)).toBe(true);
    expect(check).not.toHaveBeenCalled();
  });
});
