import { expect, test, type Page } from '@playwright/test';
import { openView, getPanel } from './support/panel';
import { findRow, openAlone, openPanel, openStory, watchErrors } from './support/storybook';

const getButton = (page: Page, name: string) =>
  getPanel(page).getByRole('button', { name, exact: true });

async function openInbox(page: Page) {
  const canvas = await openStory(page, 'tests-states--planted');
  await openPanel(page);
  return canvas;
}

test('Check all states lists the verdicts, worst first, and keeps the edits', async ({ page }) => {
  const canvas = await openInbox(page);
  await (await findRow(page, 'inboxNote')).editor.click();
  await expect(canvas.getByText('Noted')).toBeVisible();
  const errors = watchErrors(page);
  const view = await openView(page, 'Variants');
  await getButton(page, 'Check all states').click();

  await expect(view.getByRole('status')).toHaveText('2 crashed1 suspended2 unchanged4 handled');
  const lines = view.getByRole('list', { name: 'Verdicts' }).getByRole('button');
  await expect(lines.nth(0)).toHaveText(/^crashed inboxMail empty .*TypeError/);
  await expect(lines.nth(1)).toHaveText(/^crashed inboxOwner failed /);
  await expect(lines.nth(2)).toHaveText(/^suspended inboxOwner loading /);
  await expect(canvas.locator('#storybook-root')).toHaveText('Your inboxLatest: HELLONoted');
  await expect(canvas.locator('main, aside')).toHaveCount(1);
  expect(errors).toEqual([]);

  await lines.nth(0).click();
  await expect(canvas.getByText('No mail for now')).toBeVisible();
  await lines.nth(0).click();
  await expect(canvas.locator('main')).toHaveText('Your inboxLatest: HELLONoted');
});

test('a check shows its progress, and can be cancelled', async ({ page }) => {
  await openStory(page, 'tests-states--slow');
  await openPanel(page);
  const view = await openView(page, 'Variants');
  await getButton(page, 'Check all states').click();
  await expect(view.getByRole('progressbar', { name: 'Checked states' })).toHaveAttribute(
    'value',
    /[1-9]/,
  );
  await getButton(page, 'Cancel the check').click();
  await expect(getButton(page, 'Check all states')).toBeVisible();
  const verdicts = view.getByRole('list', { name: 'Verdicts' });
  await expect(verdicts).toContainText('inboxMail loading');
  await expect(verdicts).toContainText('cancelled inbox');
  await expect(view.getByRole('status')).toContainText('Incomplete');
});

test('the gallery keeps a portal inside its tile, and a click opens the variant', async ({
  page,
}) => {
  const canvas = await openInbox(page);
  await openView(page, 'Variants');
  await getButton(page, 'Gallery').click();
  const gallery = page.getByRole('dialog', { name: 'Gallery of states' });
  const getTile = (name: string) =>
    gallery.frameLocator(`[title="${name}"]`).frameLocator('iframe');

  // The tiles come after the check, and each then starts a Storybook of its own.
  await expect(gallery.getByRole('status')).toContainText('4 handled');
  await expect(getTile('inboxMail empty').locator('#storybook-root > *').first()).toBeAttached({
    timeout: 60_000,
  });
  await expect(getTile('inboxMail empty').locator('aside')).toHaveText('No mail for now');
  await expect(getTile('inboxOwner loading').getByText('Waiting for inboxOwner')).toBeAttached();
  await expect(getTile('inboxOwner loading').locator('aside')).toHaveCount(0);
  await expect(canvas.locator('aside')).toHaveCount(0);

  await gallery.getByRole('button', { name: /^inboxMail loading handled/ }).click();
  await expect(gallery).toBeHidden();
  await expect(canvas.getByText('Loading mail')).toBeVisible();
});

test('the names of a family’s variants are shown whole', async ({ page }) => {
  await openStory(page, 'invoicing-dashboard--full');
  await openPanel(page);
  const name = (await openView(page, 'Variants')).getByTitle('balanceQuery("checking")');
  const isCut = ({ scrollWidth, clientWidth, scrollHeight, clientHeight }: Element) =>
    scrollWidth > clientWidth || scrollHeight > clientHeight + 4;
  expect(await name.evaluate(isCut)).toBe(false);
});

test('the toolbar and the URL lay a variant over a story', async ({ page }) => {
  const canvas = await openInbox(page);
  await page.getByRole('button', { name: /async state in one variant/ }).click();
  await page.getByText('All loading').click();
  await expect(canvas.getByText(/Waiting for .*inboxOwner/)).toBeVisible();

  const view = await openView(page, 'Variants');
  await view.getByRole('button', { name: 'inboxOwner failed' }).click();
  await expect(canvas.getByText('Error: inboxOwner failed')).toBeVisible();
  await expect(page).not.toHaveURL(/recoilVariant:loading/);

  await openAlone(page, 'tests-states--planted', 'globals=recoilVariant:inboxMail-failed');
  await expect(page.getByText('No mail for now')).toBeVisible();
});
