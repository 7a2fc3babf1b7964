import { expect, test } from '@playwright/test';
import { findRow, openPanel, openStory, watchErrors } from './support/storybook';

test("the panel edits the app's own root, with one row for a node", async ({ page }) => {
  const canvas = await openStory(page, 'invoicing-dashboard--full');
  await openPanel(page);
  const { editor } = await findRow(page, 'searchState');
  await editor.fill('juniper');
  await expect(canvas.locator('.invoices tbody tr')).toHaveCount(1);
  await expect(page.getByRole('radiogroup', { name: /^State of searchState/ })).toHaveCount(1);
  await expect(page.getByText('root 1')).toHaveCount(0);
});

test("a fake's method has a row, whose error reaches the next call", async ({ page }) => {
  const canvas = await openStory(page, 'invoicing-dashboard--full');
  await openPanel(page);
  const { radio, restore } = await findRow(page, 'mailerState#remind');
  await radio('Error').click();
  await expect(radio('Error')).toBeChecked();
  await canvas.getByRole('button', { name: 'Remind: Juniper Books' }).click();
  const retry = canvas.getByRole('button', { name: 'Not sent. Retry: Juniper Books' });
  await expect(retry).toBeVisible();
  await restore.click();
  await expect(radio('Value')).toBeChecked();
  await retry.click();
  await expect(canvas.getByText('Reminded')).toBeVisible();
});

test('a story with no fixture shows generated data, and asks no server', async ({ page }) => {
  const errors = watchErrors(page);
  const requests: string[] = [];
  page.on(
    'request',
    (request) => void (request.url().includes('/api/') && requests.push(request.url())),
  );
  const canvas = await openStory(page, 'invoicing-dashboard--generated');
  await expect(canvas.locator('.invoices tbody tr').nth(2)).toBeVisible();
  expect([requests, errors]).toEqual([[], []]);
});
