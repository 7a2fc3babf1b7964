import { expect, test } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createProject, runCommand } from '../package/support/project.js';
import { createGitDependency, createTarballDependencies } from '../package/support/sources.js';
import { getPinnedVersions, react18, react19 } from '../package/support/versions.js';
import { serveDirectory } from './serve.js';

let server;
test.afterEach(() => server?.stop());

async function countToOne(page) {
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Count: 0' }).click();
  await expect(page.getByRole('button', { name: 'Count: 1' })).toBeVisible();
  expect(await page.pageErrors()).toEqual([]);
}

test('Create React App 5, with a CommonJS add-on', async ({ page }) => {
  const project = await createProject({
    templates: ['test/matrix/cra'],
    manifest: { type: undefined, browserslist: ['>0.2%', 'not dead', 'not op_mini all'] },
    dependencies: {
      ...createTarballDependencies('recoil'),
      ...react18,
      'react-scripts': '5.0.1',
      'recoil-nexus': '0.5.1',
      typescript: '4.9.5',
    },
  });
  await project.run('react-scripts build');
  server = await serveDirectory('build', project.directory);
  await countToOne(page);
});

test('a module script, with no bundler and no process', async ({ page }) => {
  const project = await createProject({
    templates: ['test/matrix/module-script'],
    dependencies: {
      ...createTarballDependencies('recoil'),
      ...react19,
      ...getPinnedVersions('esbuild'),
    },
  });
  // React itself comes as CommonJS only, so it is turned into a module, as a CDN would.
  const names = Object.keys(await import('react')).filter((name) => /^[a-z]\w+$/i.test(name));
  writeFileSync(
    join(project.directory, 'react-entry.js'),
    `export { ${names} } from 'react'; export { createRoot } from 'react-dom/client';`,
  );
  await project.run('esbuild react-entry.js --bundle --format=esm --outfile=react.js');
  server = await serveDirectory('.', project.directory);
  await countToOne(page);
});

test("Yarn 4 with Plug'n'Play", async () => {
  const project = await createProject({
    templates: ['test/package/minimal'],
    installer: 'yarn',
    dependencies: { ...createTarballDependencies('recoil'), ...getPinnedVersions('react') },
  });
  for (const how of ['import', 'require']) {
    const flags = '--no-warnings --require ./.pnp.cjs --loader ./.pnp.loader.mjs';
    expect(await project.run(`node ${flags} total.js recoil ${how}`)).toBe('30\n');
  }
});

test('pnpm 12, from a git URL', async () => {
  const dependency = await createGitDependency('recoil-stage');
  const project = await createProject({
    templates: ['test/package/minimal'],
    installer: 'pnpm',
    files: {
      'pnpm-workspace.yaml': `allowBuilds: { "recoil-stage@${dependency['recoil-stage']}": true }\n`,
    },
    dependencies: { ...dependency, ...getPinnedVersions('react') },
  });
  expect(await project.run('node total.js recoil-stage import')).toBe('30\n');
});

test('Yarn 4, from a git URL', async () => {
  // Yarn rejects `git+file:`, so the repository is served over HTTP.
  const dependency = await createGitDependency('recoil-stage');
  const directory = fileURLToPath(dependency['recoil-stage'].replace('git+', ''));
  await runCommand(
    'git clone --bare . served/package.git && git -C served/package.git update-server-info',
    directory,
  );
  server = await serveDirectory('served', directory);
  const url = `${server.url}package.git`;
  const project = await createProject({
    templates: ['test/package/minimal'],
    installer: 'yarn',
    files: {
      '.yarnrc.yml': `approvedGitRepositories: ["${url}"]\nnodeLinker: node-modules\n`,
    },
    dependencies: { 'recoil-stage': url, ...getPinnedVersions('react') },
  });
  expect(await project.run('node total.js recoil-stage import')).toBe('30\n');
});

test("React Native: Jest's preset, and Metro without exports", async () => {
  const project = await createProject({
    templates: ['test/matrix/native'],
    // React Native's own packages disagree about their peers.
    installer: 'npm by force',
    manifest: { type: undefined, jest: { preset: 'react-native' } },
    dependencies: {
      ...createTarballDependencies('recoil'),
      '@babel/runtime': '7.26.10',
      jest: '29.7.0',
      react: '18.3.1',
      'react-native': '0.76.9',
      'react-test-renderer': '18.3.1',
    },
  });
  expect(await project.run('jest')).toMatch(/Tests: +1 passed/);
  await project.run('metro build total.js --out bundle.js --platform ios --max-workers 1');
  expect(await project.run('node bundle.js')).toBe('30\n');
});
