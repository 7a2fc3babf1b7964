import { describe, expect, it } from 'vitest';
import { editAtom, list, literal, number, object, orNull, text, union } from './editing';

describe('an edit of one part', () => {
  it('leaves all beside it the very same', async () => {
    const before = {
      rows: [{ n: 1, run: () => {}, url: new URL('https://example.com') }, { n: 2 }],
    };
    const { edit, value } = await editAtom(before);
    await edit(['rows', 0, 'n'], { type: 'number', text: '5' });
    expect(value().rows[0].n).toBe(5);
    expect(value().rows[0].run).toBe(before.rows[0].run);
    expect(value().rows[0].url).toBe(before.rows[0].url);
    expect(value().rows[1]).toBe(before.rows[1]);
  });

  it('is rejected if the part has gone', async () => {
    const { edit } = await editAtom([1]);
    await expect(edit([3], { type: 'text', text: '' })).rejects.toThrow('no longer in the value');
  });

  it('gives a choice its own value, and takes other text with a warning', async () => {
    const { edit, value, row, node } = await editAtom(
      { level: 1 },
      object({ level: union(literal(1), literal(2)) }),
    );
    await edit(['level'], { type: 'choice', text: '2' });
    expect([value(), row().validationErrors]).toEqual([{ level: 2 }, undefined]);
    await edit(['level'], { type: 'choice', text: 'high' });
    expect(value()).toEqual({ level: 'high' });
    expect(row().validationErrors).toEqual([
      `${node.key}.level does not fit its type: expected 1 | 2, found the string "high".`,
    ]);
  });

  it('turns a tagged object into the chosen case, and keeps what the cases share', async () => {
    const card = object({ kind: literal('card'), last4: text, fee: number });
    const bank = object({ kind: literal('bank'), iban: text, fee: number });
    const { edit, value } = await editAtom(
      { kind: 'card', last4: '4242', fee: 7 },
      union(card, bank),
    );
    await edit(['kind'], { type: 'choice', text: 'bank' });
    expect(value()).toEqual({ kind: 'bank', iban: expect.any(String), fee: 7 });
  });

  it('converts code where the type leaves no doubt', async () => {
    const { edit, value } = await editAtom({ at: new Date(0) }, object({ at: { kind: 'date' } }));
    await edit([], { type: 'structure', text: '{ at: "2030-01-31T00:00:00Z" }' });
    expect(value()).toEqual({ at: new Date('2030-01-31T00:00:00Z') });
  });
});

describe('a new item', () => {
  it('is generated from the type, with an id of its own', async () => {
    const { operate, value, row } = await editAtom([], list(object({ id: number, email: text })));
    for (let index = 0; index < 5; index++)
      expect(await operate([], 'add')).toEqual({ path: [index] });
    expect(new Set(value().map(({ id }) => id)).size).toBe(5);
    expect(value()[0].email).toContain('@');
    expect(row().validationErrors).toBeUndefined();
  });

  it('repeats no other in a list of ids', async () => {
    const { operate, value } = await editAtom([1, 2, 3, 4, 5, 6], list(number));
    await operate([0], 'remove');
    for (let added = 0; added < 20; added++) await operate([], 'add');
    expect(new Set(value()).size).toBe(25);
  });

  it('is otherwise modelled on its neighbour, even one that was removed', async () => {
    const run = () => {};
    const { operate, value } = await editAtom([{ id: 'a9', tags: ['x'], run }]);
    await operate([], 'add');
    expect(value()[1]).toEqual({ id: 'a10', tags: ['x'], run });
    expect(value()[1].tags).not.toBe(value()[0].tags);
    await operate([1], 'remove');
    await operate([0], 'remove');
    await operate([], 'add');
    expect(value()).toEqual([{ id: 'a9', tags: ['x'], run }]);
  });

  it('in a table by id has its key as its id', async () => {
    const { operate, value } = await editAtom({ u1: { id: 'u1', name: 'Ada' } });
    await operate([], 'add');
    expect(value().u2).toEqual({ id: 'u2', name: 'Ada' });
  });

  it('in a Set of a union is a value that the Set lacks', async () => {
    const shape = { kind: 'set', item: union(literal('a'), literal('b')) };
    const { operate, value } = await editAtom(new Set(['a']), shape);
    await operate([], 'add');
    expect([...value()]).toEqual(['a', 'b']);
    await expect(operate([], 'add')).rejects.toThrow('every value that its type allows');
  });
});

describe.each([
  ['an array', (...items) => items, (at) => at, ['a', 'a', 'b']],
  ['a Set', (...items) => new Set(items), (member) => ({ member }), ['a', 'a2', 'b']],
  [
    'a Map',
    (...keys) => new Map(keys.map((key) => [key, 0])),
    (entry) => ({ entry }),
    ['a', 'a2', 'b'],
  ],
])('the items of %s', (_name, make, step, duplicated) => {
  it('are duplicated, moved and removed', async () => {
    const { operate, value } = await editAtom(make('a', 'b'));
    expect(await operate([step(0)], 'duplicate')).toEqual({ path: [step(1)] });
    expect([...value()]).toEqual([...make(...duplicated)]);
    expect(await operate([step(2)], 'move', { to: 0 })).toEqual({ path: [step(0)] });
    await operate([step(2)], 'remove');
    expect([...value()]).toEqual([...make('b', 'a')]);
  });
});

describe('a key', () => {
  it('is changed in place, but never to that of a neighbour', async () => {
    const { operate, value } = await editAtom({ a: 1, b: 2 });
    const rename = (text) => operate(['a'], 'rename', { input: { type: 'text', text } });
    await expect(rename('b')).rejects.toThrow('has that key already');
    await rename('__proto__');
    expect(Object.entries(value())).toEqual([
      ['__proto__', 1],
      ['b', 2],
    ]);
  });
});

describe('the switch for null or absent', () => {
  it('empties a part as its type allows, and brings its value back', async () => {
    const shape = object({ note: orNull(text), 'age?': number });
    const { operate, value } = await editAtom({ note: 'kept', age: 4 }, shape);
    await operate(['note'], 'clear');
    await operate(['age'], 'clear');
    expect(value()).toStrictEqual({ note: null });
    await operate(['note'], 'fill');
    await operate(['age'], 'fill');
    expect(value()).toEqual({ note: 'kept', age: 4 });
  });

  it('fills a part that never had a value from its type', async () => {
    const typed = await editAtom(null, orNull(object({ name: text })));
    await typed.operate([], 'fill');
    expect(typed.value()).toEqual({ name: expect.any(String) });
  });

  it('fills it from a neighbour where there is no type', async () => {
    const untyped = await editAtom([{ n: null }, { n: 3 }]);
    await untyped.operate([0, 'n'], 'fill');
    expect(untyped.value()).toEqual([{ n: 3 }, { n: 3 }]);
  });
});

describe('generating', () => {
  it('fills a node in any size, and differently each time', async () => {
    const { operate, value } = await editAtom([], list(object({ name: text })));
    const generate = async (size) => (await operate([], 'generate', { size }), value());
    expect(await generate('many')).toHaveLength(200);
    expect(await generate('one')).toHaveLength(1);
    expect(await generate('empty')).toEqual([]);
    expect(await generate('some')).not.toEqual(await generate('some'));
  });

  it('goes by the value where there is no type, also after it was emptied', async () => {
    const { operate, value, row } = await editAtom([{ price: 3 }]);
    await operate([], 'generate', { size: 'empty' });
    expect(row().canGenerate).toBe(true);
    await operate([], 'generate', { size: 'one' });
    expect(value()).toEqual([{ price: expect.any(Number) }]);
  });
});

it('a part without a type can be changed to any kind of value', async () => {
  const { operate, details, value } = await editAtom({ n: '12' });
  expect((await details(['n'])).kinds).toEqual([
    'Number',
    'Boolean',
    'Date',
    'List',
    'Object',
    'null',
  ]);
  await operate(['n'], 'become', { kind: 'Number' });
  expect(value()).toEqual({ n: 12 });
});

describe('a whole column', () => {
  const change = (operate, name, how) => operate([], 'column', { name, change: how });

  it('sorts its table, with numbers in text by their size and empty cells last', async () => {
    const rows = [{ n: 'a10' }, { n: null }, { n: 'a9' }];
    const { operate, value } = await editAtom(new Map(rows.entries()));
    await change(operate, 'n', 'ascending');
    expect([...value().keys()]).toEqual([2, 0, 1]);
    await change(operate, 'n', 'descending');
    expect([...value().keys()]).toEqual([0, 2, 1]);
  });

  it('takes the first cell’s value, or generated ones with distinct ids', async () => {
    const rows = [true, false, false].map((paid) => ({ id: 1, paid }));
    const { operate, value } = await editAtom(rows);
    await change(operate, 'paid', 'repeat');
    await change(operate, 'id', 'generate');
    expect(value().map(({ paid }) => paid)).toEqual([true, true, true]);
    expect(new Set(value().map(({ id }) => id)).size).toBe(3);
  });
});

it('a generated item takes its functions and instances from a neighbour', async () => {
  const item = { run: () => 'ran', link: new URL('https://example.com/') };
  const run = { kind: 'function', result: text };
  const link = { kind: 'instance', name: 'Link', fields: [] };
  const { operate, value } = await editAtom([item], list(object({ run, link })));
  await operate([], 'add');
  expect(value()[1].run).toBe(item.run);
  expect(value()[1].link).toBe(item.link);
});

it('an empty list without a type gets an item like those of its neighbours', async () => {
  const { operate, value } = await editAtom([{ lines: [] }, { lines: [{ sum: 4 }] }]);
  await operate([0, 'lines'], 'add');
  expect(value()[0].lines).toEqual([{ sum: 4 }]);
});
