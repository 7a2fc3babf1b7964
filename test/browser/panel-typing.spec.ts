import { expect, test } from '@playwright/test';
import { openWithPanel } from './support/panel';
import { getRow } from './support/storybook';
import { openValues } from './support/values';

test.use({ timezoneId: 'UTC' });

test('a number is read as people type it, and invalid text restores the earlier value', async ({
  page,
}) => {
  const { shown } = await openWithPanel(page, 'editors');
  const { editor } = getRow(page, 'quantity');

  await editor.selectText();
  await page.keyboard.type('1,200');
  await page.keyboard.press('Tab');
  await expect(shown('quantity')).toHaveText('number 1200');
  await expect(editor).toHaveValue('1200');

  await editor.press('End');
  for (let count = 0; count < 3; count++) await page.keyboard.press('Backspace');
  await expect(shown('quantity')).toHaveText('number 1');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Tab');
  await expect(shown('quantity')).toHaveText('number 1200');

  await editor.selectText();
  await page.keyboard.type('7 pens');
  await expect(shown('quantity')).toHaveText('number 7');
  await page.keyboard.press('Enter');
  await expect(shown('quantity')).toHaveText('number 1200');
  await expect(editor).toHaveValue('1200');
});

test('an incomplete date is not applied', async ({ page }) => {
  const { panel, shown } = await openWithPanel(page, 'dates');

  await test.step('a Date', async () => {
    await getRow(page, 'due').editor.focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.type('203');
    await expect(panel.getByRole('alert')).toHaveText('Enter a complete date and time.');
    await expect(shown('due')).toHaveText('Date 2025-03-14T12:00:00.000Z');
    await page.keyboard.type('1');
    await expect(shown('due')).toHaveText('Date 2031-03-14T12:00:00.000Z');
  });

  for (const [name, type] of [
    ['day', 'string'],
    ['birthday', 'Temporal.PlainDate'],
  ]) {
    await test.step(`a ${type}`, async () => {
      await getRow(page, name).editor.fill('2024-0');
      await expect(panel.getByRole('alert')).toContainText('such as 2025-03-14');
      await expect(shown(name)).toHaveText(`${type} 2025-03-14`);
      await page.keyboard.type('2-29');
      await expect(shown(name)).toHaveText(`${type} 2024-02-29`);
    });
  }
});

test('quick keys and double clicks act on the intended item', async ({ page }) => {
  const { button, value, held } = await openValues(page, 'typed');
  const readIds = () => expect.poll(async () => (await held('bills')).map(({ id }) => id));
  await button('Expand bills').click();

  await value('bills[0].customer').press('Escape');
  await value('bills[0].customer').click({ timeout: 5000 });
  await page.keyboard.press('Escape');

  // Both presses in one task, so that the second cannot wait for the first.
  await page.evaluate(() => {
    const init = { key: 'ArrowDown', altKey: true, bubbles: true, cancelable: true };
    for (let count = 0; count < 2; count++)
      document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', init));
  });
  await readIds().toEqual([2, 3, 1]);

  await button('Remove bills[0]').dblclick({ delay: 100 });
  await button('Add to bills').click();
  await readIds().toEqual([3, 1, 4]);
});
