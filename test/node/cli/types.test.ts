import fs, { existsSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createMinimalFiles, openProject } from '../projects';
import { runCli } from './support';

const COUNT = "export const count = atom({ key: 'count', default: 0 });";

it('writes the file, counts the nodes and lists those that it could not read', async () => {
  const weak = "export const list = atom({ key: 'list', default: [] });";
  const project = openProject('7.1', createMinimalFiles(`${COUNT}\n${weak}`));
  expect(await runCli(project, 'types --out gen/types.json')).toEqual({
    code: 0,
    out: [
      'Read the types of 1 node.',
      'Could not read 1 node:',
      '  src/state.ts:3 list: its type is never[], so give it a type argument',
      'Wrote gen/types.json.',
    ].join('\n'),
    errors: '',
  });
  const { nodes } = JSON.parse(readFileSync(project.resolvePath('gen/types.json'), 'utf8'));
  expect(nodes[0]).toMatchObject({ key: 'count', shape: { kind: 'number' } });
});

it('checks the file by its content, and writes nothing then', async () => {
  const project = openProject('7.1', createMinimalFiles(COUNT));
  const runCheck = () => runCli(project, 'types --out types.json --check');
  expect(await runCheck()).toMatchObject({
    code: 1,
    errors: expect.stringContaining('is missing'),
  });
  expect(existsSync(project.resolvePath('types.json'))).toBe(false);

  await runCli(project, 'types --out types.json');
  const formatted = JSON.stringify(JSON.parse(project.read('types.json')), null, '\t');
  project.write('types.json', `\uFEFF${formatted.replaceAll('\n', '\r\n')}`);
  expect((await runCheck()).code).toBe(0);

  project.write('src/state.ts', project.read('src/state.ts').replace('0', "''"));
  expect(await runCheck()).toMatchObject({
    code: 1,
    errors: expect.stringContaining('out of date'),
  });
});

it('keeps the earlier file if the disk is full', async () => {
  const project = openProject('7.1', createMinimalFiles(COUNT));
  project.write('gen/types.json', '{ "recoilStageTypes": 1 }');
  const spy = vi.spyOn(fs.promises, 'writeFile').mockImplementation((file) => {
    fs.writeFileSync(file, '');
    return Promise.reject(new Error('ENOSPC'));
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  expect(await runCli(project, 'types --out gen/types.json')).toMatchObject({
    code: 2,
    errors: '[recoil-stage] gen/types.json could not be written: ENOSPC',
  });
  expect(project.list('gen')).toEqual(['types.json']);
  expect(project.read('gen/types.json')).toBe('{ "recoilStageTypes": 1 }');
});

it('reads the config that it is given', async () => {
  const { 'tsconfig.json': config, ...rest } = createMinimalFiles(COUNT);
  const project = openProject('7.1', { ...rest, 'tsconfig.web.json': config });
  expect((await runCli(project, 'types --project tsconfig.web.json')).out).toBe(
    'Read the types of 1 node.',
  );
});

it('never overwrites another kind of file', async () => {
  const project = openProject('7.1', createMinimalFiles(COUNT));
  const before = project.read('package.json');
  expect(await runCli(project, 'types --out package.json')).toMatchObject({
    code: 2,
    errors: '[recoil-stage] package.json is not a types file, and was left as it is.',
  });
  expect(project.read('package.json')).toBe(before);
});

it.each(['types --help', 'types -h'])('explains itself on %s', async (line) => {
  const { code, out } = await runCli(openProject(null), line);
  expect(code).toBe(0);
  expect(out).toMatch(/^Usage: recoil-stage types[^]*--check[^]*Exit codes/);
});

it.each([
  ['types out.json', '"out.json" belongs to no option.'],
  ['types --check', '--check needs --out, the file to check.'],
  ['types --watch', "Unknown option '--watch'."],
  ['types --out=', '--out needs the name of a file.'],
])('rejects "%s" with code 2', async (line, message) => {
  expect(await runCli(openProject(null), line)).toEqual({
    code: 2,
    out: '',
    errors: `[recoil-stage] ${message} See "recoil-stage types --help".`,
  });
});

describe('ends with code 3 and one note', () => {
  const withVersion = (version) => ({
    ...createMinimalFiles(COUNT),
    'node_modules/typescript/package.json': { name: 'typescript', version },
  });

  it.each([
    [
      'in a JavaScript project',
      '7.1',
      { 'src/state.js': COUNT },
      'treated as a JavaScript project',
    ],
    ['without a compiler', null, createMinimalFiles(COUNT), 'npm install --save-dev typescript'],
    ['with TypeScript 4', null, withVersion('4.9.5'), '4.9.5 is installed, and reading'],
    ['with TypeScript 7.0', null, withVersion('7.0.2'), 'needs 5, 6, or 7.1 and later'],
    ['without nodes', '7.1', createMinimalFiles(''), 'No atom or selector was found'],
  ])('%s', async (_, compiler, files, message) => {
    const project = openProject(compiler, files);
    const { code, errors } = await runCli(project, 'types --out types.json');
    expect([code, errors.split('\n')]).toEqual([3, [expect.stringContaining(message)]]);
    expect(existsSync(project.resolvePath('types.json'))).toBe(false);
  });
});
