import * as fc from 'fast-check';
import { createElement } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { parseText } from '../../../src/devtools/backend/values/parse';
import { printAsSource, printForEditing } from '../../../src/devtools/backend/values/print';
import { CommandError } from '../../../src/devtools/backend/command-error';
import { richValue } from './rich-value';

function edit(value, from, to) {
  const { text, references: basis } = printForEditing(value);
  expect(text).toContain(from);
  return parseText(text.replace(from, to), basis);
}

describe('the text of a structure', () => {
  it('is a JavaScript literal', () => {
    const value = {
      due: new Date('2030-01-02T03:04:05Z'),
      'by-id': new Map([[1, new Set([2n])]]),
      rest: [undefined, NaN, -0, /a+/g],
    };
    expect(printForEditing(value).text).toBe(`{
  due: new Date("2030-01-02T03:04:05.000Z"),
  "by-id": new Map([[1, new Set([2n])]]),
  rest: [undefined, NaN, -0, /a+/g],
}`);
  });

  it('gives back any supported value, parsed or run as source', async () => {
    await fc.assert(
      fc.property(richValue, (value) => {
        expect(parseText(printForEditing(value).text)).toEqual(value);
        expect(new Function(`return (${printAsSource(value)})`)()).toEqual(value);
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it('takes what people type: comments, single quotes and trailing commas', () => {
    expect(parseText("// who\n{ name: 'Ada', 1: `one`, n: -1_000, } /* end */")).toEqual({
      name: 'Ada',
      1: 'one',
      n: -1000,
    });
  });

  it('treats __proto__ as a key', () => {
    const parsed = parseText('{ __proto__: { admin: true } }');
    expect(Object.keys(parsed)).toEqual(['__proto__']);
    expect(parsed.admin).toBeUndefined();
  });
});

describe('editing one field', () => {
  it('keeps neighbours that have no text, without calling any of them', () => {
    class Money {
      #cents = 5;
      get cents() {
        return this.#cents;
      }
    }
    const getter = vi.fn();
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const neighbours = {
      onClick() {},
      price: new Money(),
      node: document.body,
      tag: Symbol('tag'),
      icon: createElement('b'),
      sparse: new Array(5),
      labelled: Object.assign([1], { label: 'x' }),
      revoked: proxy,
    };
    const hidden = Symbol('hidden');
    const value = Object.defineProperties(
      { title: 'old', ...neighbours, [hidden]: 1 },
      { total: { get: getter, enumerable: true }, secret: { value: 2 } },
    );

    const edited = edit(Object.freeze(value), '"old"', '"new"');

    expect(edited.title).toBe('new');
    for (const key in neighbours) expect(edited[key] === neighbours[key], key).toBe(true);
    expect([edited[hidden], edited.secret]).toEqual([1, 2]);
    expect(Object.keys(edited)).toEqual(Object.keys(value));
    expect(Object.getOwnPropertyDescriptor(edited, 'total').get).toBe(getter);
    expect(getter).not.toHaveBeenCalled();
  });

  it('keeps an object without a prototype so', () => {
    const edited = edit(Object.assign(Object.create(null), { a: 'old' }), 'old', 'new');
    expect([Object.getPrototypeOf(edited), edited.a]).toEqual([null, 'new']);
  });

  it('points a cycle at the edited value', () => {
    const team = { name: 'old', members: [] };
    team.members.push({ team });
    const edited = edit(team, 'old', 'new');
    expect(edited.members[0].team).toBe(edited);
    expect(team.name).toBe('old');
  });

  it('leaves any untouched neighbour the very same object', async () => {
    await fc.assert(
      fc.property(richValue, richValue, (before, after) => {
        const edited = edit({ marker: 'old', before, list: [after, before] }, '"old"', '1');
        expect(edited.before).toBe(before);
        expect(edited.list[0]).toBe(after);
      }),
      { seed: 6 },
    );
  });

  it('distinguishes equal twins, follows a moved item and makes a pasted one anew', () => {
    const twins = [{ id: 1 }, { id: 1 }];
    expect(edit(twins, 'id: 1', 'id: 2')[1]).toBe(twins[1]);
    const list = [{ id: 1 }];
    expect(edit(list, '[', '[0, ')[1]).toBe(list[0]);
    const pasted = edit(list, ']', ', { id: 1 }]');
    expect(pasted[1]).not.toBe(pasted[0]);
  });

  it('works on a value too large to show, whose tail stays', () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, note: 'x'.repeat(40) }));
    const value = { rows, blob: 'y'.repeat(5e6), title: 'old' };
    expect(printForEditing(value).text.length).toBeLessThan(250_000);

    const edited = edit(value, '{ id: 1,', '{ id: -1,');
    expect(edited.rows.map((row) => row.id)).toEqual(rows.map(({ id }) => (id === 1 ? -1 : id)));
    expect(edited.blob === value.blob).toBe(true);
    expect(edit(value, '"old"', '"new"').rows).toBe(rows);
  });

  it('stays bounded on a deep chain and on a value shared 2^60 times', () => {
    let chain = {};
    let shared = [];
    for (let level = 0; level < 50_000; level++) chain = { chain };
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    for (const value of [chain, shared]) {
      const { text, references: basis } = printForEditing(value);
      expect(text.length).toBeLessThan(400_000);
      expect(parseText(` ${text}`, basis) === value).toBe(true);
    }
  });
});

describe('invalid text', () => {
  it.each([
    ['', 'Enter a value, such as null, "text", [1, 2] or { key: 1 }.'],
    ['{ a: 1', 'The text ends too early; look for a missing bracket or value (line 1, column 7).'],
    [
      '{\n a: 1\n b: 2 }',
      'Unexpected b; look for a missing comma, bracket or value before it (line 3, column 2).',
    ],
    ['"abc', 'Unterminated string constant (line 1, column 1).'],
    ['[1] 2', 'There is more text after the value; remove it (line 1, column 5).'],
    ['[ada]', 'ada is not a value; put text in quotes (line 1, column 2).'],
    ['{ a: 1, a: 2 }', 'The key "a" appears twice (line 1, column 9).'],
    ['[1,,2]', 'This list has a comma too many (line 1, column 1).'],
    ['new Map([1])', 'Write a Map entry as [key, value] (line 1, column 10).'],
    ['new Error()', 'Only Date, Map and Set can be made with new (line 1, column 1).'],
    [
      'new Date("2030-02-30")',
      'Write a real date, like new Date("2030-01-31T12:00:00Z") (line 1, column 1).',
    ],
    [
      'kept(3)',
      'This kept(…) stands for nothing in the value; remove it or reopen the editor (line 1, column 1).',
    ],
    [
      '[circular(2)]',
      'circular(n) must point n levels up, at a value that contains it (line 1, column 2).',
    ],
  ])('%j says why', (text, message) => {
    expect(() => parseText(text)).toThrow(new CommandError(message, expect.anything()));
  });

  it.each(['probe()', '`${probe()}`', '{ get a() { probe() } }', '[...probe()]', '-probe()'])(
    'never runs %s',
    (text) => {
      vi.stubGlobal('probe', vi.fn());
      expect(() => parseText(text)).toThrow('Code is not run here');
      expect(globalThis.probe).not.toHaveBeenCalled();
    },
  );

  it('is rejected, and nothing else goes wrong, whatever it is', async () => {
    const pieces = `{ } [ ] ( ) , : ... new Map Set Date kept circular 1 - " \` / a`.split(' ');
    const soup = fc.array(fc.constantFrom(...pieces, ' ')).map((parts) => parts.join(''));
    await fc.assert(
      fc.property(fc.oneof(soup, fc.string()), (text) => {
        try {
          parseText(text);
        } catch (error) {
          expect(error).toBeInstanceOf(CommandError);
        }
      }),
      { seed: 7, numRuns: 2000, examples: [['['.repeat(100_000)]] },
    );
  });
});
