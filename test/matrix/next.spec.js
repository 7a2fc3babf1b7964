import { expect, test } from '@playwright/test';
import { createProject } from '../package/support/project.js';
import { createTarballDependencies } from '../package/support/sources.js';
import { react19 } from '../package/support/versions.js';
import { startServer } from './serve.js';

test.describe('Next.js App Router, as recoil', () => {
  let server;

  test.beforeAll(async () => {
    const project = await createProject({
      templates: ['test/matrix/next'],
      dependencies: { ...createTarballDependencies('recoil'), ...react19, next: '16.5.3' },
    });
    await project.run('next build');
    server = await startServer(
      (port) => `next start --hostname 127.0.0.1 --port ${port}`,
      project.directory,
    );
  });
  test.afterAll(() => server?.stop());

  test('hydrates what the server rendered', async ({ page }) => {
    // React reports a mismatch as an uncaught error.
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${server.url}?user=Ada`);
    await expect(page.getByRole('heading')).toHaveText('Hello, Ada');
    await expect(page.getByRole('heading')).toHaveAttribute('data-hydrated', 'true');

    await page.getByRole('button', { name: 'Count: 0' }).click();
    await expect(page.getByRole('button', { name: 'Count: 1' })).toBeVisible();
    await page.getByLabel('User').fill('Grace');
    await expect(page.getByRole('heading')).toHaveText('Hello, Grace');
    expect(errors).toEqual([]);
  });

  test('shares no state between requests, at once or in turn', async ({ request }) => {
    async function requestPage(user) {
      const html = await (await request.get(server.url, { params: { user } })).text();
      return { greeting: /<h1.*?>(.*?)</.exec(html)[1], token: /data-token="(.+?)"/.exec(html)[1] };
    }
    const visits = [
      ...(await Promise.all([requestPage('Ada'), requestPage('Grace')])),
      await requestPage(''),
    ];
    expect(visits.map(({ greeting }) => greeting)).toEqual([
      'Hello, Ada',
      'Hello, Grace',
      'Hello, guest',
    ]);
    expect(new Set(visits.map(({ token }) => token)).size).toBe(3);
  });
});
