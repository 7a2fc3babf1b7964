import { createElement } from 'react';
import { atom, RecoilRoot, selector, selectorFamily } from 'recoil-stage';
import {
  defineFixture,
  delayed,
  each,
  failed,
  fake,
  overlay,
  parseFixture,
  stringifyFixture,
} from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { buildStage, createInspector } from '../../../src/stage';
import { createSelector, createQuery, createTestStage, createAtom, watchConsole } from '../support';

const output = watchConsole();

const createMutableAtom = (key) => createAtom(key, null, { dangerouslyAllowMutability: true });

class Cart {
  items = new Set(['a']);
  count = 1;
  add(item) {
    this.count = this.items.add(item).size;
  }
}

class Registry extends Map {}

/** Its arrow function makes it impossible to copy. */
class Log {
  lines = [];
  write = (line) => this.lines.push(line);
}

describe("a fixture's data", () => {
  it.each([
    ['a Set', () => new Set(['a']), (set) => set.add('b')],
    ['a Map in an object', () => ({ map: new Map([[1, [2]]]) }), ({ map }) => map.get(1).pop()],
    ['a Date in an array', () => [new Date(0)], ([date]) => date.setFullYear(2000)],
    ['a class instance', () => new Cart(), (cart) => cart.add('b')],
    ['a typed array', () => [Uint8Array.of(1, 2)], ([bytes]) => bytes.fill(0)],
    ['a URL', () => [new URL('https://example.com/')], ([url]) => (url.hash = 'a')],
    ['a subclass of Map', () => new Registry([[1, 2]]), (map) => map.clear()],
    ['an object', () => ({ a: 1 }), (object) => delete object.a],
  ])('is as it was defined after a stage has changed %s', (_, make, change) => {
    const node = createMutableAtom('node');
    const fixture = defineFixture({ state: [[node, make()]] });
    for (let round = 0; round < 3; round++) {
      const value = createTestStage(fixture).get(node);
      expect(value).toEqual(make());
      change(value);
    }
  });

  it('is so behind a delay, from each, as an answer and after a restore', async () => {
    const tags = new Set(['a']);
    const [slow, api] = [createQuery('slow'), createQuery('api')];
    const item = selectorFamily({ key: 'item', get: () => () => null });
    const fixtures = [[slow, delayed(0, tags)], each(item, () => tags), [api, fake({ tags })]];
    const readAll = async (stage) => [
      await stage.getPromise(slow),
      stage.get(item(1)),
      await stage.get(api).tags(),
    ];
    const first = createTestStage(fixtures);
    (await readAll(first))[0].clear();
    first.restore();
    for (const stage of [first, createTestStage(fixtures)]) {
      expect((await readAll(stage)).map(({ size }) => size)).toEqual([1, 1, 1]);
    }
  });

  it('gives a later stage a working copy of an instance, and leaves the earlier stage its own', () => {
    const node = createMutableAtom('node');
    const fixture = defineFixture({ state: [[node, new Cart()]] });
    const first = createTestStage(fixture).get(node);
    first.add('b');
    const second = createTestStage(fixture).get(node);
    second.add('c');
    expect([first, second].map(({ items }) => [...items].join(''))).toEqual(['ab', 'ac']);
  });

  it('restores an instance that cannot be copied in place, unless a mounted stage uses it', () => {
    const [node, log] = [createMutableAtom('node'), new Log()];
    const { stage, unmount } = renderWithFixtures(null, [node, log]);
    stage.get(node).write('a');
    expect(createTestStage([node, log]).get(node).lines).toEqual(['a']);
    unmount();
    expect(createTestStage([node, log]).get(node)).toBe(log);
    expect(log.lines).toEqual([]);
  });

  it('keeps a Temporal value, and compares it by content', () => {
    const node = createMutableAtom('node');
    const createValue = () => ({ due: globalThis.Temporal.PlainDate.from('2024-02-29') });
    const value = createValue();
    const stage = buildStage([node, value], { sideBySide: true });
    expect(stage.get(node).due).toBe(value.due);
    stage.set(node, 'written');
    createInspector(stage).setFixtures([node, createValue()]);
    expect(stage.get(node)).toBe('written');
  });

  it('keeps the identity of what nobody changed', () => {
    const [node, value] = [createAtom('node', null), { kept: [{}], tags: new Set() }];
    expect(createTestStage([node, value]).get(node)).toBe(value);
    value.tags.add(1);
    expect(createTestStage([node, value]).get(node).kept).toBe(value.kept);
  });

  it('is copied, where it cannot be frozen, for stages that run side by side', () => {
    const [node, value] = [createAtom('node', null), { kept: [1], tags: new Set() }];
    const [one, other] = [1, 2].map(() => {
      const stage = buildStage([node, value], { sideBySide: true });
      onTestFinished(stage.dispose);
      return stage.get(node);
    });
    one.tags.add(1);
    expect([other.tags.size, other.kept === value.kept]).toEqual([0, true]);
  });

  it('is captured as the app has changed it', () => {
    const node = createAtom('node', null);
    const stage = createTestStage([node, new Set(['a'])]);
    stage.get(node).add('b');
    expect(createTestStage(stage.capture()).get(node)).toEqual(new Set(['a', 'b']));
  });
});

describe('saved state', () => {
  const saveAndReload = (stage) =>
    parseFixture(stringifyFixture(stage.capture(), { skipUnsupported: true }));

  it('takes functions and elements from the base entry', () => {
    const node = createAtom('node', null);
    const value = { title: 'Old', icon: createElement('i'), close() {} };
    const stage = createTestStage([node, value]);
    stage.set(node, { ...value, title: 'New' });
    expect(createTestStage([[node, value], saveAndReload(stage)]).get(node)).toEqual({
      ...value,
      title: 'New',
    });
  });

  it("takes them from an atom's default, which may be a node", () => {
    const value = { title: 'Old', close() {} };
    const nodes = [
      createAtom('plain', value),
      createAtom(
        'indirect',
        createSelector('source', () => value),
      ),
    ];
    const stage = createTestStage();
    for (const node of nodes) stage.set(node, { ...value, title: 'New' });
    const edited = { ...value, title: 'New' };
    expect(nodes.map(createTestStage(saveAndReload(stage)).get)).toEqual([edited, edited]);
  });

  it("takes them from what the app's initializeState gives an atom", () => {
    const [api, config] = [createAtom('api', null), createAtom('config', null)];
    const [client, onError] = [new URLSearchParams(), () => {}];
    const initializeState = ({ set }) => (set(api, client), set(config, { tries: 1, onError }));
    const app = <RecoilRoot initializeState={initializeState}>{null}</RecoilRoot>;
    const first = renderWithFixtures(app).stage;
    first.set(config, { tries: 2, onError });
    const second = renderWithFixtures(app, saveAndReload(first)).stage;
    expect([second.get(api) === client, second.get(config)]).toEqual([true, { tries: 2, onError }]);
  });

  it('keeps a fake working, with its mocked methods', async () => {
    const api = createQuery('api');
    const base = [api, fake({ search: (text) => [text], list: [1], save: true })];
    const stage = createTestStage(base);
    stage.get(api);
    stage.mock('api#save', failed('HTTP 503'));
    const client = createTestStage([base, saveAndReload(stage)]).get(api);
    expect([await client.search('a'), await client.list()]).toEqual([['a'], [1]]);
    await expect(client.save()).rejects.toThrow('HTTP 503');
  });

  it('leaves a client that an async selector makes to that selector', async () => {
    const api = selector({ key: 'api', get: async () => new URLSearchParams('a=1') });
    const stage = createTestStage();
    await stage.getPromise(api);
    expect((await createTestStage(saveAndReload(stage)).getPromise(api)).get('a')).toBe('1');
  });

  it('warns with the path where there is no base value, and sends no request for it', () => {
    const [node, remote] = [atom({ key: 'node', default: null }), createQuery('remote')];
    const value = overlay({ title: 'New', close: overlay.beneath() });
    const stage = createTestStage([
      [node, value],
      [remote, value],
    ]);
    expect([stage.get(node), stage.get(remote)]).toEqual([{ title: 'New' }, { title: 'New' }]);
    expect(remote.getter).not.toHaveBeenCalled();
    expect(output.take()).toEqual([
      '[recoil-stage] Omitted when the state was saved, and missing from the base value: ' +
        'node.close. List a fixture that gives "node" before the saved one.',
      expect.stringContaining('remote.close'),
    ]);
  });
});
