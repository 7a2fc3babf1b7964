import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { extractTypes } from '../../src/node/type-extraction';
import { resolveSchema } from '../../src/schema';
import { printSchema } from './print-schema';
import { compilers, createMinimalFiles, createProject } from './projects';

const FILES = {
  ...createMinimalFiles(
    `import type { Dayjs } from 'dayjs';
    import type { DateTime } from 'luxon';
    import type { Moment } from 'moment';
    import type { Decimal } from 'decimal.js';
    import type BigNumber from 'bignumber.js';
    import type { List, Map as ImmutableMap, RecordOf } from 'immutable';
    import type { Animal, Api, Parcel } from './model';
    type Names = List<string>;
    atom<Animal[]>({ key: 'animals' });
    atom<Api>({ key: 'api' });
    atom<Parcel>({ key: 'parcel' });
    atom<[Dayjs, DateTime, Moment, Decimal, BigNumber, Names, ImmutableMap<string, number>, RecordOf<{ a: 1 }>]>({ key: 'values' });`,
    { jsx: 'react-jsx', moduleResolution: 'node16', module: 'node16', skipLibCheck: true },
  ),
  'package.json': { name: 'sample-app' },
  'src/model.ts': `export abstract class Animal { name = '' }
    export abstract class Bird extends Animal {}
    export class Dog extends Animal { constructor(private age: number, tag?: string) { super(); } }
    /** @pattern ^[A-Z]{3}$ */
    type Code = string;
    export interface Parcel {
      /**
       * The weight.
       * @minimum 1000
       * @exclusiveMaximum 10.5e3
       */
      weight: number;
      /** @format uuid */
      owner: String;
      code: Code;
      route: [string, ...number[], boolean];
    }
    export type { Api } from './api';`,
  'src/api.ts': 'export class Api { baseUrl = ""; async list() { return 1; } }',
  'src/unimported/owl.ts': `import { Bird } from '../model';
    export default class Owl extends Bird { hoots = true }`,
  'src/Cards.tsx': `import { Component, forwardRef, memo } from 'react';
    import type { ButtonHTMLAttributes, ComponentType, FC, ReactNode } from 'react';
    import { selectorFamily, type RecoilState } from 'recoil';
    type Props = { title: string; count?: number };
    export function Plain({ title }: Props) { return <p>{title}</p>; }
    export const Typed: FC<Props> = ({ title }) => <p>{title}</p>;
    export const Memoized = memo(Plain);
    export const Forwarded = memo(forwardRef<HTMLElement, Props>((props, ref) => <b ref={ref} />));
    export function Generic<Item extends { id: number }>(props: { items: Item[] }) { return null; }
    export class Classic extends Component<{ title: string; size: number }> {
      static defaultProps = { size: 1 };
      render() { return null; }
    }
    const Button = (props: ButtonHTMLAttributes<HTMLElement> & { icon: ComponentType; children: ReactNode }) => null;
    export const Either = (props: { kind: 'a'; a: 1 } | { kind: 'b' }) => null;
    export const Bare = () => null;
    export const Pager = (props: { page: RecoilState<number> }) => null;
    export const Family = selectorFamily({ key: 'family', get: (id: string) => () => id });
    export class NotComponent extends Error {}
    export { Button as Renamed };
    export default memo((props: { anonymous: true }) => null);`,
  'src/Cards.test.tsx': `// generateProps
    export function run() { const Inner = (props: { inner: 1 }) => null; }`,
};

describe.each(Object.keys(compilers))('TypeScript %s', (compiler) => {
  let project, types, imports;
  const getSchema = (key) =>
    resolveSchema(types.nodes.find((node) => node.key === key).shape, types.shapes);
  const findComponent = (name) => types.components.find((each) => each.name === name);

  beforeAll(async () => {
    project = createProject(compiler as never, FILES);
    for (const name of [
      'dayjs',
      '@types/luxon',
      'moment',
      'decimal.js',
      'bignumber.js',
      'immutable',
    ]) {
      project.link(name, `node_modules/${name}`);
    }
    ({ types, imports } = await extractTypes({ root: project.directory }));
  }, 120_000);
  afterAll(() => project.remove());

  it('reads the props of every kind of component', () => {
    const props = types.components.map(({ name, props }) => [
      name,
      printSchema(props, types.shapes),
    ]);
    expect(Object.fromEntries(props)).toEqual({
      Plain: '{ title: string, count?: number }',
      Typed: '{ title: string, count?: number }',
      Memoized: '{ title: string, count?: number }',
      Forwarded: '{ title: string, count?: number }',
      Generic: '{ items: array<{ id: number }> }',
      Classic: '{ title: string, size?: number }',
      Button: '{ children: element, icon: () => element }',
      Either: '{ kind: "a", a: 1 } | { kind: "b" }',
      Bare: '{  }',
      Pager: '{ page: RecoilState }',
      default: '{ anonymous: true }',
      Inner: '{ inner: 1 }',
    });
    expect(findComponent('Button').props.fields[1].shape.isComponent).toBe(true);
    const page = resolveSchema(findComponent('Pager').props.fields[0].shape, types.shapes);
    expect(page.typeArguments).toEqual([{ kind: 'number' }]);
  });

  it('identifies top-level components by declaration, without their path', () => {
    expect(findComponent('Button')).toMatchObject({
      declaration: expect.stringMatching(/^_[\da-f]{10}#Button$/),
      exportedAs: ['Renamed'],
      file: 'src/Cards.tsx',
    });
    expect(findComponent('Inner').declaration).toBeUndefined();
  });

  it('lists the concrete subclasses of an abstract class, also from unimported files', () => {
    const animal = resolveSchema(getSchema('animals').item, types.shapes);
    expect(animal.isAbstract).toBe(true);
    expect(animal.subclasses).toMatchObject([
      { name: 'Dog', constructorParameters: [{ name: 'age', shape: { kind: 'number' } }] },
      { name: 'Owl', declaration: expect.stringMatching(/#Owl$/) },
    ]);
  });

  it('reads value classes of libraries as opaque instances', () => {
    const describeValue = ({ shape: { library, name, typeArguments = [] } }) =>
      [library, name, ...typeArguments.map((each) => printSchema(each, types.shapes))].join(' ');
    expect(getSchema('values').items.map(describeValue)).toEqual([
      'dayjs Dayjs',
      'luxon DateTime',
      'moment Moment',
      'decimal.js Decimal',
      'bignumber.js BigNumber',
      'immutable List string',
      'immutable Map string number',
      'immutable Record { a: 1 }',
    ]);
  });

  it('imports data classes and libraries, but no API client', () => {
    const specifiers = imports.map(({ specifier }) => specifier.replace(project.directory, ''));
    expect(specifiers).toEqual(
      expect.arrayContaining(['/src/model.ts', '/src/unimported/owl.ts', 'dayjs']),
    );
    expect(specifiers).not.toContain('/src/api.ts');
  });

  it('reads JSDoc constraints, boxed primitives and items after a rest element', () => {
    expect(getSchema('parcel').fields).toMatchObject([
      { comment: 'The weight.', constraints: { minimum: 1000, exclusiveMaximum: 10_500 } },
      { constraints: { format: 'uuid' }, shape: { kind: 'string' } },
      { shape: { name: 'Code', constraints: { pattern: '^[A-Z]{3}$' } } },
      { shape: { rest: { kind: 'number' }, trailingItems: [{ shape: { kind: 'boolean' } }] } },
    ]);
  });
});
