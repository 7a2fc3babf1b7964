import { expect, test } from '@playwright/test';
import { openPanel, openStory } from './support/storybook';

test('generated props are real instances, show in Controls and log to Actions', async ({
  page,
}) => {
  const canvas = await openStory(page, 'invoicing-customer-row--generated');
  const row = canvas.locator('.customer-row');
  await expect(row).toContainText(/@.*(\$|Settled)/);
  const city = (await row.locator('.name').innerText()).split('\n')[1].split(' · ')[0];

  const controls = await openPanel(page, 'Controls');
  await controls.getByText(city).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('"Tromso"');
  await page.keyboard.press('Enter');
  await expect(row).toContainText(/Tromso · .*(\$|Settled)/);

  await openPanel(page, 'Actions');
  await row.click();
  await expect(page.getByRole('tabpanel', { name: 'Actions' })).toContainText('onSelect: "');
});
