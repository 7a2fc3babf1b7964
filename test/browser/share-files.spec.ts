import { expect, test } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { getButton, editName, showView } from './support/share';
import { getCanvas, findRow, openPanel, openStory, switchStory } from './support/storybook';

test('state is copied as source, whole or the edits only', async ({ page }) => {
  await openStory(page, 'tests-share--profile');
  await openPanel(page);
  await editName(page, 'Grace');
  await page.getByRole('textbox', { name: 'Fixture name' }).fill('Renamed user');
  const readClipboard = () => page.evaluate(() => navigator.clipboard.readText());

  await getButton(page, 'Copy as code').click();
  await expect.poll(readClipboard).toContain('"shareItem(1)": "item 1",');

  await page.getByRole('radio', { name: 'Edits only' }).click();
  await getButton(page, 'Copy as code').click();
  await expect.poll(readClipboard).toBe(`import { defineFixture } from "recoil-stage/fixtures";

export const renamedUserFixture = defineFixture({
  name: "Renamed user",
  state: {
    shareName: "Grace",
  },
});
`);
  await expect(getButton(page, 'Save beside story')).toBeHidden();
});

test('a downloaded file loads into another story, and a bad one says why', async ({ page }) => {
  const canvas = await openStory(page, 'tests-share--profile');
  await openPanel(page);
  await (await findRow(page, 'shareQuota')).radio('Error').click();
  await editName(page, 'Zoë');
  const downloading = page.waitForEvent('download');
  await getButton(page, 'Download file').click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe('profile.fixture.json');

  await switchStory(page, 'tests-share--other');
  await expect(canvas.getByTestId('name')).toHaveText('Ada');
  await showView(page, 'Share');
  const loadFile = (buffer) =>
    page
      .getByLabel('Fixture file')
      .setInputFiles({ name: 'a.fixture.json', mimeType: 'application/json', buffer });
  const text = await readFile(await download.path(), 'utf8');

  await loadFile(Buffer.from(text.replace('"version": 1', '"version": 99')));
  const errorMessage = page.getByRole('region', { name: 'Import' }).getByRole('alert');
  await expect(errorMessage).toContainText('line 2: it has version 99');
  await expect(errorMessage).toBeInViewport({ ratio: 1 });
  await expect(canvas.getByTestId('name')).toHaveText('Ada');

  await loadFile(Buffer.from(`\ufeff${text}`, 'utf16le'));
  await expect(canvas.getByTestId('name')).toHaveText('Zoë');
  await expect(canvas.getByTestId('quota')).toHaveText('Error: Failed from the State panel');
});

test('plain JSON loads by its names, or into a chosen node', async ({ page }) => {
  const canvas = await openStory(page, 'tests-share--profile');
  await openPanel(page);
  await showView(page, 'Share');
  const loadFile = (text) =>
    page
      .getByLabel('Fixture file')
      .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: Buffer.from(text) });

  await loadFile('{ "shareName": "Grace" }');
  await expect(canvas.getByTestId('name')).toHaveText('Grace');

  await loadFile('42');
  await expect(page.getByRole('alert')).toContainText('Choose the node whose value it is.');
  await page.getByRole('combobox', { name: 'Load into' }).selectOption('shareQuota');
  await getButton(page, 'Load into this node').click();
  await expect(canvas.getByTestId('quota')).toHaveText('42');
});

test('a static build copies a story, with the real nodes', async ({ page }) => {
  await openStory(page, 'tests-share--profile');
  await openPanel(page);
  await (await findRow(page, 'shareName')).editor.fill('Grace');
  await expect(getCanvas(page).getByTestId('name')).toHaveText('Grace');
  await showView(page, 'Share');
  await expect(getButton(page, 'Save as story')).toBeHidden();
  await page.getByRole('textbox', { name: 'Story name' }).fill('Renamed user');
  await getButton(page, 'Copy as story').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/export const RenamedUser.* = \{\n {2}\.\.\.Profile,[^]*\[\[nameState, 'Grace'\]\]/);
});
