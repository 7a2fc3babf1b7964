import { act, render } from '@testing-library/react';
import * as React from 'react';
import { flushSync } from 'react-dom';
import {
  RecoilRoot,
  snapshot_UNSTABLE,
  useRecoilCallback,
  useRecoilSnapshot,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
  useSetRecoilState,
} from 'recoil-stage';
import { describe, expect, it, vi } from 'vitest';
import { getPromiseState, settleUpdates, collectUnhandledRejections } from '../conformance/async';
import { watchConsole } from '../conformance/console';
import { createDeferred } from '../conformance/harness';
import { createAtom, createSelector } from './support';

const { Suspense, use, useRef, useState } = React;

watchConsole();

/** Renders `ui` in a root, and gives its text and a way to write each of `atoms`. */
async function mountRoot(ui, atoms = []) {
  const setters = new Map();
  function Setter({ node }) {
    setters.set(node, useSetRecoilState(node));
    return null;
  }
  const createPage = (children) => (
    <RecoilRoot>
      {atoms.map((node) => (
        <Setter key={node.key} node={node} />
      ))}
      <Suspense fallback="fallback">{children}</Suspense>
    </RecoilRoot>
  );
  let view;
  await settleUpdates(() => (view = render(createPage(ui))));
  return {
    text: () => view.container.textContent,
    setters,
    set: (node, value) => settleUpdates(() => setters.get(node)(value)),
    show: (children) => settleUpdates(() => view.rerender(createPage(children))),
  };
}

describe.each(
  [
    ['useRecoilValue', useRecoilValue],
    ['useRecoilValueLoadable', (node) => useRecoilValueLoadable(node).contents],
    ['the transition hook', useRecoilValue_TRANSITION_SUPPORT_UNSTABLE],
  ].map(([name, hook]) => ({ name, useValue: hook as (node: unknown) => number })),
)('$name', ({ useValue }) => {
  it('follows each atom that a ref picks, though their values are equal', async () => {
    const atoms = [createAtom(0), createAtom(0), createAtom(0)];
    let picked;
    function Picked() {
      picked = useRef(0);
      return useValue(atoms[picked.current]);
    }
    const createPage = await mountRoot(<Picked />, atoms);
    for (const index of [1, 2]) {
      picked.current = index;
      await createPage.set(atoms[index - 1], 1);
    }
    await createPage.set(atoms[2], 7);
    expect(createPage.text()).toBe('7');
  });

  it('can render in the flushSync of an effect that a running selector has started', async () => {
    let reveal;
    const flushReveal = ({ setSelf }) => {
      flushSync(() => reveal(true));
      setSelf(10);
    };
    const [source, isOn] = [createAtom(1, { effects: [flushReveal] }), createAtom(false)];
    const next = createSelector(({ get }) => get(source) + 1);
    const top = createSelector(({ get }) => (get(isOn) ? get(next) : 0));
    const Value = ({ node }) => `${useValue(node)};`;
    function Late() {
      const [isShown, setShown] = useState(false);
      reveal = setShown;
      return isShown && <Value node={next} />;
    }
    const createPage = await mountRoot(
      [<Late key="late" />, <Value key="top" node={top} />],
      [isOn],
    );
    await createPage.set(isOn, true);
    expect(createPage.text()).toBe('11;11;');
  });
});

it('drops the answer that a released selector gets late, and keeps its earlier ones', async () => {
  const id = createAtom(1);
  const requests = [];
  const price = createSelector(
    ({ get }) => (get(id), requests[requests.push(createDeferred()) - 1].promise),
    {
      retainedBy_UNSTABLE: 'components',
    },
  );
  const Price = () => useRecoilValueLoadable<string>(price).valueMaybe() ?? 'loading';
  const createPage = await mountRoot(<Price />, [id]);
  await settleUpdates(() => requests[0].resolve('first'));
  await createPage.set(id, 2);
  await createPage.show(null);
  await settleUpdates(() => requests[1].resolve('late'));
  await createPage.show(<Price />);
  expect([createPage.text(), requests.length]).toEqual(['loading', 3]);
  await createPage.set(id, 1);
  expect(createPage.text()).toBe('first');
});

it('rejects an async setter once, and drops what it does afterwards', async () => {
  const name = createAtom('');
  let running;
  async function save({ get, set, reset }) {
    await undefined;
    reset(name);
    set(name, `${get(name)}Ada`);
  }
  const saved = createSelector(() => '', { set: (tools) => (running = save(tools)) });
  const failing = createSelector(() => '', { set: () => Promise.reject(new Error('offline')) });
  const unhandled = await collectUnhandledRejections(async () => {
    const snapshot = snapshot_UNSTABLE(({ set }) => {
      for (const node of [saved, failing])
        expect(() => set(node as never, 'Ada' as never)).toThrow('Async');
    });
    const release = snapshot.retain();
    expect(await getPromiseState(running)).toEqual({ value: undefined });
    expect(snapshot.getLoadable(name).contents).toBe('');
    release();
  });
  expect(unhandled).toEqual([]);
});

it('renders the snapshot of a commit before any timer can write again', async () => {
  const count = createAtom(0);
  const Count = () => `${useRecoilValue(count)}/${useRecoilSnapshot().getLoadable(count).contents}`;
  const createPage = await mountRoot(<Count />, [count]);
  // Outside `act`, React leaves what is not urgent to a later task.
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  flushSync(() => createPage.setters.get(count)(1));
  await Promise.resolve();
  vi.unstubAllGlobals();
  expect(createPage.text()).toBe('1/1');
});

it('gives a callback the value of an effect that started after an earlier snapshot', () => {
  let startCount = 0;
  const id = createAtom(0, { effects: [({ setSelf }) => setSelf(++startCount)] });
  let retainSnapshot;
  const Reader = () => useRecoilValue(id);
  function App({ hasReader }) {
    retainSnapshot = useRecoilCallback(
      ({ snapshot }) =>
        () => (snapshot.retain(), snapshot),
    );
    return hasReader && <Reader />;
  }
  const { container, rerender } = render(<App hasReader={false} />, { wrapper: RecoilRoot });
  retainSnapshot();
  rerender(<App hasReader />);
  expect([container.textContent, retainSnapshot().getLoadable(id).contents]).toEqual(['1', 1]);
});

it('freezes an object without calling its getters', () => {
  const getTotal = vi.fn();
  const order = Object.defineProperty({ items: [] }, 'total', { get: getTotal, enumerable: true });
  createAtom(order);
  expect([Object.isFrozen(order.items), getTotal.mock.calls]).toEqual([true, []]);
});

it('freezes the named properties of an array', () => {
  const rows = Object.assign([], { columns: ['id'] });
  createAtom(rows);
  expect(Object.isFrozen(rows.columns)).toBe(true);
});

// React 18 has no `use`.
describe.runIf(use)('use(loadable.toPromise())', () => {
  const Used = ({ node }) => use(useRecoilValueLoadable<string>(node).toPromise());

  it.each([
    ['an async selector', (promise) => createSelector(() => promise)],
    ['an atom with a promise', (promise) => createAtom(promise)],
    [
      'a selector over one',
      (promise, atom = createAtom(promise)) => createSelector(({ get }) => get(atom)),
    ],
  ])('shows the result of %s, and logs nothing', async (_, create) => {
    const { promise, resolve } = createDeferred();
    let createPage;
    await act(async () => {
      setTimeout(resolve, 5, 'done');
      createPage = render(
        <RecoilRoot>
          <Suspense fallback="fallback">
            <Used node={create(promise)} />
          </Suspense>
        </RecoilRoot>,
      );
      await promise;
    });
    await settleUpdates();
    expect(createPage.container.textContent).toBe('done');
  });

  it('shows a value that is at hand without suspending', async () => {
    const name = createAtom('Ada');
    const createPage = await mountRoot(<Used node={name} />, [name]);
    act(() => createPage.setters.get(name)('Grace'));
    expect(createPage.text()).toBe('Grace');
  });
});
