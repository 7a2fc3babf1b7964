import { selectorFamily } from 'recoil-stage';
import { createStage } from 'recoil-stage/fixtures';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../../conformance/async';
import { State, Value } from '../../conformance/components';
import { createKey } from '../../conformance/harness';
import { createMutableSnapshot, createAtom, createSelector } from '../support';
import { createServer, mountRoot } from './page';

const hasSameItems = (a, b) => a.join() === b.join();

function createEvensSelector() {
  const numbers = createAtom([1, 2]);
  const equals = vi.fn(hasSameItems);
  const even = createSelector(({ get }) => get(numbers).filter((n) => n % 2 === 0), { equals });
  const count = vi.fn(({ get }) => get(even).length);
  return { numbers, even, equals, count, counted: createSelector(count) };
}

it('runs and renders nothing downstream of an equal result', () => {
  const { numbers, even, count, counted } = createEvensSelector();
  const onRender = vi.fn();
  const page = mountRoot(
    [even, counted].map((n) => <Value key={n.key} node={n} onRender={onRender} />),
  );
  page.run(({ set }) => set(numbers, [1, 2, 3]));
  expect([onRender.mock.calls.length, count.mock.calls.length]).toEqual([2, 1]);
  page.run(({ set }) => set(numbers, [2, 4]));
  expect(page.text()).toBe('2,42');
});

it('compares each new result once, with the previous one first', () => {
  const { numbers, even, equals } = createEvensSelector();
  const { set, getLoadable } = createMutableSnapshot();
  const first = getLoadable(even).contents;
  const other = [2, 3];
  for (const list of [other, [4], other]) set(numbers, list);
  expect(getLoadable(even).contents).toBe(first);
  for (const list of [[4], other]) set(numbers, list);
  expect(getLoadable(even).contents).toBe(first);
  set(numbers, [4]);
  getLoadable(even);
  expect(equals.mock.calls).toEqual([
    [[2], [2]],
    [[2], [4]],
  ]);
});

it('keeps the previous result when an equal one comes from the cache', () => {
  const { numbers, even } = createEvensSelector();
  const { set, getLoadable } = createMutableSnapshot();
  const [a, b, c] = [[2], [4], [2, 3]];
  const results = [a, b, c, a].map((list) => (set(numbers, list), getLoadable(even).contents));
  expect(results[3]).toBe(results[2]);
});

it("gives a snapshot its root's result, and leaves the root's alone", () => {
  const { numbers, even, counted, count } = createEvensSelector();
  const shown = vi.fn();
  const page = mountRoot(<Value node={even} onRender={shown} />);
  const [[first]] = shown.mock.calls;
  page.run(({ snapshot }) => snapshot.getLoadable(counted));
  page.run(({ set }) => set(numbers, [2, 3]));
  page.run(({ snapshot }) => {
    expect(snapshot.getLoadable(even).contents).toBe(first);
    snapshot.getLoadable(counted);
    snapshot.map(({ set }) => set(numbers, [6])).getLoadable(even);
  });
  page.run(({ set }) => set(numbers, [2, 5]));
  expect([shown.mock.calls.length, count.mock.calls.length]).toEqual([1, 1]);
});

it.each([false, true])('compares from one callback to the next (shown once: %s)', (wasShown) => {
  const { numbers, even, counted, count } = createEvensSelector();
  const page = mountRoot(wasShown && <Value node={even} />);
  page.show(null);
  const results = [[4], [4, 5], [4, 7], [6]].map((list) => {
    page.run(({ set }) => set(numbers, list));
    page.run(({ snapshot }) => snapshot.getLoadable(counted));
    return page.run(({ snapshot }) => snapshot.getLoadable(even).contents);
  });
  expect([...new Set(results)]).toEqual([[4], [6]]);
  expect(count).toHaveBeenCalledTimes(2);
});

it("keeps a mapped snapshot's result from later callbacks", () => {
  const user = createAtom({ id: 1, name: 'Ada' });
  const shown = createSelector(({ get }) => get(user), { equals: (a, b) => a.id === b.id });
  const page = mountRoot(null);
  page.run(({ snapshot }) =>
    snapshot.map(({ set }) => set(user, { id: 1, name: 'draft' })).getLoadable(shown),
  );
  expect(page.run(({ snapshot }) => snapshot.getLoadable(shown).contents.name)).toBe('Ada');
});

it('keeps the result from before a load or an error', async () => {
  const { ask, requests } = createServer();
  const page = createAtom(0);
  const items = createSelector(({ get }) => ask(get(page)), { equals: hasSameItems });
  const { set, getLoadable } = createMutableSnapshot();
  async function loadPage(number, end, result) {
    set(page, number);
    getLoadable(items);
    await settleUpdates(() => requests[number][end](result));
    return getLoadable(items).contents;
  }
  const first = await loadPage(0, 'resolve', ['a']);
  expect(await loadPage(1, 'reject', 'offline')).toBe('offline');
  expect(await loadPage(2, 'resolve', ['a'])).toBe(first);
});

it('makes what equals throws the error of the selector, until the next result', () => {
  const source = createAtom([1]);
  const page = mountRoot(
    <State node={createSelector(({ get }) => get(source), { equals: hasSameItems })} />,
  );
  page.run(({ set }) => set(source, null));
  expect(page.text()).toMatch(/^error:.*join/);
  page.run(({ set }) => set(source, [2]));
  expect(page.text()).toBe('2');
});

it('compares each member of a family with itself, in a stage too', () => {
  const numbers = createAtom([1, 2, 3]);
  const above = selectorFamily({
    key: createKey(),
    get:
      (limit) =>
      ({ get }) =>
        get(numbers).filter((n) => n > limit),
    equals: hasSameItems,
  });
  const stage = createStage([]);
  const before = [0, 2].map((limit) => stage.get(above(limit)));
  stage.set(numbers, [3]);
  expect(stage.get(above(0))).toEqual([3]);
  expect(stage.get(above(2))).toBe(before[1]);

  const mocked = [3];
  stage.mock(above(2), mocked);
  expect(stage.get(above(2))).toBe(mocked);
  stage.dispose();
});
