import { expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

const resolvePath = (path) => fileURLToPath(new URL(path, import.meta.url));

const modulesOf = { 19: '../../node_modules', 18: '../react18/node_modules' };

async function bundlePage(react) {
  const { outputFiles } = await build({
    entryPoints: [resolvePath('transitions/page.tsx')],
    alias: {
      'recoil-stage': resolvePath('../../src/index.ts'),
      react: resolvePath(`${modulesOf[react]}/react`),
      'react-dom': resolvePath(`${modulesOf[react]}/react-dom`),
    },
    define: { 'process.env.NODE_ENV': '"production"' },
    jsx: 'automatic',
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

const click = (page, name) => page.getByRole('button', { name }).click();
const getScreens = (page) => page.evaluate(() => window.screens);
const expectScreen = (page, items) =>
  expect.poll(async () => (await getScreens(page)).at(-1)).toEqual(items);

const expectCount = (page, count) => expectScreen(page, Array(12).fill(String(count)));
const findTornScreens = async (page) =>
  (await getScreens(page)).filter((items) => new Set(items).size > 1);

for (const react of [19, 18]) {
  test.describe(`transitions on React ${react}`, () => {
    let script;
    test.beforeAll(async () => void (script = await bundlePage(react)));

    async function openScene(page, scene, hook) {
      await page.setContent(`<body data-scene="${scene}" data-hook="${hook}"></body>`);
      await page.addScriptTag({ content: script });
      await expect(page).toHaveTitle(new RegExp(`^React ${react}\\.`));
    }

    test('a plain variable tears when it is written in the middle of a transition', async ({
      page,
    }) => {
      await openScene(page, 'Tearing', 'variable');
      await click(page, 'Render');
      await expectCount(page, 1);
      expect(await findTornScreens(page)).not.toEqual([]);
    });

    for (const hook of ['standard', 'transition']) {
      test(`${hook} hooks do not tear when written while they mount, render or update`, async ({
        page,
      }) => {
        await openScene(page, 'Tearing', hook);
        await click(page, 'Render');
        await expectCount(page, 1);
        await click(page, 'Render');
        await expectCount(page, 2);
        await click(page, 'Increment');
        await expectCount(page, 4);
        expect(await findTornScreens(page)).toEqual([]);
      });
    }

    for (const hook of ['value', 'state', 'loadable']) {
      test(`the transition ${hook} hook keeps old content until the new is ready`, async ({
        page,
      }) => {
        await openScene(page, 'Paging', hook);
        await click(page, 'Next');
        await expectScreen(page, ['page 1', 'content 1', 'pending']);
        await page.getByLabel('Notes').pressSequentially('still usable');
        await expect(page.getByLabel('Notes')).toHaveValue('still usable');
        await click(page, 'Next');
        await click(page, 'Respond');
        await click(page, 'Respond');
        await expectScreen(page, ['page 3', 'content 3']);
        expect(await getScreens(page)).toEqual([
          ['page 1', 'content 1'],
          ['page 1', 'content 1', 'pending'],
          ['page 3', 'content 3'],
        ]);
      });
    }

    test('a standard hook shows the fallback inside a transition', async ({ page }) => {
      await openScene(page, 'Paging', 'standard');
      await click(page, 'Next');
      await expect(page.getByText('fallback')).toBeVisible();
      await expect(page.getByText('content 1')).toBeHidden();
      await click(page, 'Respond');
      await expectScreen(page, ['page 2', 'content 2']);
    });
  });
}
