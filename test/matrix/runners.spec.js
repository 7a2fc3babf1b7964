// Test runners, in projects that keep the original Recoil for their own app.
import { expect, test } from '@playwright/test';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../../scripts/chromium.js';
import { createProject } from '../package/support/project.js';
import { createTarballDependencies } from '../package/support/sources.js';
import { getPinnedVersions, testingLibrary } from '../package/support/versions.js';
import { besideRecoil, current, original } from './cases.js';
import { startServer } from './serve.js';
import { createStorybookProject, replaceText } from './storybook-project.js';

test.describe('Runners beside the original Recoil', () => {
  let project;
  const resolvePath = (path) => join(project.directory, path);

  test.beforeAll(async () => {
    project = await createProject({
      templates: ['test/matrix/storybook', 'test/matrix/runners'],
      dependencies: {
        ...createTarballDependencies('recoil-stage'),
        ...original,
        ...testingLibrary,
        ...getPinnedVersions('vite', 'vitest', 'jsdom'),
        jest: '30.5.2',
        'jest-environment-jsdom': '30.5.2',
        'ts-jest': '29.4.16',
        typescript: '5.9.3',
      },
    });
    mkdirSync(resolvePath('node_modules/imports-recoil'));
    writeFileSync(resolvePath('node_modules/imports-recoil/package.json'), '{ "type": "module" }');
    writeFileSync(
      resolvePath('node_modules/imports-recoil/index.js'),
      "export { atom as importedAtom } from 'recoil';",
    );
  });

  for (const pool of ['forks', 'threads', 'vmThreads']) {
    test(`Vitest with the plugin, in ${pool}`, async () => {
      expect(await project.run(`vitest run --pool ${pool}`)).toMatch(/Tests +4 passed/);
    });
  }

  test('Vitest with the plugin and inline projects', async () => {
    expect(await project.run('vitest run --config projects.config.js')).toMatch(/Tests +8 passed/);
  });

  test('Jest with the command', async () => {
    const command = 'recoil-stage types --out recoil.types.json';
    expect(await project.run(command)).toContain('Wrote recoil.types.json.');
    expect(await project.run('jest')).toMatch(/Tests: +2 passed/);
    await project.run(`${command} --check`);

    replaceText(resolvePath('src/model.ts'), 'id: number', 'id: string');
    expect(await project.run(`${command} --check || echo "exit $?"`)).toContain('exit 1');
  });

  test("the app's own build is the same as without the plugin", async () => {
    const readAssets = (directory) =>
      readdirSync(resolvePath(`${directory}/assets`)).map((name) =>
        readFileSync(resolvePath(`${directory}/assets/${name}`), 'utf8'),
      );
    writeFileSync(resolvePath('plain.config.js'), 'export default {};');
    await project.run('vite build --outDir with');
    await project.run('vite build --outDir without --config plain.config.js');
    expect(readAssets('with').join()).toContain('RecoilRoot');
    expect(readAssets('with')).toEqual(readAssets('without'));
  });

  test("the app's own dev server stays on Recoil", async ({ page }) => {
    const server = await startServer(
      (port) => `vite --host 127.0.0.1 --port ${port}`,
      project.directory,
    );
    try {
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(server.url);
      await expect(page.getByRole('heading')).toHaveText('nobody');
      expect(requests.filter((url) => url.includes('recoil-stage'))).toEqual([]);
      const recoil = await fetch(requests.find((url) => url.includes('/deps/recoil.js')));
      expect(await recoil.text()).toContain('node_modules/recoil/es/');
    } finally {
      await server.stop();
    }
  });
});

test("Storybook's Vitest addon beside the original Recoil", async () => {
  const project = await createStorybookProject({
    ...besideRecoil,
    addons: ['@storybook/addon-vitest'],
    dependencies: {
      ...current,
      ...original,
      ...getPinnedVersions(
        '@storybook/addon-vitest',
        '@vitest/browser-playwright',
        'playwright',
        'vitest',
      ),
    },
  });
  cpSync(join(import.meta.dirname, 'vitest-addon'), project.directory, { recursive: true });
  const output = await project.run(`CHROME_PATH="${findChromium()}" vitest run`);
  expect(output).toMatch(/Tests +8 passed/);
});
