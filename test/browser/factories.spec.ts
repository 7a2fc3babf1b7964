import { expect, test } from '@playwright/test';
import { startDevStorybook, type DevStorybook } from './support/dev-server';
import {
  getControl,
  findRow,
  openPanel,
  openStory,
  switchStory,
  watchErrors,
} from './support/storybook';

let storybook: DevStorybook | undefined;

test.describe.configure({ timeout: 240_000 });
test.afterEach(() => storybook?.stop());

test('CSF factories get fixtures, Controls, the panel and getStage, under StrictMode', async ({
  page,
}) => {
  storybook = await startDevStorybook({}, 'test/storybook/factories');
  const canvas = await openStory(page, 'factories--bound', '', storybook.url);
  const errors = watchErrors(page);
  await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('Ada: 1');
  await openPanel(page, 'Controls');
  await canvas.getByRole('button', { name: 'Add' }).click();
  await expect(getControl(page, 'count')).toHaveValue('2');

  await switchStory(page, 'factories--played');
  await expect(canvas.locator('output')).toHaveText('8 GB');
  expect(errors).toEqual([]);

  await openPanel(page);
  const quota = await findRow(page, 'quotaQuery');
  await quota.radio('Error').click();
  await expect(canvas.getByRole('alert')).toContainText('quotaQuery failed');
  await quota.restore.click();
  await expect(canvas.locator('output')).toHaveText('5 GB');
});
