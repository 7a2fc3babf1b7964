// @vitest-environment node
import { describe, expect, it } from 'vitest';
import { createQuery, createTestStage, getErrorMessage } from '../stage/support';
import {
  array,
  bigint,
  boolean,
  date,
  generate,
  nothing,
  number,
  object,
  oneOf,
  registerNodes,
  string,
  union,
} from './shapes';

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
const generateColumn = (name, shape, constraints) =>
  generate('rows', array(object({ [name]: { shape, constraints } })), { size: 'many' }).map(
    (row) => row[name],
  );

it.each([
  [{ minimum: 500, maximum: 503 }, (value) => value >= 500 && value <= 503],
  [{ exclusiveMinimum: 0, exclusiveMaximum: 1 }, (value) => value > 0 && value < 1],
  [{ maximum: -3 }, (value) => value <= -3],
  [{ minimum: 1000, multipleOf: 25 }, (value) => value >= 1000 && value % 25 === 0],
  [{ format: 'int32' }, Number.isInteger],
])('keeps a number within %j', (constraints, isValid) => {
  expect(generateColumn('price', number, constraints).filter((value) => !isValid(value))).toEqual(
    [],
  );
});

it.each([
  [{ format: 'uuid' }, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
  [{ format: 'date' }, /^\d{4}-\d\d-\d\d$/],
  [{ format: 'email' }, /^\S+@example\.com$/],
  [{ format: 'uri' }, /^https:\/\//],
  [{ minLength: 40, maxLength: 42 }, /^.{40,42}$/],
  [{ maxLength: 4 }, /^.{1,4}$/],
  ...[
    '^[A-Z]{2}-\\d{3,5}$',
    '^(?:GB|FR)[^a-z\\s]+\\.x?$',
    '^(?=.*\\d)\\w{8,}$',
    '^0x[a-fA-F0-9]{40}$',
  ].map((pattern) => [{ pattern }, new RegExp(pattern)] as const),
])('keeps a string within %j', (constraints, pattern) => {
  expect(
    generateColumn('owner', string, constraints).filter((text) => !pattern.test(text)),
  ).toEqual([]);
});

it('keeps a list within minItems and maxItems at every size', () => {
  const shape = object({
    tags: { shape: array(string), constraints: { minItems: 1, maxItems: 2 } },
  });
  const lengths = ['empty', 'some', 'many'].map(
    (size) => generate('post', shape, { size }).tags.length,
  );
  expect(lengths).toEqual([1, 2, 2]);
});

it.each([
  [
    object({ rows: number, error: nothing }),
    object({ rows: nothing, error: object({ message: string }) }),
  ],
  [object({ rows: number }), object({ errors: array(string) })],
  [object({ rows: number, ok: oneOf(true) }), object({ ok: oneOf(false) })],
  [object({ rows: number }, 'Report'), object({ message: string }, 'NotFoundError')],
  [object({ rows: number, case: oneOf('rows') }), object({ case: { kind: 'undefined' } })],
])('generates only the successful member of a union (%#)', (success, failure) => {
  const results = SEEDS.flatMap((seed) =>
    generate('results', array(union(failure, success)), { seed }),
  );
  expect(results.filter(({ rows }) => typeof rows !== 'number')).toEqual([]);
});

it('sets no failure flag and no placeholder enum member', () => {
  const rows = generate(
    'rows',
    array(object({ hasError: boolean, kind: oneOf('A', 'UNRECOGNIZED', 'KIND_UNSPECIFIED') })),
  );
  expect(new Set(rows.map(JSON.stringify))).toEqual(new Set(['{"hasError":false,"kind":"A"}']));
});

it('selects the union member whose discriminant generate.values supplies', () => {
  const pet = union(
    object({ kind: oneOf('cat'), lives: number }),
    object({ kind: oneOf('dog'), tricks: number }),
  );
  const pets = generate('pets', array(pet), {
    values: { kind: ({ index }) => (index < 2 ? 'dog' : 'cat') },
  });
  expect(pets.slice(0, 3).map((each) => Object.keys(each)[1])).toEqual([
    'tricks',
    'tricks',
    'lives',
  ]);
});

it('inlines masked fragments, and merges their selections', () => {
  const fragment = object({
    email: string,
    team: object({ name: string }),
    ' $fragmentName?': oneOf('Card'),
  });
  const shape = object({
    team: object({ id: number }),
    ' $fragmentRefs?': object({ Card: fragment }),
  });
  expect(generate('viewer', shape)).toEqual({
    email: expect.any(String),
    team: { id: expect.any(Number), name: expect.any(String) },
  });
});

it('generates a protobuf Timestamp as the date of its field', () => {
  const { paidAt } = generate(
    'bill',
    object({
      paidAt: object(
        {
          seconds: { shape: bigint, comment: 'Between -62135596800 and 253402300799.' },
          nanos: number,
        },
        'Timestamp',
      ),
    }),
  );
  expect(new Date(Number(paidAt.seconds) * 1000).toISOString()).toMatch(/^2026-06/);
  expect(paidAt.nanos).toBe(0);
});

it('ends a tuple in the items after its rest element', () => {
  const shape = {
    kind: 'tuple',
    items: [],
    rest: string,
    trailingItems: [{ name: '1', shape: number }],
  };
  expect(generate('path', shape).slice(-2)).toEqual([expect.any(String), expect.any(Number)]);
  expect(generate('path', shape, { override: ['a', 7] })).toEqual(['a', 7]);
});

describe('a recursive union', () => {
  const children = array({ kind: 'ref', id: 'Node' });
  const table = {
    Node: union(
      ...['text', 'image'].map((kind) => object({ id: string, kind: oneOf(kind), children })),
    ),
  };
  const collectIds = (node) => [node.id, ...node.children.flatMap(collectIds)];

  it.each(SEEDS)('has distinct ids (seed %i)', (seed) => {
    const ids = collectIds(generate('outline', { kind: 'ref', id: 'Node' }, { seed }, table));
    expect(new Set(ids).size).toBe(ids.length);
  });

  it('has a few hundred items for the size many', () => {
    const nodes = generate('outlines', children, { size: 'many' }, table);
    expect(nodes).toHaveLength(200);
    expect(nodes.flatMap(collectIds).length).toBeLessThan(500);
  });
});

it('moves all dates with generate.now', () => {
  registerNodes({ bill: object({ createdAt: date, due: string, lastSeen: date }) });
  const now = new Date('2031-02-10T00:30:00Z');
  const { createdAt, due, lastSeen } = createTestStage([], {
    unmocked: 'generate',
    generate: { now },
  }).get(createQuery('bill'));
  expect([createdAt.toISOString().slice(0, 7), due.slice(0, 4), lastSeen < now]).toEqual([
    '2031-02',
    '2031',
    true,
  ]);
  expect(getErrorMessage(() => createTestStage([], { generate: { now: 'soon' } }))).toBe(
    'The option generate.now is the string "soon". Pass a Date, epoch milliseconds or an ISO 8601 date.',
  );
});

it('grants every permission, so that no part of a page is hidden', () => {
  const all = [...'abcdefghij'];
  expect(
    generate('access', object({ permissions: array(oneOf(...all)) })).permissions.toSorted(),
  ).toEqual(all);
});
