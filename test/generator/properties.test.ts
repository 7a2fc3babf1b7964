// @vitest-environment node
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { SIZES } from '../../src/fixtures';
import { generateValue } from '../../src/generator/generate';
import { validateValue, coerceToSchema, inferSchema } from '../../src/schema';
import { object, string } from './shapes';

const seed = 20260615;

// Names and comments that trigger rules, on any type, and names inherited from `Object.prototype`.
const name = fc.constantFrom(
  ...`id userId parentId childIds name email createdAt due price total tax quantity items data
  minPrice avatarUrl coordinates status error next tags value x constructor __proto__ ünï`.split(
    /\s+/,
  ),
);
const typeName = fc.option(fc.constantFrom('User', 'Order', 'UserId', 'Cents', 'URL'), {
  nil: undefined,
});
const hint = fc.option(
  fc.constantFrom(
    'e.g. 2024-01-31',
    'From 1 to 5',
    '"AB-12"',
    '-1.50',
    '[1, "a"]',
    '{ a: 1 }',
    'true',
    'in cents',
  ),
  { nil: undefined },
);
const createKindArbitrary = (...kinds) => fc.constantFrom(...kinds);
const leaf = fc.oneof(
  fc.record({
    kind: createKindArbitrary(
      'string',
      'number',
      'bigint',
      'boolean',
      'date',
      'null',
      'undefined',
      'element',
    ),
    name: typeName,
  }),
  fc.record({
    kind: createKindArbitrary('literal'),
    value: fc.constantFrom('a', 'error', 'all', 0, 7, false),
  }),
  fc.record({
    kind: createKindArbitrary('unknown'),
    reason: createKindArbitrary('any', 'never', 'limit'),
  }),
  fc.constant({ kind: 'string', template: ['no-', { kind: 'number' }, '.', string] }),
  fc.record({ kind: createKindArbitrary('ref'), id: createKindArbitrary('a', 'b') }),
);

const { shape, composite } = fc.letrec((tie) => {
  const field = fc.record({
    name,
    shape: tie('shape'),
    optional: fc.boolean(),
    comment: hint,
    example: hint,
  });
  const fields = fc.uniqueArray(field, { selector: (each) => each.name, maxLength: 4 });
  const key = fc.record({ kind: createKindArbitrary('string', 'number') });
  return {
    shape: fc.oneof({ maxDepth: 3 }, leaf, tie('composite'), tie('composite')),
    composite: fc.oneof(
      fc.record({ kind: createKindArbitrary('object', 'instance'), name: typeName, fields }),
      fc.record({ kind: createKindArbitrary('array', 'set'), item: tie('shape') }),
      fc.record({ kind: createKindArbitrary('record', 'map'), key, value: tie('shape') }),
      fc.record({ kind: createKindArbitrary('tuple'), items: fields }),
      fc.record({
        kind: createKindArbitrary('union'),
        options: fc.tuple(leaf, tie('shape'), fc.constant(string)),
      }),
      fc.record({
        kind: createKindArbitrary('function'),
        result: tie('shape'),
        async: fc.boolean(),
      }),
    ),
  };
});

const typed = fc.record({ shape, table: fc.record({ a: composite, b: composite }) });
const request = fc.record({
  name: fc.constantFrom('usersQuery', 'order', 'api#list'),
  seed: fc.integer({ min: -3, max: 1000 }),
  size: fc.constantFrom(...SIZES),
  param: fc.constantFrom(undefined, undefined, 3, 'abc', { page: 2, status: 'a' }),
});

it('generates, from any shape, a value that passes the check of that shape', async () => {
  const passes = fc.property(typed, request, (type, generationRequest) => {
    const value = generateValue(type, generationRequest);
    expect(validateValue(value, type)).toEqual([]);
    expect(coerceToSchema(value, type)).toBe(value);
  });
  await fc.assert(passes, { seed, numRuns: 400 });
});

const stringifyValue = (value) =>
  JSON.stringify(value, (_, part) => {
    if (part instanceof Map || part instanceof Set) return [...part];
    return typeof part === 'bigint' ? String(part) : part;
  });

it('changes no field when another is added', async () => {
  const withoutRefs = shape.filter((each) => !JSON.stringify(each).includes('"ref"'));
  const fields = fc.dictionary(
    name.filter((each) => each !== '__proto__'),
    withoutRefs,
    { maxKeys: 5 },
  );
  const extra = fc.record({ name: fc.constantFrom('extra', 'id', 'data'), shape: withoutRefs });
  const stays = fc.property(
    fields,
    extra,
    typeName,
    request,
    (all, added, type, generationRequest) => {
      const { [added.name]: _, ...before } = { ...all, 'error?': string, title: string };
      const [old, kept] = [before, { [added.name]: added.shape, ...before }].map((each) =>
        generateValue({ shape: object(each, type), table: {} }, generationRequest),
      );
      delete kept[added.name];
      expect(stringifyValue(kept)).toBe(stringifyValue(old));
    },
  );
  await fc.assert(stays, { seed, numRuns: 150 });
});

it('infers, for any value, a schema that the value matches', async () => {
  const value = fc.anything({ withDate: true, withMap: true, withSet: true, withBigInt: true });
  const fits = fc.property(value, (live) => {
    expect(validateValue(live, inferSchema(live))).toEqual([]);
  });
  await fc.assert(fits, { seed, numRuns: 300 });
});
