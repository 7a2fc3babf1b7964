import { describe, expect, it } from 'vitest';
import { editAtom, list, literal, number, object, orNull, text, union } from './editing';

const getNames = ({ lines }) => lines.map(({ index, part }) => `${index} ${part.text}`);
const createItems = (length) => Array.from({ length }, (_, id) => ({ id, name: `Name ${id}` }));

describe('the lines of an opened value', () => {
  it('follow what is open, in objects, arrays, Maps and Sets', async () => {
    const { outline } = await editAtom({ a: [1, [2]], b: new Map([['k', new Set(['x'])]]), c: 3 });
    expect(getNames(await outline())).toEqual(['0 .a', '1 .b', '2 .c']);
    const open = [['a'], ['b'], ['b', { entry: 0 }], ['gone'], ['c']];
    expect(getNames(await outline({ open }))).toEqual([
      '0 .a',
      '1 .a[0]',
      '2 .a[1]',
      '3 .b',
      '4 .b.get("k")',
      '5 .b.get("k")[0]',
      '6 .c',
    ]);
  });

  it('are the same through every window', async () => {
    const { outline } = await editAtom({
      rows: createItems(6),
      more: { list: [1, 2, 3] },
      last: null,
    });
    const open = [['rows'], ['rows', 2], ['more'], ['more', 'list']];
    const whole = await outline({ open });
    for (let start = 0; start < whole.total; start++) {
      const part = await outline({ open, start, end: start + 3 });
      expect(part.total).toBe(whole.total);
      expect(part.lines).toEqual(
        whole.lines.filter(({ index }) => index >= start && index < start + 3),
      );
    }
  });

  it('reach the end of 100,000 items, and only those in view are sent', async () => {
    const { outline, panel } = await editAtom(createItems(100_000));
    const end = await outline({ start: 99_999, end: 100_020, reveal: [70_000, 'name'] });
    expect(getNames(end)).toEqual(['99999 [99998]', '100000 [99999]']);
    expect(end).toMatchObject({ total: 100_001, revealed: 70_001, tables: [{ index: 0 }] });
    expect(JSON.stringify(panel.messages).length).toBeLessThan(5000);
  });

  it('make a table of like objects, and of nothing else', async () => {
    const { stage, node, outline } = await editAtom([]);
    const getColumns = async (value) => {
      stage.set(node, value);
      return (await outline()).tables[0]?.columns.map(({ name }) => name);
    };
    expect(await getColumns([{ a: 1 }, { a: 2, b: 3 }])).toEqual(['a', 'b']);
    expect(await getColumns(new Map([[1, { a: 1 }]]))).toEqual(['a']);
    expect(await getColumns({ u1: { a: 1, b: 2 }, u2: { a: 3, b: 4 } })).toEqual(['a', 'b']);
    expect(await getColumns([{ a: 1 }, { b: 2 }, { c: 3 }])).toBeUndefined();
    expect(await getColumns([{ a: 1 }, 2])).toBeUndefined();
    expect(await getColumns({ user: { a: 1 }, theme: { b: 2 } })).toBeUndefined();
  });

  it('offer a picker for a date, a colour, and a number that is named as a time', async () => {
    const { outline } = await editAtom({
      due: '2030-01-31',
      sent: '2030-01-31T12:00:00Z',
      fill: '#4a44d4',
      issue: '#123',
      createdAt: 1_700_000_000_000,
      expires_at: 1_700_000_000,
      population: 1_700_000_000,
    });
    const pickers = (await outline()).lines.map(({ part }) => part.editor.picker ?? '-');
    expect(pickers.join(' ')).toBe('day time colour - milliseconds seconds -');
  });

  it('end for a value that holds itself', async () => {
    const loop = { name: 'a', self: {} };
    loop.self = loop;
    const { outline, find, panel, node } = await editAtom(loop);
    const open = await panel.run({ type: 'branches', id: node.key, asTree: false });
    expect((await outline({ open })).total).toBe(2);
    expect(await find('nowhere')).toEqual({});
  });
});

describe('the editor of a part', () => {
  const getFields = async (value, shape?) =>
    (await (await editAtom(value, shape)).outline()).lines.map(({ part }) => part);

  it('has a picker for text that is a date or a colour', async () => {
    const parts = await getFields({
      a: '2030-01-31',
      b: '2030-01-31T10:00:00Z',
      c: '#fa0',
      d: '#123',
      color: 'red',
    });
    expect(parts.map(({ editor }) => editor.picker)).toEqual([
      'day',
      'time',
      'colour',
      undefined,
      'colour',
    ]);
  });

  it('is chosen by the type', async () => {
    const shape = object({
      status: union(literal('a'), literal('b')),
      note: orNull(text),
      'age?': number,
    });
    expect(await getFields({ status: 'c', note: null }, shape)).toMatchObject([
      {
        editor: { type: 'choice', text: 'c', options: [{ text: 'a' }, { text: 'b' }] },
        expected: '"a" | "b"',
      },
      { editor: { type: 'text', text: '' }, empty: 'null', isOptional: true },
      { editor: { type: 'number', text: '' }, empty: 'absent', isOptional: true },
    ]);
  });

  it('is left out of a table for a field of another case', async () => {
    const shape = list(
      union(object({ kind: literal('a'), x: number }), object({ kind: literal('b'), y: text })),
    );
    const { lines } = await (
      await editAtom(
        [
          { kind: 'a', x: 1 },
          { kind: 'b', y: '' },
        ],
        shape,
      )
    ).outline();
    expect(lines.map(({ record }) => record.cells.map((cell) => cell?.text))).toEqual([
      ['[0].kind', '[0].x', undefined],
      ['[1].kind', undefined, '[1].y'],
    ]);
  });
});

describe('finding in a value', () => {
  it('goes from match to match and round again, and opens the way but not a table’s item', async () => {
    const { find } = await editAtom({ rows: createItems(30), note: { text: 'name 29 left' } });
    expect(await find('NAME 29')).toEqual({
      match: { path: ['rows', 29, 'name'], open: [['rows']] },
    });
    expect((await find('name 29', ['rows', 29, 'name'])).match.path).toEqual(['note', 'text']);
    expect((await find('name 29', ['note', 'text'])).match.path).toEqual(['rows', 29, 'name']);
    expect((await find('#12')).match.path).toEqual(['rows', 12]);
  });
});
