// @vitest-environment node
import { parseFixture, registerTypes } from 'recoil-stage/fixtures';
import { expect, it } from 'vitest';
import { getErrorMessage, createQuery, createTestStage, watchConsole } from '../stage/support';
import {
  array,
  bigint,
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

const { take } = watchConsole();

const createFileText = (entry) =>
  JSON.stringify({ version: 2, name: 'Saved', state: { rows: entry } });

function loadValue(shape, value) {
  registerNodes({ rows: shape });
  return createTestStage(parseFixture(createFileText({ value }))).get(createQuery('rows'));
}

it('warns of a mismatch with its path, expected type and actual value, and keeps the value', () => {
  const rows = [{ amount: 1 }, { amount: '42000' }];
  expect(loadValue(array(object({ amount: number })), rows)).toEqual(rows);
  expect(take()).toEqual([
    '[recoil-stage] rows[1].amount does not fit its type: expected number, found the string "42000". (Entry 1 of fixture "Saved")',
  ]);
});

const shapeOrCircle = union(
  object({ kind: oneOf('box'), width: number }),
  object({ kind: oneOf('circle'), radius: number }),
);

it.each([
  [object({ id: number }), {}, 'rows.id', 'number, found undefined'],
  [oneOf('open', 'paid'), 'Paid', 'rows', '"open" | "paid", found the string "Paid"'],
  [array(string), null, 'rows', 'string[], found null'],
  [shapeOrCircle, { kind: 'circle', width: 1 }, 'rows.radius', 'number, found undefined'],
  [shapeOrCircle, { kind: 'star' }, 'rows.kind', '"box" | "circle", found the string "star"'],
  [date, '01/02/2024', 'rows', 'Date, found the string "01/02/2024"'],
])('reports the mismatch (%#)', (shape, value, path, rest) => {
  expect(loadValue(shape, value)).toEqual(value);
  expect(take()).toEqual([
    expect.stringContaining(`${path} does not fit its type: expected ${rest}.`),
  ]);
});

it.each([
  [union(date, nothing), '2024-01-31T12:00:00Z', new Date(Date.UTC(2024, 0, 31, 12))],
  [{ kind: 'set', item: date }, ['2024-01-31'], new Set([new Date(Date.UTC(2024, 0, 31))])],
  [{ kind: 'map', key: number, value: bigint }, { 7: '12' }, new Map([[7, 12n]])],
  [union(date, string), '2024-01-31', '2024-01-31'],
  [object({ 'a?': number }), { extra: 1 }, { extra: 1 }],
  [{ kind: 'unknown', reason: 'any' }, [1], [1]],
])('converts only where the type leaves no doubt (%#)', (shape, value, expected) => {
  expect(loadValue(shape, value)).toStrictEqual(expected);
  expect(take()).toEqual([]);
});

it('checks a file that was read before the types came, and warns once', () => {
  const fixture = parseFixture(createFileText({ value: { at: '2024-01-31', count: '1' } }));
  registerNodes({ rows: object({ at: date, count: number }) });
  const [first, second] = [1, 2].map(() => createTestStage(fixture).get(createQuery('rows')));
  expect([first.at, second.at]).toEqual([expect.any(Date), expect.any(Date)]);
  expect(take()).toEqual([expect.stringContaining('rows.count does not fit')]);
});

it('looks into sequences, delays and the methods of a fake', () => {
  registerNodes({ rows: object({ users: object({ count: method(number) }) }) });
  const count = { sequence: [{ value: 1 }, { delay: 5, given: { value: 'two' } }] };
  parseFixture(createFileText({ fake: { users: { fake: { count } } } }));
  expect(take()).toEqual([expect.stringContaining('rows#users.count does not fit')]);
});

it('stops after ten warnings for one entry', () => {
  loadValue(array(number), Array(5000).fill('1'));
  expect(take()).toHaveLength(10);
});

it.each([
  [
    'recoil.types.json',
    'registerTypes was given the string "recoil.types.json", not an imported types file.',
  ],
  [
    { recoilStageTypes: 3 },
    'The types file has version 3, and this release reads versions 1 and 2.',
  ],
  [
    { recoilStageTypes: 1, nodes: [{}], shapes: {} },
    'The types file is damaged: an entry has no "key", "name" or "path".',
  ],
])('rejects what is no types file (%#)', (input, problem) => {
  expect(getErrorMessage(() => registerTypes(input))).toBe(
    `${problem} Write it with "npx recoil-stage types --out recoil.types.json".`,
  );
});
