import * as fs from 'node:fs';
import * as fc from 'fast-check';
import { atom, atomFamily, selector } from 'recoil-stage';
import { delayed, failed, loading } from 'recoil-stage/fixtures';
import { loadCsf } from 'storybook/internal/csf-tools';
import { describe, expect, it } from 'vitest';
import { parseModule } from '../../../../src/node/syntax';
import { createDraft, linkPackages, readText, requestSave, writeFiles } from './project';

const countState = atom({ key: 'count', default: 0 });
const noteState = atom({ key: 'note', default: '' });
const hiddenState = atom({ key: 'hidden', default: false });
const itemState = atomFamily({ key: 'item', default: 0 });
const priceQuery = selector({ key: 'price', get: () => 1 });

const STATE = `import { atom, atomFamily, selector } from 'recoil';
export const countState = atom({ key: 'count', default: 0 });
export const noteState = atom({ key: 'note', default: '' });
const hiddenState = atom({ key: 'hidden', default: false });
export const itemState = atomFamily({ key: 'item', default: 0 });
export default selector({ key: 'price', get: () => 1 });
`;

const FILE = 'src/Cart.stories.tsx';
const IMPORTS = `import type { StoryObj } from '@storybook/react';
import { Cart } from './Cart';
`;
const BODY = `
export default { component: Cart };

export const Basic: StoryObj   =   {};
`;

const createCountDraft = (more) =>
  createDraft({ act: (stage) => stage.set(countState, 3), ...more });
const createProject = (text = IMPORTS + BODY, file = FILE) =>
  writeFiles({ 'src/state.ts': STATE, [file]: text });
const readLastStory = (file = FILE) =>
  readText(file).slice(readText(file).lastIndexOf('export const'));

describe('a saved story', () => {
  it('extends the present one by its edits and writes, and leaves the rest of the file', async () => {
    createProject();
    const draft = createDraft({
      fixtures: [[noteState, 'from a fixture']],
      reads: [countState, noteState, hiddenState, itemState(7), priceQuery],
      act(stage, edit) {
        edit(priceQuery, delayed(500, failed('HTTP 503')));
        stage.set(countState, 3);
        stage.set(hiddenState, true);
        stage.set(itemState(7), 2);
      },
    });
    expect(await requestSave(FILE, 'After click', draft)).toMatchObject({
      exportName: 'AfterClick',
      path: FILE,
    });
    expect(readText(FILE)).toBe(`import type { StoryObj } from '@storybook/react';
import { defineFixture, delayed, failed } from 'recoil-stage/fixtures';
import { Cart } from './Cart';
import priceNode, { countState, itemState } from './state';
${BODY}
export const AfterClick: StoryObj = {
  ...Basic,
  parameters: {
    recoil: {
      changes: defineFixture({
        state: [
          [countState, 3],
          ['hidden', true],
          [itemState(7), 2],
          [priceNode, delayed(500, failed('HTTP 503'))],
        ],
      }),
    },
  },
};
`);
  });

  it('keeps what the present story declares, and does not play it again', async () => {
    createProject();
    const base = {
      hasParameters: true,
      hasRecoil: true,
      hasChanges: true,
      hasArgs: true,
      hasPlay: true,
    };
    await requestSave(
      FILE,
      'Next',
      createCountDraft({ base, args: { wide: true }, globals: { recoilVariant: 'failed' } }),
    );
    expect(readLastStory()).toBe(`export const Next: StoryObj = {
  ...Basic,
  args: {
    ...Basic.args,
    wide: true,
  },
  globals: {
    recoilVariant: 'failed',
  },
  parameters: {
    ...Basic.parameters,
    recoil: {
      ...Basic.parameters?.recoil,
      changes: [Basic.parameters?.recoil?.changes, defineFixture({ state: [[countState, 3]] })],
    },
  },
  // The changes include what the play function of Basic did.
  play: () => {},
};
`);
  });

  it('gives a bound node its value through the arg alone', async () => {
    createProject();
    const base = { boundArgs: [['count', 'amount']] };
    await requestSave(FILE, 'Bound', createCountDraft({ base, args: { amount: 3 } }));
    expect(readLastStory()).toContain('amount: 3');
    expect(readText(FILE)).not.toContain('countState');
  });

  it('uses extend in a file of factories', async () => {
    createProject(`import preview from '../.storybook/preview';
const meta = preview.meta({});
export const Basic = meta.story();
`);
    await requestSave(FILE, 'Three', createCountDraft());
    expect(readLastStory()).toMatch(
      /^export const Three = Basic\.extend\(\{\n {2}parameters: \{\n {4}recoil: \{/,
    );
  });

  it('renders a story that is a function', async () => {
    const file = 'src/Cart.stories.jsx';
    createProject('export default {};\nexport const Basic = () => <p />;\n', file);
    await requestSave(file, 'Three', createCountDraft({ base: { isFunction: true } }));
    expect(readLastStory(file)).toContain('export const Three = {\n  ...Basic,\n  render: Basic,');
  });

  it('adds to the imports that the file has, and avoids the names that it uses', async () => {
    createProject(`import { loading } from 'recoil/fixtures';
import { noteState } from '@/state';
const countState = 1;
${BODY}`);
    await requestSave(FILE, 'Three', createCountDraft());
    expect(readText(FILE)).toContain(`import { defineFixture, loading } from 'recoil/fixtures';
import { countState as countState2, noteState } from '@/state';`);
    expect(readLastStory()).toContain('[countState2, 3]');
  });

  it('imports by the aliases that the file uses, in sorted order among the imports', async () => {
    const file = 'src/ui/Cart.stories.tsx';
    createProject(
      `import { fn } from 'storybook/test';\nimport { a } from '@app/theme';\nimport { Cart } from './Cart';\n${BODY}`,
      file,
    );
    writeFiles({
      'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json':
        '{ /* Paths */ "compilerOptions": { "paths": { "~/*": ["./src/*"], "@app/*": ["./src/*"], } } }',
    });
    await requestSave(file, 'Three', createCountDraft());
    expect(readText(file)).toContain(`import { defineFixture } from 'recoil-stage/fixtures';
import { a } from '@app/theme';
import { countState } from '@app/state';
import { Cart } from './Cart';`);
  });

  it('does not take an aliased import for another file of the same name', async () => {
    writeFiles({ 'src/cart/state.ts': STATE, [FILE]: `import { a } from '@/state';\n${BODY}` });
    await requestSave(FILE, 'Three', createCountDraft());
    expect(readText(FILE)).toContain("import { countState } from './cart/state';");
  });

  it('keeps line ends, a byte order mark, the mode, and a style without semicolons', async () => {
    const text =
      '\ufeffimport { Cart } from "./Cart"\r\n\r\nexport default {\r\n\tcomponent: Cart,\r\n}\r\nexport const Basic = {}';
    createProject(text);
    fs.chmodSync(FILE, 0o640);
    await requestSave(FILE, 'Three', createCountDraft());
    const added = /import \{ (defineFixture|countState) \} from "[^"]+"\r\n/g;
    expect(readText(FILE).replace(added, '').startsWith(text)).toBe(true);
    expect(readText(FILE)).not.toMatch(/;|[^\r]\n|\n /);
    expect(fs.statSync(FILE).mode & 0o777).toBe(0o640);
  });

  it('follows the project’s Prettier in the new code alone', async () => {
    createProject();
    linkPackages('prettier');
    writeFiles({ '.prettierrc': '{ "semi": false, "tabWidth": 4, "singleQuote": false }' });
    await requestSave(FILE, 'Three', createCountDraft());
    expect(readText(FILE)).toContain(`import { countState } from "./state"\n${BODY}`);
    expect(readLastStory()).toMatch(/\n {4}\.\.\.Basic,\n[^]*\n\}\n$/);
  });

  it('has large data in a file beside it, which replaces no other', async () => {
    createProject();
    writeFiles({ 'src/long-note.fixture.ts': 'mine' });
    const note = 'word '.repeat(1000);
    await requestSave(
      FILE,
      'Long note',
      createDraft({ act: (stage) => stage.set(noteState, note) }),
    );
    expect(readText('src/long-note.fixture.ts')).toBe('mine');
    expect(readText(FILE)).toContain("import { longNoteChanges } from './long-note2.fixture';");
    expect(readLastStory()).toContain('changes: longNoteChanges,');
    expect(readText('src/long-note2.fixture.ts')).toContain("import { noteState } from './state';");
    expect(readText('src/long-note2.fixture.ts')).toContain(note);
  });

  it('is the same code when it is copied', async () => {
    createProject();
    const draft = createDraft({ act: (stage) => stage.mock(priceQuery, loading()) });
    const { text } = await requestSave(FILE, 'Waiting', draft, { action: 'print' });
    expect(readText(FILE)).toBe(IMPORTS + BODY);
    await requestSave(FILE, 'Waiting', draft);
    expect(text.endsWith(readLastStory())).toBe(true);
    for (const line of text.split('\n')) expect(readText(FILE)).toContain(line);
  });

  it('does not lose one of two that are saved at once', async () => {
    createProject();
    await Promise.all(['One', 'Two'].map((name) => requestSave(FILE, name, createCountDraft())));
    expect(readText(FILE).match(/(?<=export const )\w+/g)).toEqual(['Basic', 'One', 'Two']);
  });

  it.each([
    ['404 page', 'Story404Page', '404 page'],
    ['Cart', 'CartStory', 'Cart'],
    ['Zoë’s café', 'ZoesCafe', 'Zoë’s café'],
    ['空の状態', 'Saved', '空の状態'],
    ['default', 'Default', undefined],
  ])('named %s is exported as %s', async (name, exportName, shown) => {
    createProject();
    expect(await requestSave(FILE, name, createCountDraft())).toMatchObject({ exportName });
    expect(/name: '(.*)'/.exec(readLastStory())?.[1]).toBe(shown);
  });

  it('keeps any text in a name or a value as text', async () => {
    const pieces = [
      '"',
      "'",
      '`',
      '\\',
      '\n',
      '\r',
      '\u2028',
      '${1}',
      '*/',
      '//',
      '/',
      ';',
      '  ',
      '$&',
      'a',
      '\ud800',
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 });
    const keepsText = fc.asyncProperty(
      text,
      text,
      fc.boolean(),
      async (name, value, hasSemicolons) => {
        createProject(hasSemicolons ? IMPORTS + BODY : (IMPORTS + BODY).replaceAll(';', ''));
        const draft = createDraft({
          act: (stage) => stage.set(noteState, value),
          base: { hasName: true },
        });
        expect(await requestSave(FILE, `x${name}x`, draft)).toMatchObject({ status: 'saved' });
        const strings = [];
        JSON.stringify(parseModule(readText(FILE), FILE).body.at(-1), (_key, node) => {
          if (node?.type === 'StringLiteral') strings.push(node.value);
          return node;
        });
        expect(strings).toEqual([`x${name}x`, value]);
      },
    );
    await fc.assert(keepsText, { seed: 1, numRuns: 40 });
  });
});

describe('nothing is saved', () => {
  it.each([
    ['when the name is taken', IMPORTS + BODY, 'basic', /"basic" is taken by a story in src\/Cart/],
    [
      'when another story shows the name',
      `${BODY}export const A = { name: 'Two words' };`,
      'Two words',
      /is taken/,
    ],
    ['without a name', IMPORTS + BODY, '  ', /Give the story a name/],
    [
      'into a file with a syntax error',
      `${BODY}export const = 1;`,
      'New',
      /has a syntax error.*Fix it/,
    ],
    ['into a file that is no CSF', 'export const Basic = {};', 'New', /neither a default export/],
    [
      'for a story from another file',
      "export default {};\nexport { Basic } from './a';",
      'New',
      /defines and exports itself/,
    ],
    [
      'that Storybook would not list',
      "export default { includeStories: ['Basic'] };\nexport const Basic = {};",
      'New',
      /includeStories .* would hide New/,
    ],
    [
      'into a file in another encoding',
      Buffer.from(`// é\n${BODY}`, 'latin1'),
      'New',
      /not in UTF-8/,
    ],
  ])('%s', async (_case, text, name, message) => {
    createProject(text);
    const reply = await requestSave(FILE, name, createCountDraft());
    expect(reply).toMatchObject({ status: 'failed', message: expect.stringMatching(message) });
    expect(fs.readFileSync(FILE)).toEqual(Buffer.from(text));
    expect(fs.readdirSync('src')).toEqual(['Cart.stories.tsx', 'state.ts']);
  });

  it('into MDX', async () => {
    createProject('# Cart', 'src/Cart.mdx');
    expect((await requestSave('src/Cart.mdx', 'New', createCountDraft())).message).toMatch(
      /not JavaScript or TypeScript/,
    );
  });

  it('from a request that is broken, or that has code in place of a name', async () => {
    createProject();
    const { draft } = createCountDraft();
    expect(await requestSave(FILE, 'New', { draft: {} })).toMatchObject({ status: 'failed' });
    expect(await requestSave(FILE, 'New', { draft: { ...draft, changes: '{' } })).toMatchObject({
      status: 'failed',
    });
    expect(readText(FILE)).toBe(IMPORTS + BODY);

    draft.targets[0].exported = { file: 'src/state.ts', exportName: 'a, alert(1)' };
    await requestSave(FILE, 'New', { draft });
    expect(readLastStory()).toContain("[['count', 3]]");
  });
});

describe("Storybook's index", () => {
  const indexFile = () =>
    loadCsf(readText(FILE), { fileName: FILE, makeTitle: () => 'Cart' }).parse();

  it('stays valid in a CSF 3 file that calls the meta() of another library', async () => {
    createProject(
      `import { z } from 'zod';\n${IMPORTS}const unit = z.string().meta({ id: 'unit' });\n${BODY}`,
    );
    await requestSave(FILE, 'Full', createCountDraft());
    expect(readLastStory()).toContain('...Basic,');
  });

  it.each([
    ["['Basic']", "['Basic', 'Full']"],
    ['[\n  "Basic",\n]', '[\n  "Basic",\n  "Full",\n]'],
  ])('finds the new story in __namedExportsOrder', async (before, after) => {
    createProject(`${IMPORTS}${BODY}export const __namedExportsOrder = ${before};\n`);
    await requestSave(FILE, 'Full', createCountDraft());
    expect(readText(FILE)).toContain(`__namedExportsOrder = ${after};`);
    expect(indexFile().stories.map(({ name }) => name)).toEqual(['Basic', 'Full']);
  });

  it('gets a new id for a story that extends one with a custom id', async () => {
    createProject(IMPORTS + BODY.replace('{}', "{ parameters: { __id: 'legacy' } }"));
    const draft = createDraft({ base: { componentId: 'cart', hasParameters: true } });
    const reply = await requestSave(FILE, 'After click', draft, { storyId: 'legacy' });
    expect(reply.storyId).toBe('cart--after-click');
    expect(readLastStory()).toContain("...Basic.parameters,\n    __id: 'cart--after-click',");
  });

  it('keeps the id of the docs page free', async () => {
    createProject();
    await requestSave(FILE, 'Docs', createCountDraft());
    expect(indexFile().stories.at(-1)).toMatchObject({ id: 'cart--docs-story', name: 'Docs' });
  });

  it('rejects an id that another file has, and writes nothing', async () => {
    const text = IMPORTS + BODY.replace('component: Cart', "title: 'Cart'");
    createProject(text);
    const otherEntries = { 'cart--overview': { importPath: './Cart.mdx' } };
    expect(
      (await requestSave(FILE, 'Overview', createCountDraft(), { otherEntries })).message,
    ).toBe(
      'Nothing was saved. The id cart--overview is taken by another story or docs page. Choose another name.',
    );
    expect(readText(FILE)).toBe(text);
  });
});
