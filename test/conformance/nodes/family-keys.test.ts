import { atomFamily, selectorFamily } from 'recoil';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import { createAtom } from './root';

watchConsole();

function serializeParam(parameter) {
  const name = createKey('family');
  const createMember = atomFamily({ key: name, default: 0 })(parameter);
  expect(createMember.key.startsWith(`${name}__`)).toBe(true);
  return createMember.key.slice(`${name}__`.length);
}

class Point {
  y = 2;
  x = 1;
  get hidden() {
    return 3;
  }
}

const node = createAtom(0);

describe("the parameter in a member's key", () => {
  it.each([
    ['undefined', undefined, ''],
    ['null', null, 'null'],
    ['a boolean', true, 'true'],
    ['a number', 1.5, '1.5'],
    ['special numbers', [NaN, Infinity, -Infinity, 1e21, -0], '[NaN,Infinity,-Infinity,1e+21,0]'],
    ['a string', '1', '"1"'],
    ['an empty string', '', '""'],
    ['a string with control characters', 'a\nb\t\ud800é', '"a\nb\t\ud800é"'],
    ['a string with a quote', 'a"\n', '"a\\"\\n"'],
    ['a string with a backslash', 'a\\\n', '"a\\\\\\n"'],
    ['a symbol', Symbol('name'), 'Symbol(name)'],
    ['a promise', Promise.resolve(1), '__PROMISE__'],
    ['a thenable', { then() {}, toJSON: () => 1 }, '__PROMISE__'],
    ['an array', [1, undefined, [2], 'a'], '[1,,[2],"a"]'],
    ['an array of undefined', [undefined], '[]'],
    ['a sparse array', Object.assign([], { 2: 1 }), '[,,1]'],
    ['an array with toJSON', Object.assign([1], { toJSON: () => 2 }), '[1]'],
    ['an object with toJSON', { toJSON: () => ({ b: 1, a: [2] }) }, '{"a":[2],"b":1}'],
    ['a date', new Date(0), '"1970-01-01T00:00:00.000Z"'],
    ['an invalid date', new Date(NaN), 'null'],
    ['a node', node, `{"key":"${node.key}"}`],
    ['a map', new Map(Object.entries({ b: 1, a: 2, c: undefined })), '{"a":2,"b":1}'],
    [
      'a map with other keys',
      new Map().set({ a: 1 }, 'x').set(1, 'y'),
      '{"1":"y","{\\"a\\":1}":"x"}',
    ],
    ['a set', new Set([9, 10, 'B', 'b', 'a']), '["a","b","B",10,9]'],
    [
      'a set of structures',
      new Set([{ a: 1 }, [1], 'é', 'z', -1, null]),
      '[-1,"é","z",[1],{"a":1},null]',
    ],
    ['a typed array', new Uint8Array([3, 1]), '[3,1]'],
    ['another iterable', { [Symbol.iterator]: () => ['b', 'a'].values() }, '["b","a"]'],
    ['an object', { a: 1, B: 2, 9: 3, 10: 4, gone: undefined }, '{"10":4,"9":3,"B":2,"a":1}'],
    ['an object with odd keys', { 'a"': 1, 'b\n': 2, [Symbol()]: 3 }, '{"a\\"":1,"b\n":2}'],
    ['an object without a prototype', Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
    ['a class instance', new Point(), '{"x":1,"y":2}'],
    ['a regular expression', /a/, '{}'],
    ['a mixture', { ids: new Set([2, 1]), by: [{ at: null }] }, '{"by":[{"at":null}],"ids":[1,2]}'],
    ['one object twice', Array(2).fill({ a: 1 }), '[{"a":1},{"a":1}]'],
  ])('is written for %s as stored data expects', (_, parameter, text) => {
    expect(serializeParam(parameter)).toBe(text);
  });

  it("orders a set in the same way whatever the machine's locale", () => {
    const swedish = new Intl.Collator('sv');
    const { localeCompare } = String.prototype;
    const spy = vi.spyOn(String.prototype, 'localeCompare');
    spy.mockImplementation(function (other, locale, options) {
      return locale
        ? localeCompare.call(this, other, locale, options)
        : swedish.compare(this, other);
    });
    const text = serializeParam(new Set(['z', 'ä']));
    spy.mockRestore();
    expect(text).toBe(pickByLibrary({ recoil: '["z","ä"]', ours: '["ä","z"]' }));
  });

  it('cannot be or hold a function', () => {
    expect(() => serializeParam(() => {})).toThrow('Attempt to serialize function');
    expect(() => serializeParam({ list: [() => {}] })).toThrow('Attempt to serialize function');
    const name = createKey();
    const createMember = () => selectorFamily({ key: name, get: () => () => 0 })(() => {});
    expect(createMember).toThrow(`Problem with cache lookup for selector ${name}`);
    expect(createMember).toThrow('Attempt to serialize function');
  });

  it('can be a BigInt in an app that has given those a toJSON', () => {
    BigInt.prototype.toJSON = function () {
      return this.toString();
    };
    onTestFinished(() => void delete BigInt.prototype.toJSON);
    expect(serializeParam({ id: 7n })).toBe('{"id":"7"}');
  });

  it('cannot be a BigInt or a cyclic structure', () => {
    const cyclic = {};
    cyclic.self = cyclic;
    const family = atomFamily({ key: createKey(), default: 0 });
    expect(() => family(1n)).toThrow(Error);
    expect(() => family(cyclic)).toThrow(Error);
  });
});

describe("a member's key", () => {
  it('ends in __withFallback if its default is a node', () => {
    const name = createKey();
    expect(atomFamily({ key: name, default: node })('a').key).toBe(`${name}__"a"__withFallback`);
  });

  it('has a number in a selector family, from a counter that all of them share', () => {
    const [a, b] = [createKey(), createKey()];
    const [first, second] = [a, b].map((key) => selectorFamily({ key, get: () => () => 0 }));
    const keys = [first({ id: 1 }), second('x'), first(undefined)].map(
      (createMember) => createMember.key,
    );
    const n = Number(keys[0].split('/').at(-1));
    expect(keys).toEqual([
      `${a}__selectorFamily/{"id":1}/${n}`,
      `${b}__selectorFamily/"x"/${n + 1}`,
      `${a}__selectorFamily//${n + 2}`,
    ]);
  });
});
