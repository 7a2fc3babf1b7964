import { expect, test } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { VERSION_1_LINK } from '../devtools/backend/version-1-link';
import { VERSION_2_LINK } from '../devtools/backend/version-2-link';
import {
  getCanvas,
  findRow,
  openAlone,
  openPanel,
  openStory,
  getSidebarItem,
  switchStory,
} from './support/storybook';

const STORY = 'tests-share--profile';
const UNEDITED = ['Ada', '', '3', 'item 1'];
const SHARED = [
  'Zoë & <Co>',
  'String new, BigInt 5, Date 2030-01-02T00:00:00.000Z',
  'TypeError: HTTP 503',
  'loading',
];

const getFields = (canvas) => canvas.locator('#storybook-root p');

test('edits go into the URL, and survive a reload and iframe.html', async ({ page }) => {
  const canvas = await openStory(page, STORY);
  await openPanel(page);
  await (await findRow(page, 'shareName')).editor.fill('a+b@é/ 2020-01-02T03:04:05Z');
  const tags = (await findRow(page, 'shareTags')).editor;
  await tags.click();
  await expect(tags).toHaveText('new Set([])');
  await tags.fill('new Set([7n])');
  await expect(canvas.getByTestId('tags')).toHaveText('BigInt 7');
  await (await findRow(page, 'shareQuota')).radio('Loading').click();
  const edited = ['a+b@é/ 2020-01-02T03:04:05Z', 'BigInt 7', 'loading', 'item 1'];
  await expect(getFields(canvas)).toHaveText(edited);

  await page.getByRole('tab', { name: 'Share' }).click();
  const copyLink = async (name) => {
    await page.evaluate(() => navigator.clipboard.writeText(''));
    await page.getByRole('button', { name, exact: true }).click();
    const readClipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(readClipboard).toContain(`recoil=1.${STORY}.`);
    return new URL(await readClipboard());
  };
  const [link, canvasLink] = [await copyLink('Copy link'), await copyLink('Copy canvas link')];
  await expect(page).toHaveURL(
    ({ searchParams }) => searchParams.get('recoil') === link.searchParams.get('recoil'),
  );

  await page.reload();
  await expect(getFields(canvas)).toHaveText(edited);
  await expect(page.getByRole('tab', { name: /^State\s*3/ })).toBeVisible();

  expect(canvasLink.pathname).toBe('/iframe.html');
  await page.goto(canvasLink.href);
  await expect(getFields(page)).toHaveText(edited);
});

test('a version 1 link opens, and restoring takes it out of the URL', async ({ page }) => {
  const canvas = await openStory(page, STORY, `recoil=${VERSION_1_LINK}`);
  await expect(getFields(canvas)).toHaveText(SHARED);

  await openPanel(page);
  await page.getByRole('button', { name: 'Restore all' }).click();
  await expect(getFields(canvas)).toHaveText(UNEDITED);
  await expect(page).not.toHaveURL(/recoil=/);
});

test('a version 2 link opens', async ({ page }) => {
  await openAlone(page, 'tests-share-client--billing', `recoil=${VERSION_2_LINK}`);
  await expect(getFields(page)).toHaveText(['Team new 18', 'Error: HTTP 503', '70', 'billing']);
});

test('a copied link holds clicks, a method’s answer and an edit beside a function', async ({
  page,
}) => {
  const canvas = await openStory(page, 'tests-share-client--billing');
  const panel = await openPanel(page);
  await canvas.getByRole('button', { name: 'Billing' }).click();
  await (await findRow(page, 'planApi#greeting')).editor.fill('Hi');
  await findRow(page, 'plan');
  await panel.getByRole('button', { name: 'Expand plan', exact: true }).click();
  await panel.getByLabel('Value of plan.name', { exact: true }).fill('Solo');
  await expect(getFields(canvas)).toHaveText(['Solo new 18', 'Hi', '5', 'billing']);

  await panel.getByRole('tab', { name: 'Share' }).click();
  await panel.getByRole('button', { name: 'Copy canvas link' }).click();
  await expect(panel.getByText('Link copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(/recoil=2\./);
  await page.reload();
  await expect(getFields(canvas)).toHaveText(['Solo new 18', 'Hi', '5', 'home']);
  await page.goto(link);
  await expect(getFields(page)).toHaveText(['Solo new 18', 'Hi', '5', 'billing']);
});

test('a link belongs to one story, and the Back button returns to it', async ({ page }) => {
  const canvas = await openStory(page, STORY, `recoil=${VERSION_1_LINK}`);
  await expect(getFields(canvas)).toHaveText(SHARED);

  await switchStory(page, 'tests-share--other');
  await expect(getFields(canvas)).toHaveText(UNEDITED);
  await expect(page).not.toHaveURL(/recoil=/);

  await page.goBack();
  await expect(getFields(canvas)).toHaveText(SHARED);
  await expect(page).toHaveURL(/recoil=1\./);

  await openAlone(page, 'tests-share--other', `recoil=${VERSION_1_LINK}`);
  await expect(getFields(page)).toHaveText(UNEDITED);
});

test('edits stay through a look at another story and a docs page', async ({ page }) => {
  const canvas = await openStory(page, STORY);
  await openPanel(page);
  await (await findRow(page, 'shareName')).editor.fill('Grace');
  await switchStory(page, 'tests-share--other');
  await expect(getFields(canvas)).toHaveText(UNEDITED);
  await getSidebarItem(page, 'tests-share-client').click();
  await switchStory(page, 'tests-share-client--docs');
  await expect(canvas.locator('.docs-story').first()).toBeVisible();
  await switchStory(page, STORY);
  await expect(canvas.getByTestId('name')).toHaveText('Grace');
  await expect(page).toHaveURL(/recoil=1\./);
});

test('a damaged link shows a notice and the unedited story', async ({ page }) => {
  const query = `recoil=${VERSION_1_LINK.slice(0, -9)}`;
  const canvas = await openStory(page, STORY, query);
  const panel = await openPanel(page);
  await expect(panel.getByRole('alert')).toContainText('The edits in this link are damaged');
  await expect(getFields(canvas)).toHaveText(UNEDITED);

  await openAlone(page, STORY, query);
  await expect(page.getByRole('alert')).toContainText('The edits in this link are damaged');
  await expect(getFields(page)).toHaveText(UNEDITED);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('edits too large for a link are offered as a file, and survive a reload', async ({ page }) => {
  await openStory(page, STORY);
  await openPanel(page);
  const { editor } = await findRow(page, 'shareName');
  await editor.fill('short');
  await expect(page).toHaveURL(/recoil=/);

  const long = randomBytes(9000).toString('base64');
  await editor.fill(long);
  await expect(page.getByRole('status').filter({ hasText: 'too large for a link' })).toBeVisible();
  await expect(page).not.toHaveURL(/recoil=/);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download edits' }).click();
  const file = JSON.parse(await readFile(await (await download).path(), 'utf8'));
  expect(file.state).toEqual({ shareName: { value: long } });

  await page.reload();
  await expect(getCanvas(page).getByTestId('name')).toHaveText(long);
  await openAlone(page, STORY);
  await expect(getFields(page)).toHaveText(UNEDITED);
});
