import { expect, test, type Page } from '@playwright/test';
import { getPanel, openView } from './support/panel';
import {
  findRow,
  getCanvas,
  getSidebarItem,
  openPanel,
  openStory,
  switchStory,
} from './support/storybook';

const FULL = 'invoicing-dashboard--full';
const WITH_CONTROLS = 'invoicing-invoices--with-controls';

const getButton = (page: Page, name: string) =>
  getPanel(page).getByRole('button', { name, exact: true });
const getMarkPaidButtons = (page: Page) =>
  getCanvas(page).getByRole('button', { name: /^Mark paid/ });
const getActiveFilter = (page: Page) =>
  getCanvas(page).getByRole('group', { name: 'Show' }).locator('[aria-pressed=true]');

async function openWithPanel(page: Page, id: string) {
  const canvas = await openStory(page, id);
  await openPanel(page);
  return canvas;
}

test('Undo and Redo step through an edit and a click, which survives a variant', async ({
  page,
}) => {
  const canvas = await openWithPanel(page, FULL);
  const unpaid = getMarkPaidButtons(page);
  await expect(unpaid.first()).toBeVisible();
  const count = await unpaid.count();
  await (await findRow(page, 'goalState')).editor.fill('0');
  await unpaid.first().click();
  await expect(unpaid).toHaveCount(count - 1);

  await getButton(page, 'Undo').click();
  await expect(unpaid).toHaveCount(count);
  await expect(canvas.getByText('100% of goal')).toBeVisible();
  await getButton(page, 'Undo').click();
  await expect(canvas.getByText('100% of goal')).toBeHidden();
  await getButton(page, 'Redo').click();
  await getButton(page, 'Redo').click();
  await expect(unpaid).toHaveCount(count - 1);

  for (const [recoilVariant, expectedCount] of [
    ['loading', 0],
    [undefined, count - 1],
  ] as const) {
    await page.evaluate(
      (globals) =>
        Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__').emit('updateGlobals', { globals }),
      { recoilVariant },
    );
    await expect(unpaid).toHaveCount(expectedCount);
  }
});

test('the last of an edit, a click and a Control wins, across a switch and a reload', async ({
  page,
}) => {
  const canvas = await openWithPanel(page, WITH_CONTROLS);
  const filter = getActiveFilter(page);
  const { editor } = await findRow(page, 'filterState');
  await editor.fill('paid');
  await editor.press('Enter');
  await expect(filter).toHaveText(/^Paid/);
  await canvas.getByRole('button', { name: /^Overdue/ }).click();
  await openPanel(page, 'Controls');
  await page.getByRole('radio', { name: 'all', exact: true }).check();
  await expect(filter).toHaveText(/^All/);

  await switchStory(page, 'invoicing-invoices--searching');
  await expect(canvas.getByRole('searchbox')).toHaveValue('har');
  await switchStory(page, WITH_CONTROLS);
  await openPanel(page);
  await expect(await openView(page, 'Timeline')).toContainText('Control filter');
  for (const [button, expected] of [
    ['Undo', /^Overdue/],
    ['Undo', /^Paid/],
    ['Undo', /^Unpaid/],
    ['Redo', /^Paid/],
    ['Redo', /^Overdue/],
  ] as const) {
    await getButton(page, button).click();
    await expect(filter).toHaveText(expected);
  }
  await expect(page).toHaveURL(/args=filter:overdue/);
  await page.reload();
  await expect(filter).toHaveText(/^Overdue/);
});

test("a reload keeps another story's edits, and the last keystroke", async ({ page }) => {
  const canvas = await openWithPanel(page, FULL);
  const search = canvas.getByRole('searchbox');
  await (await findRow(page, 'searchState')).editor.fill('first');
  await expect(search).toHaveValue('first');
  await switchStory(page, 'invoicing-dashboard--from-a-file');
  await expect(search).toHaveValue('');
  await (await findRow(page, 'searchState')).editor.fill('second');
  await page.reload();
  await expect(search).toHaveValue('second');
  await getSidebarItem(page, FULL).click();
  await expect(search).toHaveValue('first');
});

test('a link from a story with a play function opens with the same screen', async ({ page }) => {
  const canvas = await openWithPanel(page, 'invoicing-dashboard--payment-arrives');
  await expect(canvas.getByText('Unavailable')).toBeVisible();
  const count = await getMarkPaidButtons(page).count();
  await getMarkPaidButtons(page).first().click();
  await expect(getMarkPaidButtons(page)).toHaveCount(count - 1);
  const screen = await canvas.locator('#storybook-root').innerText();
  await openView(page, 'Share');
  await getButton(page, 'Copy canvas link').click();
  await expect(getPanel(page).getByText('Link copied.')).toBeVisible();

  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(page.locator('#storybook-root')).toHaveText(screen, { useInnerText: true });
});

test('a new id gets an invoice, and a due date goes to its invoice', async ({ page }) => {
  const canvas = await openWithPanel(page, FULL);
  const rows = canvas.getByRole('table').getByRole('row');
  await expect(rows).toHaveCount(7);
  await findRow(page, 'invoiceIdsQuery');
  await getButton(page, 'Expand invoiceIdsQuery').click();
  await getButton(page, 'Add to invoiceIdsQuery').click();
  await expect(rows).toHaveCount(8);
  await getButton(page, 'Restore all').click();
  await expect(rows).toHaveCount(7);

  const overdue = rows.filter({ hasText: /overdue/i });
  const overdueCount = await overdue.count();
  const openIndex = (await rows.allInnerTexts()).findIndex((text) => /\bopen\b/i.test(text)) - 1;
  await findRow(page, 'rowsState');
  await getButton(page, 'Expand rowsState').click();
  const due = getPanel(page).getByLabel(`Value of rowsState[${openIndex}].due`, { exact: true });
  await due.fill('2001-01-01');
  await due.blur();
  await expect(overdue).toHaveCount(overdueCount + 1);
});

test('switching a query between its states leaves one row per node', async ({ page }) => {
  const canvas = await openWithPanel(page, FULL);
  await expect(getMarkPaidButtons(page).first()).toBeVisible();
  const { radio } = await findRow(page, 'invoiceIdsQuery');
  for (const state of ['Loading', 'Error', 'Value', 'Loading'] as const) {
    await radio(state).click();
    await expect(radio(state)).toBeChecked();
    await expect(canvas.getByRole('alert')).toHaveCount(state === 'Error' ? 2 : 0);
  }
  await openView(page, 'Share');
  await openView(page, 'Nodes');
  await expect(
    getPanel(page).getByRole('radiogroup', { name: /^State of invoiceIdsQuery/ }),
  ).toHaveCount(1);
  await expect(getPanel(page).getByText('root 1')).toHaveCount(0);
});
