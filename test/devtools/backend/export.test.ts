import * as fc from 'fast-check';
import { createElement } from 'react';
import { atom, selectorFamily } from 'recoil-stage';
import * as fixtures from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { exportFixture, previewFixture } from '../../../src/devtools/backend/sharing/export';
import { createAtom, createKey, createSelector, watchStory } from './panel';
import { richValue } from './rich-value';

const { delayed, failed, loading, parseFixture, real, sequence, stringifyFixture } = fixtures;

/** Runs exported source with only what it imports in scope. */
function evaluateSource(source) {
  const body = source
    .replace(/^import (\{.*\}) from "recoil-stage\/fixtures";/, 'const $1 = library;')
    .replace('\nexport const ', '\nconst ')
    .replace(' = defineFixture({', ' = 0; return defineFixture({');
  return new Function('library', body)(fixtures);
}

describe('the preview', () => {
  it('names a large value without printing it, and lists what that would leave out', async () => {
    const rows = Array.from({ length: 30_000 }, (_, index) => `row ${index}`);
    const state = [
      ['table', { rows, sort() {} }],
      ['page', 2],
    ];
    const { text, ...preview } = await previewFixture(state, 'Long');
    expect(text).toContain('// The export also has "table", too large to preview.');
    expect(text).toContain('page: 2');
    expect(text).not.toContain('row 0');
    expect(preview.omitted).toHaveLength(1);
    expect(exportFixture(state, 'Long', 'source')).toMatchObject(preview);
  });

  it('prints only the first of many entries, and lets the page run while it checks the rest', async () => {
    const state = Array.from({ length: 2000 }, (_, id) => [`row(${id})`, { id }]);
    state.push(['last', { sort() {} }]);
    const order = [];
    setTimeout(() => order.push('page'));
    const previewing = previewFixture(state, 'Many').finally(() => order.push('preview'));
    await vi.runAllTimersAsync();
    const { text, entries, omitted } = await previewing;
    expect(order).toEqual(['page', 'preview']);
    expect(text).toContain(
      '// The export also has "row(300)" and 1,700 more, too large to preview.',
    );
    expect(text.match(/id:/g)).toHaveLength(300);
    expect([entries, omitted]).toEqual([2001, [{ name: 'last.sort', reason: 'is a function' }]]);
  });
});

describe('source', () => {
  it('is a module to paste beside a story', () => {
    const state = [
      ['userState', { name: 'Ada', since: new Date('2030-01-02') }],
      ['invoiceQuery(7)', loading()],
      ['quotaQuery', failed('HTTP 503')],
    ];
    expect(exportFixture(state, 'Signed in', 'source')).toEqual({
      entries: 3,
      fileName: 'signed-in.fixture.ts',
      omitted: [],
      text: `import { defineFixture, failed, loading } from "recoil-stage/fixtures";

export const signedInFixture = defineFixture({
  name: "Signed in",
  state: {
    "invoiceQuery(7)": loading(),
    quotaQuery: failed("HTTP 503"),
    userState: { name: "Ada", since: new Date("2030-01-02T00:00:00.000Z") },
  },
});
`,
    });
  });

  it('holds the same as the file, whatever the names and values', async () => {
    const name = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.constantFrom(
        '__proto__',
        'default',
        'define',
        '7 up',
        '"); alert(1); ("',
        '*/\n</script>',
      ),
    );
    const mockValue = fc.oneof(
      { arbitrary: richValue.map(atom.value), weight: 4 },
      fc.string().map(failed),
      fc.constantFrom(
        real(),
        sequence(failed(new RangeError('no')), delayed(5, [1])),
        failed(Object.assign(new Error('no'), { name: 'HttpError', status: 503 })),
        { bytes: new Uint8Array([1]), url: new URL('https://example.com/'), pattern: /a\/"/g },
      ),
    );
    await fc.assert(
      fc.property(name, fc.array(fc.tuple(name, mockValue), { maxLength: 3 }), (title, state) => {
        const source = exportFixture(state, title, 'source').text;
        expect(stringifyFixture(evaluateSource(source))).toBe(
          exportFixture(state, title, 'file').text,
        );
      }),
      { seed: 13, numRuns: 200 },
    );
  });
});

describe('fakes, parts of families, generated values and left-out parts', () => {
  const { each, fake, generated, overlay } = fixtures;
  const state = [
    ['api', fake({ base: fake.field('/test'), list: [1], save: sequence(failed('No'), true) })],
    ['api2#list', loading()],
    ['invoices', generated([{ paid: true }], { size: 'many' })],
    ['order', overlay({ first: overlay.beneath(['items', 0]), send: overlay.beneath() })],
    each('query', { kind: 'balance' }, 100),
    each('query', { kind: 'debt' }, failed('No')),
    ['user', generated()],
  ];

  it('are written as they were given', () => {
    const { text, omitted } = exportFixture(state, 'All', 'source');
    expect(omitted).toEqual([]);
    expect(text)
      .toBe(`import { defineFixture, each, failed, fake, generated, loading, overlay, sequence } from "recoil-stage/fixtures";

export const allFixture = defineFixture({
  name: "All",
  state: [
    [
      "api",
      fake({
        base: fake.field("/test"),
        list: [1],
        save: sequence(failed("No"), true),
      }),
    ],
    ["api2#list", loading()],
    ["invoices", generated([{ paid: true }], { size: "many" })],
    ["order", overlay({ first: overlay.beneath(["items", 0]), send: overlay.beneath() })],
    each("query", { kind: "balance" }, 100),
    each("query", { kind: "debt" }, failed("No")),
    ["user", generated()],
  ],
});
`);
    expect(stringifyFixture(evaluateSource(text))).toBe(exportFixture(state, 'All', 'file').text);
  });

  it.each(['file', 'source'])('applied to the same story as %s, change nothing', async (format) => {
    const element = createElement('b');
    const api = createSelector(() => ({}));
    const banner = createAtom({ title: 'Hi', icon: element, close: () => 'closed' });
    const query = selectorFamily({ key: createKey('query'), get: () => async () => 0 });
    const found = createSelector(({ get }) => get(api).search('a'));
    const story = [
      [api, fake({ list: [1], search: (text) => [text] })],
      each(query, { kind: 'balance' }, 100),
      each(query, { kind: 'debt' }, ({ id }) => id),
    ];
    const reads = [banner, found, query({ kind: 'debt', id: 1 })];
    const { stage, panel } = await watchStory({ fixtures: story, reads });
    stage.set(banner, (old) => ({ ...old, title: 'Bye' }));
    const { text } = await panel.run({ type: 'export', format, scope: 'state', name: 'Now' });

    const again = fixtures.createStage([
      story,
      format === 'file' ? parseFixture(text) : evaluateSource(text),
    ]);
    expect(again.get(banner)).toEqual(stage.get(banner));
    expect(again.get(banner).icon).toBe(element);
    expect(await again.get(api).search('b')).toEqual(['b']);
    expect(await again.get(api).list()).toEqual([1]);
    expect(again.get(query({ kind: 'balance', id: 9 }))).toBe(100);
    expect([1, 2].map((id) => again.get(query({ kind: 'debt', id })))).toEqual([1, 2]);
  });
});

describe('a file', () => {
  it('names what it leaves out', () => {
    let shared = [];
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    const state = [
      ['button', { label: 'Save', onClick() {} }],
      ['graph', shared],
      fixtures.each('row', (id) => id),
    ];
    const { text, omitted } = exportFixture(state, 'Now', 'file');
    expect(JSON.parse(text).state).toEqual({
      button: {
        value: { label: 'Save', onClick: 'a function' },
        types: { '/onClick': 'left-out' },
      },
    });
    expect(omitted).toEqual([
      { name: 'graph', reason: 'is too large for a file' },
      { name: 'row', reason: 'members not yet read' },
      { name: 'button.onClick', reason: 'is a function' },
    ]);
  });

  it('holds the whole state, or the edits only', async () => {
    const [mockedAtom, typed] = [createAtom(''), createAtom('')];
    const { panel } = await watchStory({ fixtures: [mockedAtom, 'a'], reads: [mockedAtom, typed] });
    await panel.type(typed, 'b');
    const exportState = async (scope) => {
      const { text } = await panel.run({ type: 'export', format: 'file', scope, name: 'Now' });
      return fixtures.createStage(parseFixture(text));
    };
    const [state, edits] = [await exportState('state'), await exportState('edits')];
    expect([state.get(mockedAtom), state.get(typed)]).toEqual(['a', 'b']);
    expect([edits.get(mockedAtom), edits.get(typed)]).toEqual(['', 'b']);
  });

  const importFile = (bytes) => ({
    type: 'import',
    fileName: 'a.json',
    base64: bytes.toString('base64'),
  });

  it('is loaded as edits, in the encoding that it was saved in', async () => {
    const [name, query] = [createAtom(''), createAtom(0)];
    const { stage, panel } = await watchStory({ reads: [name, query] });
    const text = stringifyFixture([
      [name, 'Zoë'],
      [query, loading()],
    ]);
    expect(await panel.run(importFile(Buffer.from(`\ufeff${text}`, 'utf16le')))).toEqual({
      entries: 2,
    });
    expect([stage.get(name), panel.row(query).state]).toEqual(['Zoë', 'loading']);
    expect(panel.summary.edits).toBe(2);
  });

  it('with one bad entry changes nothing, and gives the line', async () => {
    const name = createAtom('');
    const { stage, panel } = await watchStory({ reads: [name] });
    const text = `{ "version": 1, "state": {\n"${name.key}": { "value": "a" },\n"b": 1 } }`;
    const { problem } = await panel.ask(importFile(Buffer.from(text)));
    expect(problem.message).toMatch(/^Cannot read the fixture file, line 3: in entry "b"/);
    expect([stage.get(name), panel.summary.edits]).toEqual(['', 0]);
  });
});
