// The part of a user's walk through the project of storybook/ that needs the app's types.
import { expect, test } from '@playwright/test';
import { join } from 'node:path';
import { getCanvas } from '../browser/support/storybook.ts';
import { replaceText } from './storybook-project.js';

const locateOrders = (root) => root.getByRole('list', { name: 'Orders' }).getByRole('listitem');

export async function openCommentedFile(page, url) {
  await page.goto(`${url}iframe.html?id=orders--from-file`);
  await expect(locateOrders(page)).toHaveText(['A // B: open since 2020']);
}

export async function openGenerated(page, url) {
  await page.goto(`${url}?path=/story/orders--generated`);
  await expect(locateOrders(getCanvas(page)).nth(2)).toHaveText(/^\S.+: open since 20\d\d$/);
}

export async function editType(page, directory) {
  const model = join(directory, 'src/model.ts');
  await test.step('follows an edit to a file that holds only types', async () => {
    replaceText(model, "'open'", "'shipped'");
    try {
      await expect(locateOrders(getCanvas(page)).first()).toContainText('shipped');
    } finally {
      replaceText(model, "'shipped'", "'open'");
    }
    await expect(locateOrders(getCanvas(page)).first()).toContainText('open');
  });
}

export async function expectMissingTypesMessage(page, url) {
  await page.goto(`${url}iframe.html?id=orders--generated`);
  await expect(page.getByText(/ordersQuery[^]*JavaScript project/).first()).toBeVisible();
}
