// What a user does in the project of storybook/, in the order of this file. Loading Storybook takes
// longer than all of the steps, so they share one page.
import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { findChromium } from '../../scripts/chromium.js';
import { root } from '../../scripts/run.js';
import { getCanvas, openPanel, getRow } from '../browser/support/storybook.ts';

async function openView(page, name) {
  await page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name }).click();
  return page.getByRole('region', { name: 'State panel' });
}

export async function editFixtures(page, url) {
  await page.goto(`${url}?path=/story/basket--filled`);
  const story = getCanvas(page);
  const heading = story.getByRole('heading', { level: 1, name: /^(Hello|Hey|Welcome),/ });

  await test.step('shows the fixture', async () => {
    await expect(heading).toHaveText('Hello, Ada');
    await expect(story.getByText('Total: 30')).toBeVisible();
  });

  await test.step('edits an atom without a remount', async () => {
    await openPanel(page);
    await story.getByText('Clicks: 0').click();
    await getRow(page, 'nameState').editor.fill('Grace');
    await expect(heading).toHaveText('Hello, Grace');
    await expect(story.getByText('Clicks: 1')).toBeVisible();
  });

  await test.step('forces a selector to loading, to error and back', async () => {
    const prices = getRow(page, 'pricesQuery');
    await prices.radio('Loading').click();
    await expect(story.getByText('Adding up')).toBeVisible();
    await prices.radio('Error').click();
    await page.getByLabel('Error message of pricesQuery').fill('Out of stock');
    await expect(story.getByText('Out of stock').filter({ visible: true }).first()).toBeVisible();
    await prices.restore.click();
    await expect(story.getByText('Total: 30')).toBeVisible();
  });

  await test.step('binds a Control in both directions', async () => {
    const control = (await openPanel(page, 'Controls')).locator('textarea[name=greeting]');
    await control.fill('Hey');
    await expect(heading).toHaveText('Hey, Grace');
    await story.getByText('Be formal').click();
    await expect(control).toHaveValue('Welcome');
  });

  await test.step('keeps the edit through a reload', async () => {
    await page.reload();
    await expect(heading).toHaveText(/, Grace$/);
  });
}

export async function playAndEditStructure(page) {
  const story = getCanvas(page);
  await page.locator('#storybook-explorer-menu').getByText('Played').click();
  await expect(story.getByText('Total: 3', { exact: true })).toBeVisible();
  await openPanel(page);
  await getRow(page, 'pricesQuery').editor.click();
  await page.getByRole('textbox', { name: 'Value of pricesQuery' }).fill('[4, 5]');
  await expect(story.getByText('Total: 9')).toBeVisible();
}

/** Each version of Storybook provides the panel with different components, and any of them may be missing. */
export async function visitEveryView(page) {
  await getCanvas(page).getByText('Be formal').click();
  const views = {
    Graph: 'totalState',
    Timeline: 'Welcome',
    Variants: 'pricesQuery',
    Share: 'Copy link',
  };
  for (const [name, text] of Object.entries(views)) {
    const panel = await openView(page, name);
    await expect(panel.getByText(text).filter({ visible: true }).first()).toBeVisible();
  }
}

export async function checkAllStates(page) {
  const panel = await openView(page, 'Variants');
  await panel.getByRole('button', { name: 'Check all states' }).click();
  const verdicts = panel.getByRole('list', { name: 'Verdicts' });
  await expect(verdicts).toContainText('handled pricesQuery loading');
  await expect(verdicts).toContainText('crashed pricesQuery failed');
  await expect(panel.getByRole('button', { name: 'Check all states' })).toBeVisible();
}

/** Runs this checkout's command, because the project has no Playwright. */
export async function runCheckCommand(url) {
  const options = ['--states', '--json', '--filter', 'basket--filled', '--timeout', '60000'];
  const { stdout } = spawn(process.execPath, ['dist/cli.js', 'check', url, ...options], {
    cwd: root,
    env: { ...process.env, CHROME_PATH: findChromium() },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [story] = (await json(stdout)).stories;
  expect(story.status).toBe('rendered');
  expect(story.variants.filter(({ id }) => /^pricesQuery-(loading|failed)/.test(id))).toMatchObject(
    [
      { name: 'pricesQuery loading', verdict: 'handled', boundary: 'story' },
      { name: 'pricesQuery failed', verdict: 'crashed' },
    ],
  );
}

export async function saveFixture(page, directory) {
  const panel = await openView(page, 'Share');
  await panel.getByRole('button', { name: 'Save beside story' }).click();
  await expect(panel.getByText(/^Saved /)).toBeVisible();
  const saved = readFileSync(join(directory, 'src/played.fixture.json'), 'utf8');
  expect(JSON.parse(saved).state.pricesQuery).toEqual({ value: [4, 5] });
}

export async function saveStory(page) {
  const panel = await openView(page, 'Share');
  await panel.getByRole('button', { name: 'Save as story' }).click();
  await page.getByRole('textbox', { name: 'Story name' }).fill('After click');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/basket--after-click(&|$)/);
  await expect(getCanvas(page).getByRole('heading', { name: 'Welcome, Ada' })).toBeVisible();
  await expect(getCanvas(page).getByText('Total: 9')).toBeVisible();
}

/** The stories and a CommonJS add-on import `recoil`, and the original is what is installed. */
export async function keepRecoil(page, url) {
  await page.goto(`${url}iframe.html?id=kept--without-root`);
  await expect(page.getByText('Count: 7')).toBeVisible();
  await page.goto(`${url}iframe.html?id=kept--with-root`);
  await expect(page.getByText('Count: 7')).toBeVisible();
  await page.getByRole('button', { name: 'Set from outside' }).click();
  await expect(page.getByText('Count: 8')).toBeVisible();
}
