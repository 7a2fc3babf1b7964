import { expect } from '@playwright/test';
import { openStory } from '../support/storybook';
import { test } from './project';

test('Check all stories marks each story in the sidebar, and can be cancelled', async ({
  page,
  storybook,
}) => {
  // Other tests add stories to this Storybook, so the index is reduced to a fixed list.
  await page.route('**/index.json*', async (route) => {
    const index = await (await route.fetch()).json();
    const ids = ['counter--basic', 'inbox--faulty', 'inbox--slow'];
    index.entries = Object.fromEntries(ids.map((id) => [id, index.entries[id]]));
    await route.fulfill({ json: index });
  });
  const canvas = await openStory(page, 'inbox--faulty', '', storybook.url);
  await page.getByRole('button', { name: /^Expand test/ }).click();
  await page.getByRole('button', { name: 'Check all stories' }).click();
  await expect(page.getByText('Checked 2 of 3 stories')).toBeVisible({ timeout: 120_000 });
  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expect(
    page.getByText('Cancelled with 1 unchecked. 1 failed, 0 with warnings, 1 passed'),
  ).toBeVisible();

  const row = page.locator('[data-item-id="inbox--faulty"]');
  await row.hover();
  await row.getByRole('button').last().click();
  await page.getByRole('button', { name: 'Show the finding' }).click();
  await expect(page).toHaveURL(/recoilVariant:inbox/);
  await expect(canvas.getByText(/No mail for now|inboxOwner failed/).first()).toBeVisible();

  await page.keyboard.press('Escape');
  await page.locator('[data-item-id="counter"]').click();
  await page.locator('[data-item-id="counter--basic"]').click();
  await expect(page).toHaveURL(/counter--basic/);
  await expect(page).not.toHaveURL(/recoilVariant:inbox/);
});
