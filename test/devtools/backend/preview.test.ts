import * as fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { getEditor } from '../../../src/devtools/backend/editing/editable';
import { parseInput } from '../../../src/devtools/backend/editing/inputs';
import { ValueCursor } from '../../../src/devtools/backend/editing/value-cursor';
import { previewValue } from '../../../src/devtools/backend/values/preview';
import { MAX_PREVIEW_LENGTH } from '../../../src/devtools/protocol';

class Money {
  cents = 5;
}
const cyclic = { id: 1 };
cyclic.self = cyclic;
const { proxy, revoke } = Proxy.revocable({}, {});
revoke();

it.each([
  ['{name: "Ada", tags: ["a"]}', { name: 'Ada', tags: ['a'] }],
  ['(4) [1, 2n, -0, undefined]', [1, 2n, -0, undefined]],
  ['Map(1) {"a" => Set(1) {1}}', new Map([['a', new Set([1])]])],
  ['2030-01-02T00:00:00.000Z', new Date('2030-01-02')],
  ['Money {cents: 5}', new Money()],
  ['{id: 1, self: [circular]}', cyclic],
  ['[<div>, ƒ max()]', [document.createElement('div'), Math.max]],
  ['TypeError: no way', new TypeError('no\nway')],
  ['Uint8Array(5000000 bytes)', new Uint8Array(5e6)],
  ['{a: {b: {c: {…}}}}', { a: { b: { c: { d: 1 } } } }],
  ['[[unreadable]]', [proxy]],
])('previews %s', (preview, value) => {
  expect(previewValue(value)).toBe(preview);
});

it('runs none of the app’s code', () => {
  const spy = vi.fn();
  const value = Object.defineProperty({}, 'total', { get: spy, enumerable: true });
  Object.defineProperties(value, { toString: { value: spy }, toJSON: { value: spy } });
  expect(previewValue(value)).toBe('{total: [getter]}');
  expect(spy).not.toHaveBeenCalled();
});

it('looks at no more of a large value than it shows', () => {
  const look = vi.fn(Reflect.getOwnPropertyDescriptor);
  previewValue(new Proxy(Array(100_000).fill(1), { getOwnPropertyDescriptor: look }));
  expect(look.mock.calls.length).toBeLessThan(MAX_PREVIEW_LENGTH);
});

it('is one bounded line for any value', async () => {
  const anything = fc.anything({ withMap: true, withSet: true, withBigInt: true, withDate: true });
  await fc.assert(
    fc.property(anything, (value) => {
      expect(previewValue(value).length).toBeLessThanOrEqual(MAX_PREVIEW_LENGTH);
      expect(previewValue(value)).not.toContain('\n');
    }),
    { seed: 8, examples: [['x\n'.repeat(5e6)], [{ ['k'.repeat(5e6)]: 1 }]] },
  );
});

it('gives each simple value an editor that hands it back through JSON', async () => {
  const simple = fc.oneof(fc.string(), fc.double(), fc.boolean(), fc.date({ noInvalidDate: true }));
  await fc.assert(
    fc.property(simple, (value) => {
      expect(parseInput(JSON.parse(JSON.stringify(getEditor(ValueCursor.root(value)))))).toEqual(
        value,
      );
    }),
    { seed: 9, numRuns: 300, examples: [[NaN], [-0], [-Infinity]] },
  );
});

it.each(['', ' ', '1e', '12 euros'])('rejects %j as a number', (text) => {
  expect(() => parseInput({ type: 'number', text })).toThrow('Enter a number, such as 12 or -0.5.');
});
