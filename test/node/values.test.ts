import { expect, it, onTestFinished } from 'vitest';
import { atom } from '../../src';
import { toPublishedTypes } from '../../addon/preset/published-types';
import { resetTypes } from '../../src/generator/registry';
import { extractTypes } from '../../src/node/type-extraction/extract';
import { createStage, generated, registerTypes } from '../../src/entries/fixtures';
import { validateValue } from '../../src/schema';
import { createClinic, createMinimalFiles, openProject } from './projects';

function findErrorPaths(types, key, value) {
  const { shape } = types.nodes.find((node) => node.key === key);
  return validateValue(value, { shape, table: types.shapes }).map(({ text }) => key + text);
}

it('generates a valid value of each size for the awkward types of the second app', async () => {
  const project = createClinic('7.1');
  onTestFinished(project.remove);
  const { types } = await extractTypes({ root: project.resolvePath('apps/clinic') });
  registerTypes(types);
  const keys = ['pet', 'oddities', 'settings', 'pin', 'records/vaccines', 'owner/draft'];

  for (const node of keys.map((key) => atom({ key }))) {
    for (const size of ['some', 'empty', 'one', 'many', 'long'] as const) {
      const stage = createStage([[node, generated(undefined, { size })]]);
      expect(findErrorPaths(types, node.key, stage.get(node))).toEqual([]);
      stage.dispose();
    }
  }
});

it.each(['6.0', '7.1'] as const)(
  'generates Temporal values from their types (%s)',
  async (compiler) => {
    const source = `atom<{ due: Temporal.PlainDate; sentAt: Temporal.Instant; term?: Temporal.Duration }>({ key: 'bill${compiler}' });`;
    const project = openProject(compiler, createMinimalFiles(source, { lib: ['esnext'] }));
    registerTypes((await extractTypes({ root: project.directory })).types);
    onTestFinished(resetTypes);
    const node = atom({ key: `bill${compiler}` });
    using stage = createStage([[node, generated()]]);
    expect(stage.get(node)).toEqual({
      due: expect.any(Temporal.PlainDate),
      sentAt: expect.any(Temporal.Instant),
      term: expect.any(Temporal.Duration),
    });
  },
);

it.each([
  [false, []],
  [true, ['user', 'form.user']],
])('with strict %s, rejects the nulls of %j', async (strict, expected) => {
  const source = `atom<{ name: string }>({ key: 'user', default: null });
    atom({ key: 'form', default: { user: null } });`;
  const { types } = await extractTypes({
    root: openProject('7.1', createMinimalFiles(source, { strict })).directory,
  });
  expect([
    ...findErrorPaths(types, 'user', null),
    ...findErrorPaths(types, 'form', { user: { name: 'Ada' } }),
  ]).toEqual(expected);
  expect(findErrorPaths(types, 'user', { name: 1 })).toEqual(['user.name']);
});

it.each(['6.0', '7.1'] as const)(
  'knows the types of a schema by their names (%s)',
  async (compiler) => {
    const source = `declare const brand: unique symbol;
    declare function schema<Fields>(): { output: { [Name in keyof Fields]: Fields[Name] } };
    type Infer<Schema extends { output: unknown }> = Schema['output'];
    const member = schema<{ id: string & { [brand]: { MemberId: true } }; tier: string }>();
    export type Member = Infer<typeof member>;
    atom<(typeof member.output)[]>({ key: 'all${compiler}' });`;
    const { types } = await extractTypes({
      root: openProject(compiler, createMinimalFiles(source)).directory,
    });
    registerTypes(types);
    const values = { 'Member.tier': () => 'gold', MemberId: () => 'm1' };
    const everyone = atom({ key: `all${compiler}` });
    const stage = createStage([[everyone, generated([{}])]], { generate: { values } });
    expect(stage.get(everyone)).toEqual([{ id: 'm1', tier: 'gold' }]);
    stage.dispose();
  },
);

it('generates the same values from the published types as from the full types', async () => {
  const source = `interface Item {
      /** From 40 to 45. */ level: number;
      /** In cents. */ cost: number;
      /** The code, e.g. "AB-12". */ code: string;
      /** YYYY-MM-DD */ due: string;
    }
    /** Such as "draft". */
    atom<string>({ key: 'published-label' });
    atom<{ items: Item[]; /** Counts all pages. */ total: number }>({ key: 'published-page' });`;
  const { types } = await extractTypes({
    root: openProject('7.1', createMinimalFiles(source)).directory,
  });
  const nodes = types.nodes.map(({ key }) => atom({ key }));
  const generateValues = (file) => {
    resetTypes();
    registerTypes(file);
    using stage = createStage(nodes.map((node) => [node, generated()]));
    return nodes.map((node) => stage.get(node));
  };
  const values = generateValues(types);
  expect(values).toMatchObject([
    'draft',
    {
      items: expect.arrayContaining([
        expect.objectContaining({ due: expect.stringMatching(/^\d{4}-\d\d-\d\d$/) }),
      ]),
    },
  ]);
  expect(generateValues(toPublishedTypes(types))).toEqual(values);
});

it('takes a missing strict option for true from TypeScript 6', async () => {
  const files = createMinimalFiles("atom({ key: 'form', default: { user: null } });", {
    strict: undefined,
  });
  const readUserKind = async (compiler) => {
    const { types } = await extractTypes({ root: openProject(compiler, files).directory });
    return types.nodes[0].shape.fields[0].shape.kind;
  };
  expect([await readUserKind('5.0'), await readUserKind('6.0')]).toEqual(['unknown', 'null']);
});

it('marks an atom as async only if an effect passes a promise to setSelf', async () => {
  const source = `const load = (key: string) => ({ setSelf }) => setSelf(Promise.resolve(key));
    const read = ({ setSelf }) => setSelf('now');
    atom({ key: 'promised', default: '', effects: [read, load('a')] });
    atom({ key: 'immediate', default: '', effects: [read] });
    atom<import('react').ReactNode>({ key: 'title', default: null });`;
  const { types } = await extractTypes({
    root: openProject('7.1', createMinimalFiles(source)).directory,
  });
  expect(types.nodes.map((node) => node.async)).toEqual([true, undefined, undefined]);
});
