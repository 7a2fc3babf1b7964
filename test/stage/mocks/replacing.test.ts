// @vitest-environment node
import {
  atom,
  atomFamily,
  DefaultValue,
  selector,
  selectorFamily,
  snapshot_UNSTABLE,
} from 'recoil-stage';
import { createStage, defineFixture, delayed, each, loading, real } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { createSelector, createQuery, readState, createTestStage, createAtom } from '../support';

function createChain() {
  const price = createAtom('price', 10);
  const getter = vi.fn((get) => get(price) * 2);
  const subtotal = createSelector('subtotal', getter);
  return { price, getter, subtotal, total: createSelector('total', (get) => get(subtotal) + 1) };
}

describe('a replaced selector', () => {
  it('feeds its dependants from the middle of a chain, with no React', () => {
    const { price, getter, subtotal, total } = createChain();
    const stage = createTestStage(defineFixture({ state: [[subtotal, 100]] }));
    expect(stage.get(total)).toBe(101);
    stage.set(price, 50);
    expect(stage.get(total)).toBe(101);
    expect(getter).not.toHaveBeenCalled();
  });

  it('follows its inputs again once restored', () => {
    const { price, subtotal, total } = createChain();
    const stage = createTestStage();
    expect(stage.get(total)).toBe(21);
    stage.mock(subtotal, 100);
    stage.set(price, 50);
    expect(stage.get(total)).toBe(101);
    stage.restore(subtotal);
    expect(stage.get(total)).toBe(101);
    stage.set(price, 1);
    expect(stage.get(total)).toBe(3);
  });

  it('takes writes without running its setter, and a reset gives the entry back', () => {
    const set = vi.fn();
    const node = selector({ key: 'node', get: () => 0, set });
    const stage = createTestStage([node, 1]);
    stage.set(node, (previous) => previous + 1);
    expect(stage.get(node)).toBe(2);
    stage.set(node, new DefaultValue());
    expect(stage.get(node)).toBe(1);
    expect(set).not.toHaveBeenCalled();
  });

  it('takes a write made by the setter of another selector', () => {
    const inner = selector({ key: 'inner', get: () => 0, set: () => {} });
    const outer = selector({ key: 'outer', get: () => 0, set: ({ set }, to) => set(inner, to) });
    const stage = createTestStage([inner, loading()]);
    stage.set(outer, 3);
    expect(stage.get(inner)).toBe(3);
  });

  it('stays read-only', () => {
    const node = createQuery('node');
    expect(() => createTestStage([node, 1]).set(node, 2)).toThrow(
      'Attempt to set read-only RecoilValue',
    );
  });
});

describe.each([
  ['a plain default', () => createAtom('count', 0)],
  ['a node as its default', () => createAtom('count', createAtom('fallback', 0))],
])('an atom with %s', (_, define) => {
  it('starts as if set, takes writes, and resets to its real default', () => {
    const count = define();
    const stage = createTestStage([count, 5]);
    stage.set(count, (previous) => previous + 1);
    expect(stage.get(count)).toBe(6);
    stage.set(count, new DefaultValue());
    expect(stage.get(count)).toBe(0);
    stage.restore(count);
    expect(stage.get(count)).toBe(5);
  });

  it('resets to its real default before it was ever read', () => {
    const count = define();
    const stage = createTestStage([count, 5]);
    stage.set(count, new DefaultValue());
    expect(stage.get(count)).toBe(0);
  });

  it('leaves loading() by a write, which settles its promises', async () => {
    const count = define();
    const stage = createTestStage([count, loading()]);
    const promise = stage.getPromise(count);
    stage.set(count, 3);
    expect(await promise).toBe(3);
  });

  it('keeps a write made during a delay', () => {
    vi.useFakeTimers();
    const count = define();
    const stage = createTestStage([count, delayed(100, 5)]);
    stage.getLoadable(count);
    stage.set(count, 3);
    vi.runAllTimers();
    expect(stage.get(count)).toBe(3);
  });
});

it('reports an atom with an entry as set', () => {
  const count = createAtom('count', 0);
  const stage = createTestStage([count, 5]);
  stage.get(count);
  expect(stage.snapshot().getInfo_UNSTABLE(count)).toMatchObject({ type: 'atom', isSet: true });
});

describe.each([
  ['atoms', () => atomFamily({ key: 'item', default: 'real' })],
  ['atoms with node defaults', () => atomFamily({ key: 'item', default: createAtom('x', 'real') })],
  ['selectors', () => selectorFamily({ key: 'item', get: () => () => 'real' })],
])('a family of %s', (_, define) => {
  it('gives every member one mock value', () => {
    const item = define();
    const stage = createTestStage([item, 'all']);
    expect([stage.get(item(1)), stage.get(item('b'))]).toEqual(['all', 'all']);
  });

  it('asks each() once for each member that is read, with its parameter', () => {
    const item = define();
    const getMockValue = vi.fn(({ id }) => (id === 1 ? loading() : { id }));
    const stage = createTestStage(each(item, getMockValue));
    expect(readState(stage, item({ id: 1 }))).toBe('loading');
    expect(stage.get(item({ id: 2 }))).toBe(stage.get(item({ id: 2 })));
    expect(getMockValue.mock.calls).toEqual([[{ id: 1 }], [{ id: 2 }]]);
  });

  it('makes what each() throws the error of that member', () => {
    const item = define();
    const stage = createTestStage(each(item, (id) => ({ 1: 'one' })[id].toUpperCase()));
    expect(stage.get(item(1))).toBe('ONE');
    expect(() => stage.get(item(2))).toThrow(TypeError);
  });

  it('lets a member win over its family, in either order', () => {
    const item = define();
    const stage = createTestStage([
      [item(1), 'one'],
      [item, 'all'],
      [item(2), real()],
    ]);
    expect([1, 2, 3].map((id) => stage.get(item(id)))).toEqual(['one', 'real', 'all']);
  });

  it('is mocked and restored as a whole, members read before and after alike', () => {
    const item = define();
    const stage = createTestStage();
    stage.get(item(1));
    stage.mock(each(item, (id) => id * 10));
    stage.mock(item(3), 'own');
    expect([1, 2, 3].map((id) => stage.get(item(id)))).toEqual([10, 20, 'own']);
    stage.restore(item);
    expect([1, 2, 3].map((id) => stage.get(item(id)))).toEqual(['real', 'real', 'real']);
  });

  it('is reached by name', () => {
    const item = define();
    const names = { item: 'all', 'item(7)': 1, 'item("7")': 2, 'item({"a":1,"b":2})': 3 };
    const stage = createTestStage(defineFixture({ state: { ...names, 'item()': 4 } }));
    const members = [0, 7, '7', { b: 2, a: 1 }, undefined].map((param) => item(param));
    expect(members.map((member) => stage.get(member))).toEqual(['all', 1, 2, 3, 4]);
  });
});

it('applies a name to a node whose module loads after the stage was built', () => {
  const stage = createTestStage(defineFixture({ state: { lateAtom: 1, lateQuery: 2 } }));
  stage.mock('lateMock', 3);
  const nodes = [
    createAtom('lateAtom', createAtom('x', 0)),
    createQuery('lateQuery'),
    createAtom('lateMock', 0),
  ];
  expect(nodes.map((node) => stage.get(node))).toEqual([1, 2, 3]);
});

it('keeps an entry when its node is defined again, as on a hot reload', () => {
  const stage = createTestStage([createSelector('node', () => 'old'), 'given']);
  expect(stage.get(createSelector('node', () => 'old'))).toBe('given');
  const reloaded = createSelector('node', () => 'new');
  expect(stage.get(reloaded)).toBe('given');
  stage.mock(reloaded, real());
  expect(stage.get(reloaded)).toBe('new');
});

describe('isolation', () => {
  it('shares no value between two stages of one fixture', () => {
    const { price, subtotal, total } = createChain();
    const fixture = defineFixture({ state: [[price, 1]] });
    const [first, second, third] = [
      createTestStage(fixture),
      createTestStage(fixture),
      createTestStage(fixture),
    ];
    first.set(price, 2);
    second.mock(subtotal, 0);
    expect([first, second, third].map((stage) => stage.get(total))).toEqual([5, 1, 3]);
  });

  it('shares no cached result with another stage or a plain store', async () => {
    let requests = 0;
    const node = selector({ key: 'node', get: async () => ++requests });
    const sources = [createTestStage(), snapshot_UNSTABLE(), createTestStage()];
    expect(await Promise.all(sources.map((source) => source.getPromise(node)))).toEqual([1, 2, 3]);
  });
});

describe('tests that run at once', () => {
  const user = atom({ key: 'concurrent/user', default: 'nobody' });
  const response = selector({ key: 'concurrent/response', get: async () => 'real' });
  const page = selector({
    key: 'concurrent/page',
    get: async ({ get }) => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      return `${get(user)}: ${get(response)}`;
    },
  });

  it.concurrent.for([3, 2, 1, 0])('see only their own async result (%i)', async (n, { expect }) => {
    const stage = createStage([response, delayed(n * 5, `result ${n}`)]);
    expect(await stage.getPromise(page)).toBe(`nobody: result ${n}`);
    stage.dispose();
  });
});
