import { expect, test } from '@playwright/test';
import { getCanvas, openAlone, openStory, switchStory } from './support/storybook';

test("a story's storage writes reach neither the real storage nor the next story", async ({
  page,
}) => {
  await openStory(page, 'tests-storage--first');
  const button = getCanvas(page).getByRole('button', { name: 'Clicks' });
  await button.click();
  await expect(button).toHaveText('Clicks: 1');
  const seenByStory = await button.evaluate(() => {
    localStorage.draft = 'text';
    const event = new StorageEvent('storage', { storageArea: localStorage });
    return [
      localStorage.clicks,
      'draft' in { ...localStorage },
      event.storageArea === localStorage,
    ];
  });
  expect(seenByStory).toEqual(['1', true, true]);
  // The manager has the same origin and reads the real storage.
  expect(await page.evaluate(() => localStorage.clicks ?? localStorage.draft)).toBeUndefined();
  await switchStory(page, 'tests-storage--second');
  await expect(button).toHaveText('Clicks: 0');
});

test("storage: 'real' persists across a reload", async ({ page }) => {
  await openAlone(page, 'tests-storage--real');
  await page.getByRole('button', { name: 'Clicks: 0' }).click();
  await page.reload();
  await expect(page.getByRole('button', { name: 'Clicks' })).toHaveText('Clicks: 1');
});

test('a story without Recoil keeps the real storage', async ({ page }) => {
  await openStory(page, 'tests-storage--without-recoil');
  await expect(getCanvas(page).getByText('Written')).toBeVisible();
  expect(await page.evaluate(() => localStorage.plain)).toBe('written');
});
