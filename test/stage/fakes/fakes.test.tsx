import { atom, selector, selectorFamily } from 'recoil-stage';
import {
  computed,
  defineFixture,
  delayed,
  each,
  failed,
  fake,
  loading,
  real,
  sequence,
} from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it, vi } from 'vitest';
import { createInspector } from '../../../src/stage/inspector/inspect';
import { Show } from '../components';
import {
  createSelector,
  getErrorMessage,
  readState,
  createTestStage,
  createAtom,
  watchConsole,
} from '../support';

const output = watchConsole();

class Api {
  #items = ['real'];
  async list() {
    return this.#items;
  }
}

const createClientNode = (key = 'api') => createSelector(key, () => new Api());
const createCaller = (api, method, key = `${method}Query`) =>
  selector({ key, get: async ({ get }) => get(api)[method]() });

function createFakedStage(members, options?) {
  const node = createClientNode();
  const stage = createTestStage([node, fake(members)], options);
  return { node, stage, api: stage.get(node) };
}

describe('a fake', () => {
  it('returns values, failures, sequences and functions, and records the calls', async () => {
    const { api, stage } = createFakedStage({
      baseUrl: fake.field('/test'),
      urlOf: fake.field((id) => `/${id}`),
      list: [1],
      save: sequence(failed('HTTP 503'), true),
      search: (text) => (text ? [text] : failed('empty')),
    });
    expect([api.baseUrl, api.urlOf(7), await api.list()]).toEqual(['/test', '/7', [1]]);
    await expect(api.save()).rejects.toThrow('HTTP 503');
    expect([await api.save(), await api.save(), await api.search('a')]).toEqual([
      true,
      true,
      ['a'],
    ]);
    await expect(api.search('')).rejects.toThrow('empty');
    expect(stage.calls.slice(-2)).toEqual([
      { name: 'api#search', args: ['a'] },
      { name: 'api#search', args: [''] },
    ]);
  });

  it('returns delays, promises, computed values and the real method', async () => {
    const count = createAtom('count', 3);
    const { api, stage } = createFakedStage({
      slow: delayed(20, 'slow'),
      promised: Promise.resolve('promised'),
      twice: computed(({ get }) => get(count) * 2),
      list: real(),
    });
    const onSlow = vi.fn();
    void api.slow().then(onSlow);
    await stage.settled();
    expect(onSlow).toHaveBeenCalledWith('slow');
    expect([await api.promised(), await api.twice(), await api.list()]).toEqual([
      'promised',
      6,
      ['real'],
    ]);
  });

  it('throws for a method that it was not given, until that is mocked', async () => {
    const { api, stage } = createFakedStage({ list: [] });
    expect(getErrorMessage(() => api.lists())).toBe(
      '"api#lists" was called, and the fake does not have it. Add lists to the fake() of "api", ' +
        'or mock it by that name. Did you mean "list"?',
    );
    expect(() => api.users.find()).toThrow('"api#users.find" was called');
    stage.mock('api#lists', 1);
    expect(await api.lists()).toBe(1);
  });

  it('is no promise, is not frozen, and keeps its identity', async () => {
    const { api, stage, node } = createFakedStage({});
    api.token = 'secret';
    expect([await api, await stage.getPromise(node)].every((same) => same === api)).toBe(true);
    expect([Object.isFrozen(api), api.token]).toEqual([false, 'secret']);
  });

  it('has groups of methods', async () => {
    const { api, stage } = createFakedStage({
      users: fake({ find: (id) => `user ${id}`, all: [] }),
    });
    stage.mock('api#users.all', ['Ada']);
    expect([await api.users.find(1), await api.users.all()]).toEqual(['user 1', ['Ada']]);
  });

  it('works in an atom, in a family, and behind a delay', async () => {
    const held = atom({ key: 'held', default: null });
    const regional = selectorFamily({ key: 'regional', get: () => () => new Api() });
    const late = createClientNode('late');
    const stage = createTestStage([
      [held, fake({ list: 1 })],
      each(regional, (region) => fake({ list: region })),
      [late, delayed(1, fake({ list: 3 }))],
      ['regional("us")#list', 'mocked'],
    ]);
    const clients = [held, regional('eu'), regional('us'), late].map(stage.getPromise);
    const lists = clients.map(async (api) => (await api).list());
    expect(await Promise.all(lists)).toEqual([1, 'eu', 'mocked', 3]);
  });

  it('shares no sequence between stages, and keeps the latest 1,000 calls', async () => {
    const node = createClientNode();
    const fixture = defineFixture({ state: [[node, fake({ next: sequence(1, 2) })]] });
    const [first, second] = [createTestStage(fixture), createTestStage(fixture)];
    for (let call = 0; call < 2500; call++) void first.get(node).next(call);
    expect(await second.get(node).next()).toBe(1);
    expect([first.calls.length, first.calls[999].args]).toEqual([1000, [2499]]);
  });

  it('mocks the work of a selector that calls it', async () => {
    const { node, stage } = createFakedStage({ list: [1] }, { unmocked: 'error' });
    const count = createSelector('count', (get) =>
      get(node)
        .list()
        .then(({ length }) => length),
    );
    expect(await stage.getPromise(count)).toBe(1);
    expect(createInspector(stage).node('count')).toMatchObject({
      isUnmocked: false,
      source: 'computed',
    });
  });

  it('mocks a call after an await, through a service, but no other work', async () => {
    const { node, stage } = createFakedStage({ list: [1] });
    const service = createSelector('service', (get) => ({ items: get(node).list }));
    const items = createSelector('items', async (get) => (await get(service)).items());
    const other = createSelector('other', async (get) => get(items).length);
    await stage.getPromise(other);
    expect(createInspector(stage).node('items')).toMatchObject({
      isUnmocked: false,
      source: 'computed',
    });
    expect(createInspector(stage).node('other')).toMatchObject({ isUnmocked: true });
  });

  it('adds to an earlier one', async () => {
    const node = createClientNode();
    const api = createTestStage([
      [node, fake({ list: 1, save: 1 })],
      [node, fake({ save: 2 })],
    ]).get(node);
    expect([await api.list(), await api.save()]).toEqual([1, 2]);
  });
});

describe('a method as a target', () => {
  it('runs the selectors that used the client again, on a mock and on a restore', async () => {
    const api = createClientNode();
    const list = createCaller(api, 'list');
    const { container, stage } = renderWithFixtures(<Show node={list} />, [
      api,
      fake({ list: 'a' }),
    ]);
    const getSettledText = async () => (await stage.settled(), container.textContent);
    expect(await getSettledText()).toBe('a');
    stage.mock('api#list', 'b');
    expect(await getSettledText()).toBe('b');
    stage.restore('api#list');
    expect(await getSettledText()).toBe('a');
    stage.mock('api#list', 'c');
    stage.restore(api);
    expect(await getSettledText()).toBe('a');
  });

  it('suspends a call under loading(), lets the stage settle, and resolves it after a mock', async () => {
    const { api, stage, node } = createFakedStage({ list: loading() });
    const [list, call] = [createCaller(node, 'list'), api.list()];
    stage.getLoadable(list);
    await stage.settled({ timeout: 500 });
    expect(readState(stage, list)).toBe('loading');
    stage.mock('api#list', sequence('first', 'second'));
    expect([await call, await stage.getPromise(list)]).toEqual(['first', 'first']);
  });

  it("leaves another method's sequence where it is, and starts its own again", async () => {
    const { api, stage } = createFakedStage({ list: 0, next: sequence(1, 2, 3) });
    await api.next();
    stage.mock('api#list', 1);
    expect(await api.next()).toBe(2);
    stage.restore('api#next');
    expect(await api.next()).toBe(1);
  });

  it('makes the whole node a fake, alone', async () => {
    const getter = vi.fn();
    const node = createSelector('api', getter);
    const api = createTestStage(['api#save', true]).get(node);
    expect([await api.save(), getter.mock.calls]).toEqual([true, []]);
    expect(() => api.list()).toThrow('"api#list" was called');
  });

  it('leaves the other members to an object that an entry gives', async () => {
    const node = createClientNode();
    const api = createTestStage([
      [node, new Api()],
      ['api#save', true],
    ]).get(node);
    expect([await api.save(), await api.list()]).toEqual([true, ['real']]);
  });

  it('is ended by a later entry for its node', async () => {
    const { stage, node } = createFakedStage({ list: 1 });
    stage.mock('api#list', 2);
    stage.mock(node, real());
    expect([await stage.get(node).list(), createInspector(stage).mocks().length]).toEqual([
      ['real'],
      1,
    ]);
  });

  it('yields to a real key that contains #', () => {
    const fixture = defineFixture({ state: { 'tag#1': 5 } });
    const [tag, hashed] = [createAtom('tag', 'own'), createAtom('tag#1', 0)];
    const stage = createTestStage(fixture);
    expect([stage.get(tag), stage.get(hashed)]).toEqual(['own', 5]);
  });

  it('resolves a call in a snapshot by the entries of its time', async () => {
    const { stage, node } = createFakedStage({ list: 'then' });
    const snapshot = stage.snapshot();
    stage.mock('api#list', 'now');
    expect(await snapshot.getPromise(createCaller(node, 'list'))).toBe('then');
  });

  it('has a report, details and one line on the timeline', async () => {
    const { stage, api } = createFakedStage({ list: [1], baseUrl: fake.field('/') });
    const inspector = createInspector(stage);
    const onWrites = vi.fn();
    inspector.subscribe({ onWrites });
    await api.list();
    stage.mock('api#list', [2]);
    expect(inspector.nodes()).toMatchObject([
      { id: 'api', isFake: true },
      { id: 'api#list', source: 'mock', method: { of: 'api', name: 'list', calls: 1 } },
    ]);
    expect(inspector.details('api#list')).toMatchObject({
      mockValue: [2],
      inherited: { mockValue: [1] },
    });
    expect(onWrites.mock.calls.flat(2)).toMatchObject([
      { id: 'api#list', previous: { contents: [1] }, next: { contents: [2] } },
    ]);
  });

  it('draws a warning if it is misspelt', async () => {
    const { stage, api } = createFakedStage({ search: [] });
    stage.mock('api#serach', failed());
    await api.search();
    stage.dispose();
    expect(output.take()).toEqual([expect.stringContaining('Did you mean "api#search"?')]);
  });
});

it('retries a suspended call when a mock replaces one function by another', async () => {
  const { stage, api } = createFakedStage({ list: () => loading() });
  const call = api.list();
  stage.mock('api#list', () => [1]);
  expect(await call).toEqual([1]);
});
