import { expect, test } from '@playwright/test';
import { openView } from '../../test/browser/support/panel';
import { openPanel, openStory } from '../../test/browser/support/storybook';

test('the gallery', async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 1440, height: 1010 });
  await openStory(page, 'invoicing-dashboard--full');
  await openPanel(page);
  await (await openView(page, 'Variants')).getByRole('button', { name: 'Gallery' }).click();
  const gallery = page.getByRole('dialog', { name: 'Gallery of states' });
  // The tiles come once every state has been checked.
  await expect(gallery.getByRole('listitem').first()).toBeVisible({ timeout: 120_000 });
  await page.mouse.move(0, 0);
  // The first two rows differ in one small card alone.
  await gallery.getByRole('list').evaluate((list) => {
    const [first, ninth] = [0, 8].map((at) => list.children[at].getBoundingClientRect().top);
    list.scrollTop = ninth - first;
  });
  for (let index = 8; index < 20; index++) {
    const tile = gallery.getByRole('listitem').nth(index).frameLocator('iframe');
    await expect(tile.frameLocator('iframe').locator('#storybook-root > *').first()).toBeAttached({
      timeout: 120_000,
    });
  }
  await gallery.screenshot({ path: 'docs/images/gallery.png', animations: 'disabled' });
});
