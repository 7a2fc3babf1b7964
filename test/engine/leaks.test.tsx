import { act, render } from '@testing-library/react';
import { Suspense } from 'react';
import {
  atom,
  RecoilRoot,
  useRecoilCallback,
  useRecoilValue,
  useRecoilValueLoadable,
  waitForAll,
} from 'recoil-stage';
import { describe, expect, it } from 'vitest';
import { createAtom, createSelector, createValueTracker } from './support';

function Reader({ node }) {
  useRecoilValueLoadable(node);
  return null;
}

function mountRoot(nodes, initializeState) {
  const root = {};
  function Controls() {
    const run = useRecoilCallback((tools) => (body) => void body(tools), []);
    root.run = (body) => act(async () => run(body));
    return null;
  }
  const createPage = (isShown) =>
    isShown && (
      <RecoilRoot initializeState={initializeState}>
        <Controls />
        {nodes.map((node) => (
          <Reader key={node.key} node={node} />
        ))}
      </RecoilRoot>
    );
  const { rerender } = render(createPage(true));
  root.unmount = () => {
    root.run = undefined;
    // React keeps the tree before the latest, so it takes two renders to drop one.
    rerender(createPage(false));
    rerender(createPage(null));
  };
  return root;
}

describe('a mounted root', () => {
  it.each([
    ['a selector', (source) => createSelector(({ get }) => ({ from: get(source) }))],
    ['an async selector', (source) => createSelector(async ({ get }) => ({ from: get(source) }))],
    ['waitForAll', (source) => waitForAll([createAtom(1), source, createAtom(2)])],
  ])('keeps few of the objects that passed through an atom into %s', async (_, derive) => {
    const values = createValueTracker();
    const source = createAtom({});
    const root = mountRoot([derive(source)]);
    await root.run(() => {});
    for (let count = 0; count < 50; count++) {
      await root.run(({ set }) => set(source, values.make()));
    }
    // The present value, and what React keeps of its last renders.
    expect(await values.survivors()).toBeLessThanOrEqual(3);
  });

  it('keeps every result over a primitive input, unless a policy bounds them', async () => {
    const [kept, bounded] = [createValueTracker(), createValueTracker()];
    const source = createAtom(0);
    const root = mountRoot([
      createSelector(({ get }) => kept.make([get(source)])),
      createSelector(({ get }) => bounded.make([get(source)]), {
        cachePolicy_UNSTABLE: { eviction: 'lru', maxSize: 5 },
      }),
    ]);
    for (let count = 1; count < 50; count++) await root.run(({ set }) => set(source, count));
    expect(await kept.survivors()).toBe(50);
    expect(await bounded.survivors()).toBeLessThanOrEqual(10);
  });
});

describe('an unmounted root', () => {
  it('leaves no atom values, and no results computed from them', async () => {
    const values = createValueTracker();
    const [seeded, written] = [createAtom(null), createAtom({})];
    const stored = createAtom(null, { effects: [({ setSelf }) => setSelf(values.make())] });
    const all = waitForAll([seeded, written, stored]);
    const root = mountRoot(
      [
        createSelector(({ get }) => values.make([get(all)])),
        createSelector(async ({ get }) => values.make([get(all)])),
        createSelector(({ getCallback }) => values.make([getCallback(() => () => {})])),
      ],
      ({ set }) => set(seeded, values.make()),
    );
    await root.run(({ set, snapshot }) => {
      snapshot.getLoadable(all);
      set(written, values.make());
    });
    expect(await values.survivors()).toBeGreaterThan(0);
    root.unmount();
    expect(await values.survivors()).toBe(0);
  });

  it.each([
    ['an atom without a default', () => atom({ key: 'never set' })],
    ['a request that was dropped', () => createSelector(() => new Promise(() => {}))],
  ])('leaves none when it was waiting for %s', async (_, createPending) => {
    const values = createValueTracker();
    const [source, pending] = [createAtom(null), createPending()];
    const root = mountRoot(
      [createSelector(({ get }) => [get(source), get(pending)]), waitForAll([source, pending])],
      ({ set }) => set(source, values.make()),
    );
    root.unmount();
    expect(await values.survivors()).toBe(0);
  });

  it('leaves none when it had suspended', async () => {
    const values = createValueTracker();
    const source = createAtom(null);
    const query = createSelector(async ({ get }) => values.make([get(source)]));
    const Value = () => useRecoilValue(query).length;
    const createPage = (
      <RecoilRoot initializeState={({ set }) => set(source, values.make())}>
        <Suspense>
          <Value />
        </Suspense>
      </RecoilRoot>
    );
    const { container, rerender } = await act(async () => render(createPage));
    expect(container.textContent).toBe('1');
    rerender(null);
    rerender(false);
    expect(await values.survivors()).toBe(0);
  });
});
