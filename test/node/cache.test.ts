import { rmSync } from 'node:fs';
import { beforeEach, expect, it, vi } from 'vitest';
import { extractUncached } from '../../src/node/type-extraction/extract-uncached';
import { extractTypes } from '../../src/node/type-extraction/extract';
import { printSchema } from './print-schema';
import { createMinimalFiles, openProject } from './projects';

vi.mock('../../src/node/type-extraction/extract-uncached', { spy: true });

const ATOM = "import { atom } from 'recoil';\natom({ key: 'added', default: true });";
let project;

async function extractNodes() {
  vi.mocked(extractUncached).mockClear();
  const { types } = await extractTypes({ root: project.directory });
  return {
    compiled: vi.mocked(extractUncached).mock.calls.length > 0,
    nodes: types.nodes.map(({ key, shape }) => `${key}: ${printSchema(shape, types.shapes)}`),
  };
}

beforeEach(async () => {
  project = openProject('7.1', {
    ...createMinimalFiles("import type { Id } from './model';\natom<Id>({ key: 'id' });"),
    'src/model.ts': 'export type Id = number;',
    'src/View.ts': 'export const title = 1;',
  });
  await extractNodes();
});

it('needs no compiler while nothing changes, or only a component does', async () => {
  expect(await extractNodes()).toEqual({ compiled: false, nodes: ['id: number'] });
  project.write('src/View.ts', 'export const title = 22;');
  expect((await extractNodes()).compiled).toBe(false);
});

it('follows a file that holds only types', async () => {
  project.write('src/model.ts', 'export type Id = string;');
  expect((await extractNodes()).nodes).toEqual(['id: string']);
});

it.each(['src/View.ts', 'src/new/directory/state.ts'])('finds a new node in %s', async (file) => {
  project.write(file, ATOM);
  expect((await extractNodes()).nodes).toContain('added: boolean');
});

it('forgets a file that is removed, or that the config no longer includes', async () => {
  project.write('src/a.ts', ATOM);
  await extractNodes();
  rmSync(project.resolvePath('src/a.ts'));
  expect((await extractNodes()).nodes).toEqual(['id: number']);
  project.write('tsconfig.json', { files: ['src/View.ts'] });
  expect((await extractNodes()).nodes).toEqual([]);
});

it.each(['inputs', 'result'])('reads again if the cache file has no %s', async (key) => {
  const directory = 'node_modules/.cache/recoil-stage';
  const file = `${directory}/${project.list(directory)[0]}`;
  project.write(file, { ...JSON.parse(project.read(file)), [key]: undefined });
  expect(await extractNodes()).toEqual({ compiled: true, nodes: ['id: number'] });
});

it('reads again if the cache is damaged', async () => {
  const directory = 'node_modules/.cache/recoil-stage';
  for (const name of project.list(directory)) project.write(`${directory}/${name}`, '{"reader');
  expect(await extractNodes()).toEqual({ compiled: true, nodes: ['id: number'] });
});
