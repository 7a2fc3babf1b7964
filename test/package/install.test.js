import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { createProject } from './support/project.js';
import { createGitDependency, createTarballDependencies } from './support/sources.js';
import { getPinnedVersions } from './support/versions.js';

const allowGit = { '.npmrc': 'allow-git=root\n' };

describe.each([
  ['the tarball', 'recoil-stage', createTarballDependencies, {}],
  ['the tarball', 'recoil', createTarballDependencies, {}],
  ['a git URL', 'recoil-stage', createGitDependency, allowGit],
])('installed from %s as %s', (_source, name, createDependency, files) => {
  let app;
  const readPackageFile = (path) =>
    readFileSync(join(app.directory, 'node_modules', name, path), 'utf8');

  beforeAll(async () => {
    app = await createProject({
      templates: ['test/package/minimal'],
      installer: 'npm 12',
      files,
      dependencies: { ...getPinnedVersions('react'), ...(await createDependency(name)) },
    });
  });

  it('adds no other package', () => {
    const installed = readdirSync(join(app.directory, 'node_modules'));
    expect(installed.filter((entry) => !entry.startsWith('.'))).toEqual(['react', name]);
  });

  it.each(['import', 'require'])('derives a value from a fixture, through %s', async (how) => {
    expect(await app.run(`node total.js ${name} ${how}`)).toBe('30\n');
  });

  it('carries its manual, and source maps that hold the source', () => {
    expect(readPackageFile('docs/guides/moving-from-recoil.md')).toContain('# Moving from Recoil');
    const { sourcesContent } = JSON.parse(readPackageFile('dist/chunks/core.js.map'));
    expect(sourcesContent.join()).toContain('export type AtomOptions<T>');
    // Vite warns about each map that lacks the content of a source.
    const stageMap = JSON.parse(readPackageFile('dist/chunks/stage.js.map'));
    expect(stageMap.sourcesContent).not.toContain(null);
  });

  it('unpacks to less than 8 MB', () => {
    const entries = readdirSync(join(app.directory, 'node_modules', name), {
      recursive: true,
      withFileTypes: true,
    });
    const sizes = entries
      .filter((entry) => entry.isFile())
      .map((file) => statSync(join(file.parentPath, file.name)).size);
    expect(sizes.reduce((total, size) => total + size)).toBeLessThan(8e6);
  });

  it('carries its types, its licence and those of the libraries it bundles', () => {
    expect(readPackageFile('dist/index.d.cts')).toContain('RecoilRoot');
    expect(readPackageFile('LICENSE')).toContain('MIT License');
    expect(readPackageFile('dist/notices/panel.txt')).toMatch(
      /@codemirror\/view[^]*Permission is hereby/,
    );
    expect(readPackageFile('dist/notices/library.txt')).toMatch(/fflate[^]*Permission is hereby/);
  });
});

it('names the fix if it was installed from git without its build', async () => {
  const app = await createProject({
    templates: ['test/package/minimal'],
    installer: 'npm 12 without scripts',
    files: allowGit,
    dependencies: { ...getPinnedVersions('react'), ...(await createGitDependency('recoil-stage')) },
  });
  const commands = [
    'node total.js recoil-stage import',
    'node total.js recoil-stage require',
    `node --eval "import('recoil-stage/vite')"`,
    `node --eval "import('recoil-stage/preset')"`,
    'recoil-stage init',
  ];
  for (const command of commands) {
    await expect(app.run(command)).rejects.toThrow('reinstall-from-the-tarball');
  }
});
