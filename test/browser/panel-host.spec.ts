import { expect, test } from '@playwright/test';
import { getPanel, openView } from './support/panel';
import { openAlone, watchErrors } from './support/storybook';

for (const [story, text] of [
  ['waiting-for-backend', 'No backend has replied.'],
  ['no-state', 'has not read any state yet'],
  ['dark-and-narrow', 'Did you mean title?'],
  ['with-notice', 'The link is truncated.'],
  ['disabled', 'State is off'],
]) {
  test(`without Storybook's manager, the panel shows the state ${story}`, async ({ page }) => {
    await openAlone(page, `panel-states--${story}`);
    await expect(getPanel(page).getByText(text)).toBeVisible();
  });
}

test('in a shadow root, popups work and no style reaches the page', async ({ page }) => {
  const errors = watchErrors(page);
  await openAlone(page, 'panel-states--nodes');
  const panel = getPanel(page);
  await expect(panel).toHaveCSS('font-size', '13px');

  const menuButton = panel.getByRole('button', { name: 'More for count' });
  await menuButton.click();
  await expect(panel.getByRole('menuitem').first()).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(panel.getByRole('menuitem', { name: 'Copy value' })).toBeFocused();
  await expect(panel.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await expect(menuButton).toBeFocused();

  await menuButton.click();
  await panel.getByRole('columnheader', { name: 'Source' }).click();
  await expect(panel.getByRole('menu')).toBeHidden();

  await panel.getByRole('combobox', { name: 'Value of status' }).fill('pa');
  await expect(panel.getByRole('listbox').getByRole('option')).toHaveText(['paid']);
  const optionId = await panel.getByRole('option', { name: 'paid' }).getAttribute('id');
  await expect(panel.locator('[aria-activedescendant]')).toHaveAttribute(
    'aria-activedescendant',
    optionId!,
  );
  await page.keyboard.press('Enter');
  await expect(panel.getByRole('alert')).toHaveText('This backend is read-only.');

  await expect(page.locator('head > style[data-emotion^="recoil-stage"]')).toHaveCount(0);
  // The preview page has no favicon.
  expect(errors.filter((message) => !message.includes('404'))).toEqual([]);
});

test('the controls of a capability that the host lacks are hidden', async ({ page }) => {
  await openAlone(page, 'panel-states--nodes');
  const view = await openView(page, 'Share');
  await expect(view.getByRole('button')).toHaveText(['Copy as code', 'Download file', 'Load file']);
});
