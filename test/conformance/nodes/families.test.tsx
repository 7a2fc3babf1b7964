import {
  atom,
  atomFamily,
  constSelector,
  DefaultValue,
  errorSelector,
  RecoilLoadable,
  selectorFamily,
} from 'recoil';
import { describe, expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { watchConsole } from '../console';
import { createKey } from '../harness';
import { describeRoots, createFailure, LOADING, createAtom, readFresh, sharedCache } from './root';

const logs = watchConsole();
const createAtomFamily = (options) =>
  atomFamily({ key: createKey('atoms'), default: 0, ...options });
const createSelectorFamily = (options) =>
  selectorFamily({ key: createKey('selectors'), get: (parameter) => () => parameter, ...options });
const byReference = { cachePolicyForParams_UNSTABLE: { equality: 'reference' } };

describe.each([
  ['an atom family', createAtomFamily],
  ['a selector family', createSelectorFamily],
])('%s', (_, define) => {
  it('returns one node for parameters that serialise alike', () => {
    const family = define();
    const alike = [
      [
        { a: 1, b: 2 },
        { b: 2, a: 1, c: undefined },
      ],
      [new Set([2, 1]), [1, 2]],
      [new Map([['a', 1]]), { a: 1 }],
      [new Date(0), '1970-01-01T00:00:00.000Z'],
      [[], [undefined]],
      [0, -0],
      [NaN, NaN],
      [Symbol('a'), Symbol('a')],
      [Promise.resolve(1), Promise.resolve(2)],
      [7, { toJSON: () => 7 }],
    ];
    for (const [first, second] of alike) expect(family(first)).toBe(family(second));
  });

  it('returns different nodes for the rest', () => {
    const family = define();
    const parameters = [
      1,
      '1',
      '"1"',
      [1],
      '[1]',
      true,
      'true',
      null,
      'null',
      undefined,
      '',
      {},
      [],
    ];
    expect(new Set(parameters.map((parameter) => family(parameter))).size).toBe(parameters.length);
  });

  it('keeps its members whatever eviction the policy for parameters names', () => {
    const family = define({ cachePolicyForParams_UNSTABLE: { eviction: 'most-recent' } });
    const first = family(1);
    family(2);
    expect(family(1)).toBe(first);
  });

  it('keeps every member', () => {
    const family = define();
    const first = family(0);
    for (let n = 1; n < 1000; n++) family(n);
    expect(family(0)).toBe(first);
  });
});

describeRoots('the members of an atom family', ({ mount }) => {
  it('hold separate values', () => {
    const family = createAtomFamily();
    const root = mount();
    root.set(family('a'), 1);
    expect([root.read(family('a')), root.read(family('b'))]).toEqual([1, 0]);
  });

  it('ask for default, effects and retention once each, when they are created', () => {
    const options = {
      default: vi.fn((id) => id * 2),
      effects: vi.fn((id) => [({ setSelf }) => setSelf((n) => `${id}: ${n}`)]),
      retainedBy_UNSTABLE: vi.fn(() => 'recoilRoot'),
    };
    const family = createAtomFamily(options);
    const calls = () => Object.values(options).map((option) => option.mock.calls);
    expect(calls()).toEqual([[], [], []]);
    family(4);
    expect(calls()).toEqual([[[4]], [[4]], [[4]]]);
    expect([mount(sharedCache).read(family(4)), mount(sharedCache).read(family(4))]).toEqual([
      '4: 8',
      '4: 8',
    ]);
    expect(calls()).toEqual([[[4]], [[4]], [[4]]]);
  });

  it('can share a list of effects, also under the older name', () => {
    const effects = [({ node, setSelf }) => setSelf(node.key)];
    const root = mount();
    for (const options of [
      { effects },
      { effects_UNSTABLE: effects },
      { effects_UNSTABLE: () => effects },
    ]) {
      const member = createAtomFamily(options)(1);
      expect(root.read(member)).toBe(member.key);
    }
  });

  it('can have any kind of default', async () => {
    const error = new Error('failed');
    const fn = () => {};
    const defaults = [
      undefined,
      fn,
      Promise.resolve('promised'),
      RecoilLoadable.error(error),
      atom.value(fn),
      createAtom('node'),
    ];
    const family = createAtomFamily({ default: (index) => defaults[index] });
    const members = defaults.map((_, index) => family(index));
    const root = mount({ reading: members });
    await settleUpdates();
    expect(members.map(root.read)).toEqual([
      undefined,
      fn,
      'promised',
      createFailure(error),
      fn,
      'node',
    ]);
  });

  it('are loading if the family has no default', () => {
    expect(mount().read(atomFamily({ key: createKey() })(1))).toBe(LOADING);
  });

  it('can default to the members of a selector family', () => {
    const family = createAtomFamily({
      default: createSelectorFamily({ get: (id) => () => `user ${id}` }),
    });
    const root = mount();
    root.set(family(2), 'edited');
    expect([root.read(family(1)), root.read(family(2))]).toEqual(['user 1', 'edited']);
  });
});

describeRoots('the members of a selector family', ({ mount }) => {
  it('call the outer getter on each evaluation, not when created', () => {
    const factor = createAtom(2);
    const get = vi.fn(
      (n) =>
        ({ get }) =>
          n * get(factor),
    );
    const member = createSelectorFamily({ get })(3);
    expect(get).not.toHaveBeenCalled();
    const root = mount({ reading: [member] });
    root.set(factor, 4);
    expect(root.read(member)).toBe(12);
    expect(get.mock.calls).toEqual([[3], [3]]);
  });

  it('each have a cache of their own, under the policy of the family', () => {
    const input = createAtom('a');
    const runs = [];
    const family = createSelectorFamily({
      get:
        (id) =>
        ({ get }) =>
          runs.push(id + get(input)),
      cachePolicy_UNSTABLE: { eviction: 'most-recent' },
    });
    const root = mount({ reading: [family(1), family(2)] });
    root.refresh(family(1));
    root.stopReading(family(2));
    root.set(input, 'b');
    root.set(input, 'a');
    root.read(family(2));
    expect(runs).toEqual(['1a', '2a', '1a', '1b', '1a']);
  });

  it('are writable if the family has a setter', () => {
    const form = createAtom({ name: 'Ada' });
    const field = createSelectorFamily({
      get:
        (name) =>
        ({ get }) =>
          get(form)[name],
      set:
        (name) =>
        ({ set }, value) =>
          set(form, (old) => ({ ...old, [name]: value instanceof DefaultValue ? '' : value })),
    });
    const root = mount();
    root.set(field('city'), 'London');
    root.reset(field('name'));
    expect(root.read(form)).toEqual({ name: '', city: 'London' });
    expect(() => root.set(createSelectorFamily()(1), 0)).toThrow('read-only');
  });

  it('can read each other', () => {
    const fibonacci = createSelectorFamily({
      get:
        (n) =>
        ({ get }) =>
          n < 2 ? n : get(fibonacci(n - 1)) + get(fibonacci(n - 2)),
    });
    expect(mount().read(fibonacci(50))).toBe(12_586_269_025);
  });

  it('keep the parameter of the first call, uncopied', () => {
    const family = createSelectorFamily({ get: (filter) => () => filter.text });
    const filter = { text: 'before' };
    family(filter);
    filter.text = 'after';
    expect(mount().read(family({ text: 'before' }))).toBe('after');
  });
});

describe('a family that matches parameters by reference', () => {
  it('of selectors distinguishes equal objects, and accepts functions', () => {
    const family = createSelectorFamily(byReference);
    const parameter = {};
    expect(family(parameter)).toBe(family(parameter));
    expect(family(parameter)).not.toBe(family({}));
    function byName() {}
    expect(family(byName).key).toContain('__selectorFamily/__FUNCTION(byName)__/');
    expect(readFresh(family(byName))).toBe(byName);
  });

  it('of atoms gives equal objects the same key twice', () => {
    const family = createAtomFamily(byReference);
    const [first, second] = [family({ id: 1 }), family({ id: 1 })];
    expect(second).not.toBe(first);
    expect(second.key).toBe(first.key);
    expect(logs.take()).toEqual([expect.stringContaining('Duplicate atom key')]);
  });
});

describeRoots('constSelector', ({ mount }) => {
  it('is one read-only node for each value, by identity', () => {
    const value = { a: 1 };
    expect(constSelector(value)).toBe(constSelector(value));
    expect(constSelector(value)).not.toBe(constSelector({ a: 1 }));
    expect(constSelector(1)).toBe(constSelector(1));
    expect(constSelector(1).key).toMatch(/^__constant__selectorFamily\/1\/\d+$/);
    expect(() => mount().set(constSelector(1), 2)).toThrow('read-only');
  });

  it("treats the value as a getter's result", async () => {
    const [value, fn, source] = [{}, () => {}, createAtom(1)];
    const nodes = [value, fn, source, Promise.resolve('later')].map((v) => constSelector(v));
    const root = mount({ reading: nodes });
    await settleUpdates(() => root.direct.set(source, 2));
    expect(nodes.map(root.read)).toEqual([value, fn, 2, 'later']);
    expect(Object.isFrozen(value)).toBe(true);
  });
});

describeRoots('errorSelector', ({ mount }) => {
  it('is one node for each message, which fails with exactly that message', () => {
    const node = errorSelector('No access');
    expect(errorSelector('No access')).toBe(node);
    expect(node.key).toMatch(/^__error__selectorFamily\/"No access"\/\d+$/);
    expect(mount().read(node)).toEqual(createFailure(new Error('No access')));
  });
});
