import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/run.js';

/** The options of a new Vite app. Without `skipLibCheck`, `tsc` would take several times as long. */
const compilerOptions = {
  target: 'ES2022',
  lib: ['ES2022', 'DOM'],
  module: 'ESNext',
  moduleResolution: 'bundler',
  strict: true,
  skipLibCheck: true,
  types: [],
};

const COMMON = `
import { atom } from 'recoil';
export type Id = string & { readonly brand: 'Id' };
export interface Person { id: Id; name: string; email: string; manager?: Person }
export interface Page<Item> { items: Item[]; next: string | null }
export const stored = <T>(name: string, start: T) => atom<T>({ key: 'stored/' + name, default: start });
`;

const NODES = [
  (n) => `export const item${n} = atom<Item${n} | null>({ key: 'item${n}', default: null });`,
  (n) => `export const page${n} = selectorFamily({
    key: 'page${n}',
    get: (page: number) => async (): Promise<Page<Item${n}>> => (await fetch('/' + page)).json(),
  });`,
  (n) => `export const byId${n} = stored('byId${n}', new Map<Id, Item${n}>());`,
  (n) =>
    `export const draft${n} = atomFamily<Partial<Item${n}>, Id>({ key: 'draft${n}', default: {} });`,
  (n) => `export const summary${n} = selector({
    key: 'summary${n}',
    get: ({ get }) => ({ count: get(byId${n}).size, first: [...get(byId${n}).values()][0] }),
  });`,
];

/** Every file has types of its own, which refer to those of another. Two files hold five nodes. */
function createSource(n) {
  const parent = Math.floor(n / 2);
  return `
import { atom, atomFamily, selector, selectorFamily } from 'recoil';
import { stored, type Id, type Page, type Person } from '../common';
${n > 0 ? `import type { Item${parent} } from '../${Math.floor(parent / 20)}/state${parent}';` : ''}
export type Event${n} = { kind: 'made'; by: Person } | { kind: 'moved'; to: [number, number] };
export interface Item${n} {
  id: Id;
  /** @example "Spring catalogue" */
  title: string;
  status: 'draft' | 'sent' | 'paid';
  due: Date;
  tags: Set<string>;
  prices: Record<string, number>;
  events: Event${n}[];
  parent?: Item${parent};
}
${(n % 2 ? NODES.slice(2) : NODES.slice(0, 2)).map((node) => node(n)).join('\n')}
`;
}

/** Writes a project in which every file defines nodes, so that the reader can skip none. */
export function createProject(files, compiler) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'recoil-stage-')));
  const resolvePath = (path) => {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    return join(directory, path);
  };
  writeFileSync(resolvePath('package.json'), '{ "type": "module" }');
  writeFileSync(
    resolvePath('tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['src'] }),
  );
  writeFileSync(resolvePath('src/common.ts'), COMMON);
  for (let n = 0; n < files; n++) {
    writeFileSync(resolvePath(`src/${Math.floor(n / 20)}/state${n}.ts`), createSource(n));
  }
  symlinkSync(root, resolvePath('node_modules/recoil'), 'junction');
  symlinkSync(join(root, compiler), resolvePath('node_modules/typescript'), 'junction');
  return directory;
}
