import { expect, test } from '@playwright/test';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { openDrawer, recoilStage, saveRecording, startApp } from '../support/app-server';
import { startDevStorybook } from '../support/dev-server';

const printStories = (directory: string) => `
import { parseFixture } from 'recoil-stage/fixtures';
import { Customers } from '${directory}/app/customers/Customers';
import { Dashboard } from '${directory}/app/Dashboard';
import recording from '${directory}/recordings/busy-day.fixture.json';
import { Picked } from '${directory}/app/customers/Customers.picked.stories';

export default { title: 'Recorded' };
export const Page = { render: () => <Dashboard />, parameters: { recoil: { fixtures: [parseFixture(recording)] } } };
export const Requests = { render: () => <Customers />, parameters: Page.parameters };
export const PickedList = { ...Picked, render: () => <Customers /> };
`;

const printVitestFile = (dashboardText: string) => `
import { parseFixture } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expect, test, vi } from 'vitest';
import { Dashboard } from './app/Dashboard';
import recording from './recordings/busy-day.fixture.json';

test('shows the recorded screen', async () => {
  const { container } = renderWithFixtures(<Dashboard />, [parseFixture(recording)]);
  await vi.waitFor(() => expect(container.textContent).toBe(${JSON.stringify(dashboardText)}));
});
`;

const TSCONFIG = { extends: resolve('tsconfig.json'), include: ['app/**/*.picked.stories.tsx'] };

async function runTool(directory: string, name: string, ...args: string[]): Promise<void> {
  await promisify(execFile)(resolve('node_modules/.bin', name), args, { cwd: directory }).catch(
    ({ stdout, stderr }) => {
      throw new Error(`${name} failed:\n${stdout}${stderr}`);
    },
  );
}

test('a recording and a picked story show the same screen without the API', async ({ page }) => {
  test.slow();
  const app = await startApp({ plugins: [recoilStage({ devtools: true })] });
  const { directory } = app;
  try {
    const dashboard = page.locator('.dashboard');
    const customers = page.getByRole('region', { name: 'Customers' });

    const customersText =
      await test.step('pick a component whose state holds class instances', async () => {
        await page.goto(`${app.url}customers`);
        await customers.getByRole('button').nth(1).click();
        const panel = await openDrawer(page);
        for (const [target, name] of [
          [customers.getByRole('heading'), 'Customers'],
          [customers.locator('.name').first(), 'CustomerRow'],
        ] as const) {
          await panel.getByRole('button', { name: 'Pick component' }).click();
          await target.click();
          await expect(panel).toContainText(`app/customers/${name}.picked.stories.tsx`);
        }
        await expect(customers.getByRole('button').nth(1)).toHaveAttribute('aria-pressed', 'true');
        return (await customers.textContent())!;
      });

    const dashboardText = await test.step('use the app, and record it', async () => {
      await page.goto(app.url);
      await dashboard
        .getByRole('button', { name: /Mark.*paid/ })
        .first()
        .click();
      await page.evaluate(() => fetch('/api/customers'));
      await page.waitForLoadState('networkidle');
      const panel = await openDrawer(page);
      await saveRecording(page, 'Busy day');
      await expect(panel).toContainText('recordings/busy-day.fixture.json');
      return (await dashboard.textContent())!;
    });
    await app.stopApi();
    await page.goto('about:blank');

    await test.step('in Storybook', async () => {
      const storybook = await startDevStorybook({
        'recorded.stories.tsx': printStories(directory),
        'row.stories.tsx': `import meta, { Picked as story } from '${directory}/app/customers/CustomerRow.picked.stories';
          export default { title: 'Row', component: meta.component };
          export const Picked = story;`,
      });
      const openStory = (id: string) => page.goto(`${storybook.url}iframe.html?id=${id}`);
      try {
        await openStory('recorded--page');
        await page.locator('.sb-show-main, .sb-show-errordisplay').waitFor({ timeout: 120_000 });
        await expect(dashboard).toHaveText(dashboardText);
        await openStory('recorded--requests');
        await expect(customers).toHaveText(customersText);
        await openStory('recorded--picked-list');
        await expect(customers).toHaveText(customersText);
        await expect(customers.getByRole('button').nth(1)).toHaveAttribute('aria-pressed', 'true');
        await openStory('row--picked');
        expect(customersText).toContain(await page.locator('button.customer-row').textContent());
      } finally {
        await storybook.stop();
      }
    });

    await test.step('in Vitest', async () => {
      writeFileSync(join(directory, 'recorded.test.tsx'), printVitestFile(dashboardText));
      writeFileSync(
        join(directory, 'vitest.config.js'),
        `export default { test: { environment: 'jsdom' } };`,
      );
      await runTool(directory, 'vitest', 'run');
    });

    await test.step('the picked stories type-check', async () => {
      writeFileSync(join(directory, 'tsconfig.json'), JSON.stringify(TSCONFIG));
      await runTool(directory, 'tsc');
    });
  } finally {
    await app.stop();
  }
});
