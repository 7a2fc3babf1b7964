import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { extractTypes } from '../../src/node/type-extraction/extract';
import { printSchema } from './print-schema';
import { compilers, createClinic } from './projects';

const results = {};

describe.each(Object.keys(compilers))('TypeScript %s', (compiler) => {
  let project, types, note;
  const findNode = (key) => types.nodes.find((each) => each.key === key);
  const printNodeType = (key) => printSchema(findNode(key).shape, types.shapes);
  const printFields = ({ fields }) =>
    Object.fromEntries(fields.map(({ name, shape }) => [name, printSchema(shape, types.shapes)]));

  beforeAll(async () => {
    project = createClinic(compiler);
    const extras = [{ directory: project.resolvePath('apps'), pattern: String.raw`\.stories\.` }];
    ({ types, note } = await extractTypes({ root: project.resolvePath('apps/clinic'), extras }));
    results[compiler] = types;
  }, 120_000);
  afterAll(() => project.remove());

  it('reads brands, enums, optional and nullable parts, and recursion', () => {
    expect(printNodeType('pet')).toBe('Pet | null');
    expect(printSchema(types.shapes.Pet, types.shapes)).toBe(
      '{ id: PetId, name: string, species: Species, weight: Grams, born: date | null, ' +
        'size?: Size, insured?: boolean, contacts: array<Email>, mother?: Pet }',
    );
    expect(printFields(types.shapes.Pet)).toMatchObject({
      id: 'string',
      weight: 'number',
      species: 'Dog="dog" | Cat="cat"',
      size: '"small" | "medium" | "large"',
    });
    expect(printNodeType('settings')).toBe(
      'string | number | boolean | array<Json> | record<string, Json> | null',
    );
  });

  it('reads collections, tuples, templates and mapped types, and stops at React and the DOM', () => {
    expect(printFields(findNode('oddities').shape)).toEqual({
      range: '[from: number, to?: number]',
      route: '[0: string, ...number]',
      chip: '<number>-<string>',
      colour: 'string(black,white)',
      total: 'bigint',
      byPet: 'map<PetId, set<Size>>',
      stock: 'record<string, number>',
      prices: '{ day: number, night: number }',
      labels: '{ main: string, ...string }',
      draft: '{ next?: string | null }',
      merged: '{ a: 1, b: true }',
      list: 'array<string>',
      link: 'class {  }',
      icon: 'element',
      view: '() => element',
      style: '?unsupported',
      later: 'promise<number>',
      extra: '?any',
    });
  });

  it('reads a family’s parameter, a generic and a tagged union', () => {
    const { kind, async, parameter, shape } = findNode('visits');
    expect([kind, async]).toEqual(['selectorFamily', true]);
    expect(printSchema(parameter, types.shapes)).toBe('{ pet: PetId, page?: number }');
    expect(printNodeType('visits')).toBe('{ items: array<Visit>, next: string | null }');
    expect(printSchema(types.shapes[shape.id].fields[0].shape.item, types.shapes)).toBe(
      '{ kind: "surgery", minutes: number, urgency: Urgency } | { kind: "checkup", note?: string }',
    );
  });

  it('reads the public members of a client', () => {
    expect(printNodeType('api')).toBe(
      'class { baseUrl: "/api", search: async (text: string, limit?: number) => Page, ' +
        'isOnline: () => boolean }',
    );
  });

  it('takes the type of the variable that holds a node, and awaits a promise', () => {
    expect(printNodeType('annotated')).toBe('array<Size>');
    expect(printNodeType('promised')).toBe('"small" | "medium" | "large"');
  });

  it('knows which nodes load', () => {
    expect(types.nodes.filter((each) => each.async).map(({ key }) => key)).toEqual([
      'weakAny',
      'promised',
      'rooms/query',
      'visits',
      'vaccine',
    ]);
  });

  it.each([
    ['stored/sizeList', 'array<Size>'],
    ['owner/draft', '{ phone?: string }'],
    ['owner/dirty', 'boolean'],
    ['rooms/query', '{ free: number }'],
    ['rooms/history', '{ values: array<{ free: number }> }'],
    ['guests#count', 'number'],
    ['billing.currency', 'string'],
    ['remembered:volume', 'number'],
  ])('follows an argument into the key and the type of %s', (key, type) => {
    expect(printNodeType(key)).toBe(type);
  });

  it('works out keys from constants, helpers and loops', () => {
    const keys = types.nodes.map(({ key }) => key);
    const computed = ['ward', 'clinic/rota', 'clinic/queue', 'clinic.open', 'ward/name'];
    expect(keys).toEqual(expect.arrayContaining([...computed, 'backDoor', 'topFloor']));
    expect(keys).toEqual(expect.arrayContaining(['dog', 'cat', 'beds', 'vets<2']));
    expect(findNode('cage-*').keyPattern).toEqual(['cage-', '']);
    expect(keys).not.toContain('no node');
  });

  it('reaches aliased directories, unbuilt workspace packages, globals and excluded stories', () => {
    expect(findNode('audit').file).toBe('../../libs/audit/index.ts');
    expect(printNodeType('records/vaccines')).toBe('array<Vaccine>');
    expect(printNodeType('vaccine')).toBe('{ disease: string, givenOn: date }');
    expect(printNodeType('branch')).toBe('{ city: string }');
    expect(printNodeType('story')).toBe('"small" | "medium" | "large"');
  });

  it('keeps locations, exports and comments', () => {
    expect(findNode('pet')).toMatchObject({
      file: 'src/state/pets.ts',
      line: 9,
      exportedAs: ['petState'],
      comment: 'The pet on the table.',
    });
    expect(findNode('stored/sizeList')).toMatchObject({ file: 'src/state/made.ts', line: 5 });
    expect(['ward', 'clinic/rota', 'clinic.open'].map((key) => findNode(key).exportedAs)).toEqual([
      ['currentWard'],
      ['desk', 'rota'],
      ['default'],
    ]);
    expect(types.shapes.Pet.fields.filter(({ comment }) => comment)).toMatchObject([
      { name: 'name', comment: 'What the owner calls it.', example: '"Biscuit"' },
      { name: 'weight', comment: 'at the last visit' },
      { name: 'born', comment: 'Unknown for a stray.' },
    ]);
  });

  it('truncates a type that grows for ever, and a huge union', () => {
    let { shape } = findNode('growing');
    let levels = 0;
    for (; shape.kind === 'object'; levels++) shape = shape.fields[1].shape;
    expect([levels, shape]).toEqual([6, { kind: 'unknown', reason: 'limit' }]);
    expect(findNode('pin').shape.suggestions).toHaveLength(1000);
  });

  it('lists what it could not read, with the reason', () => {
    expect(types.unread.map(({ file, line, reason }) => `${file}:${line} ${reason}`)).toEqual([
      'src/lib/factories.ts:35 its key is an argument, and no call that gives it was found',
      'src/state/broken.ts:4 its type did not resolve',
      'src/state/broken.ts:5 a part of its type did not resolve: order.labs[]',
      'src/state/computed.ts:7 its key is not a constant',
      'src/state/computed.ts:9 its type is never[], so give it a type argument',
      'src/state/computed.ts:10 its type is only null, so give it a type argument',
      'src/state/computed.ts:11 its type is any, unknown or {}, so give it a type argument',
      'src/state/endless.ts:14 its key is not a constant',
    ]);
  });

  it('gives one note on a file with errors, and reads the rest of that file', () => {
    expect(note).toMatch(/^The project has errors.* src\/state\/broken.ts:1: Cannot find module/);
    expect(printNodeType('wrong')).toBe('number');
  });

  it('gives the same file as the other versions', () => {
    expect(types).toEqual(Object.values(results)[0]);
  });
});
