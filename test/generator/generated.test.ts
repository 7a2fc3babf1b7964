// @vitest-environment node
import { selectorFamily } from 'recoil-stage';
import { failed, generated } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { expectTypes, provideTypes } from '../../src/generator/registry';
import {
  getErrorMessage,
  createQuery,
  readState,
  createTestStage,
  createAtom,
} from '../stage/support';
import {
  array,
  boolean,
  date,
  registerNodes,
  method,
  nothing,
  number,
  object,
  oneOf,
  string,
  union,
} from './shapes';

const member = object(
  {
    id: { kind: 'string', name: 'MemberId' },
    name: string,
    role: oneOf('admin', 'editor'),
    'note?': string,
    leftAt: union(date, nothing),
    address: object({ city: string, zip: string }),
  },
  'Member',
);

function readGenerated(shape, mockValue = generated(), options?, shapes?) {
  registerNodes({ members: shape }, shapes);
  const node = createQuery('members');
  return createTestStage([node, mockValue], options).get(node);
}

const generateWithSize = (size) => readGenerated(array(member), generated(undefined, { size }));

describe('a size', () => {
  it('is 3 to 6 full items by default, for every seed', () => {
    for (let seed = 0; seed < 12; seed++) {
      const items = readGenerated(array(member), generated(undefined, { seed }));
      expect([3, 4, 5, 6]).toContain(items.length);
      expect(items.filter(({ note, leftAt }) => !note || !leftAt)).toEqual([]);
    }
  });

  it('has no items, null and no optional field when empty', () => {
    expect(generateWithSize('empty')).toEqual([]);
    const one = readGenerated(member, generated(undefined, { size: 'empty' }));
    expect([one.leftAt, 'note' in one]).toEqual([null, false]);
  });

  it('has one item, or 200 with ids of their own', () => {
    expect(generateWithSize('one')).toHaveLength(1);
    expect(new Set(generateWithSize('many').map(({ id }) => id)).size).toBe(200);
  });

  it('shortens the deeply nested lists of objects after the first items of many', () => {
    const team = object({ people: array(object({ homes: array(object({ city: string })) })) });
    const teams = readGenerated(array(team), generated(undefined, { size: 'many' }));
    expect(teams[0].people[0].homes.length).toBeGreaterThan(2);
    expect(teams[199].people.length).toBeGreaterThan(2);
    expect(teams[199].people[0].homes).toHaveLength(1);
  });

  it('has long text in other scripts, and large numbers', () => {
    const shape = object({ title: string, price: number });
    const { title, price } = readGenerated(shape, generated(undefined, { size: 'long' }));
    expect(title).toMatch(/^(?=.{60}).*[^\p{Script=Latin}\p{Script=Common}]/u);
    expect(price).toBeGreaterThan(1e7);
  });
});

it('gives the same value on any day, whatever else was read, and another for another seed', () => {
  registerNodes({ members: array(member), other: member });
  const [members, other] = [createQuery('members'), createQuery('other')];
  const first = createTestStage([], { unmocked: 'generate' }).get(members);
  vi.useFakeTimers({ now: 0 });
  const later = createTestStage([], { unmocked: 'generate' });
  later.get(other);
  expect(later.get(members)).toEqual(first);
  const reseeded = createTestStage([], { unmocked: 'generate', generate: { seed: 2 } });
  expect(reseeded.get(members)[0].name).not.toBe(first[0].name);
  expect(members.getter).not.toHaveBeenCalled();
});

describe('an override', () => {
  it('changes only what it names, at any depth', () => {
    const plain = readGenerated(member);
    expect(readGenerated(member, generated({ role: 'admin', address: { city: 'Oslo' } }))).toEqual({
      ...plain,
      role: 'admin',
      address: { ...plain.address, city: 'Oslo' },
    });
  });

  it('sets the length of a list', () => {
    expect(readGenerated(array(member), generated([{ leftAt: null }, {}]))).toMatchObject([
      { leftAt: null, name: expect.any(String) },
      { leftAt: expect.any(Date) },
    ]);
  });

  it('picks the case of a union', () => {
    const result = union(
      object({ state: oneOf('ready'), count: number }),
      object({ state: oneOf('failed'), reason: string }),
    );
    expect(readGenerated(result).state).toBe('ready');
    expect(readGenerated(result, generated({ state: 'failed' })).reason).toMatch(/\w/);
  });
});

it('takes values by Type.field, then by type, then by field', () => {
  const values = {
    'Member.name': () => 'Ada',
    name: () => 'unused',
    MemberId: ({ index }) => `m${index}`,
    id: () => 'unused',
    city: ({ path }) => path,
  };
  const [, second] = readGenerated(array(member), generated(), { generate: { values } });
  expect(second).toMatchObject({ id: 'm1', name: 'Ada', address: { city: '[1].address.city' } });
});

it("gives a family's member its parameter as its id", () => {
  registerNodes({ member: { kind: 'selectorFamily', shape: member } });
  const family = selectorFamily({ key: 'member', get: () => async () => null });
  const stage = createTestStage([family, generated()]);
  const [a, b] = ['a', 'b'].map((id) => stage.get(family(id)));
  expect([a.id, b.id, stage.get(family({ memberId: 'c' })).id]).toEqual(['a', 'b', 'c']);
  expect(a.name).not.toBe(b.name);
});

it('ends a recursive type, whose parts have ids of their own', () => {
  const self = { kind: 'ref', id: 'Folder' };
  const Folder = object({ id: number, children: array(self) }, 'Folder');
  const collectIds = (folder) => [folder.id, ...folder.children.flatMap(collectIds)];
  const all = collectIds(readGenerated(self, generated(), {}, { Folder }));
  expect(all.length).toBeGreaterThan(4);
  expect(new Set(all).size).toBe(all.length);
});

it.each(['some', 'many'])('keeps models that all refer to each other small (%s)', (size) => {
  const createRef = (index) => ({ kind: 'ref', id: `M${index % 8}` });
  const createModel = (index) =>
    object({
      id: string,
      'note?': string,
      a: createRef(index + 1),
      'b?': createRef(index + 2),
      c: array(createRef(index + 3)),
      d: array(createRef(index + 4)),
    });
  const table = Object.fromEntries(
    [0, 1, 2, 3, 4, 5, 6, 7].map((index) => [`M${index}`, createModel(index)]),
  );
  const rows = readGenerated(array(createRef(0)), generated(undefined, { size }), {}, table);
  const all = new Set([rows]);
  for (const part of all) {
    for (const inner of Object.values(part)) if (typeof inner === 'object') all.add(inner);
  }
  expect(all.size / rows.length).toBeLessThan(400);
  expect(rows[0].c[0]).toMatchObject({ note: expect.any(String), a: { id: expect.any(String) } });
});

it('ends a generic that grows with each level as soon as a recursive type', () => {
  const createNestedShape = (value, levels) =>
    object(
      {
        value,
        ...(levels > 0 && { children: array(createNestedShape(array(value), levels - 1)) }),
      },
      'Nest',
    );
  const { children } = readGenerated(
    createNestedShape(string, 6),
    generated(undefined, { size: 'many' }),
  );
  expect(children).toHaveLength(200);
  expect(children[0].children[0]).toEqual({ value: [], children: [] });
});

it('makes a fake of a client, with its groups of methods', async () => {
  const client = object({
    isReady: boolean,
    getMember: method(member, string),
    save: method(boolean),
    members: object({ list: method(array(member)) }),
  });
  registerNodes({ api: { kind: 'atom', async: false, shape: client } });
  const api = createAtom('api', null);
  const stage = createTestStage([api, generated({ save: failed('HTTP 503') })]);
  const [first] = await stage.get(api).members.list();
  expect(await stage.get(api).getMember(first.id)).toEqual(first);
  expect(stage.get(api).isReady).toBe(true);
  await expect(stage.get(api).save()).rejects.toThrow('HTTP 503');
  stage.mock('api#members.list', generated([{ name: 'Ada' }]));
  expect(await stage.get(api).members.list()).toMatchObject([{ name: 'Ada', id: first.id }]);
});

describe('without a type', () => {
  it('names the node and the three ways to get types', () => {
    const node = createQuery('members');
    expect(getErrorMessage(() => createTestStage([node, generated()]).get(node))).toMatch(
      /^Cannot generate a value for "members": no types are registered\. Storybook .* Vitest.*npx recoil-stage types/,
    );
  });

  it.each([
    ['any', 'is any'],
    ['unresolved', 'did not resolve'],
  ])('reports a type that is %s', (reason, words) => {
    expect(() => readGenerated({ kind: 'unknown', reason })).toThrow(
      `its type ${words} (src/state.ts:7)`,
    );
  });

  it("goes by an atom's default", () => {
    const rows = createAtom('rows', [{ email: 'a@b.c', age: 30 }]);
    const items = createTestStage([rows, generated(undefined, { size: 'many' })]).get(rows);
    expect(items).toHaveLength(200);
    expect(items[9]).toEqual({ email: expect.stringContaining('@'), age: expect.any(Number) });
  });

  it('waits for types that are loading', async () => {
    expectTypes();
    const node = createQuery('count');
    const stage = createTestStage([node, generated()]);
    expect(readState(stage, node)).toBe('loading');
    provideTypes({
      recoilStageTypes: 1,
      shapes: {},
      nodes: [{ key: 'count', kind: 'selector', shape: number }],
    });
    expect(await stage.getLoadable(node).toPromise()).toBeGreaterThan(0);
  });
});
