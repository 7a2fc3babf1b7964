import { expect, test, type Page } from '@playwright/test';
import { openDrawer, recoilStage, startApp } from '../../test/browser/support/app-server';
import { openCode, openView, getPanel } from '../../test/browser/support/panel';
import { findRow, openPanel, openStory, getRow } from '../../test/browser/support/storybook';

/** Opens the example with the panel at a size in pixels, which Storybook keeps in the session. */
async function openDashboard(page: Page, panelPosition: 'bottom' | 'right', size: number) {
  const layout = { panelPosition, bottomPanelHeight: size, rightPanelWidth: size, navSize: 220 };
  await page.addInitScript(
    (store) => sessionStorage.setItem('@storybook/manager/store', store),
    JSON.stringify({ layout }),
  );
  const canvas = await openStory(page, 'invoicing-dashboard--full');
  await openPanel(page);
  await expect(getPanel(page).getByRole('table')).toBeVisible();
  return canvas;
}

async function takeScreenshot(
  page: Page,
  name: string,
  subject = page.locator('#storybook-panel-root'),
) {
  await page.mouse.move(0, 0);
  // The link and the source follow an edit after a pause.
  await page.waitForTimeout(1000);
  await subject.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}

test('the whole of Storybook', async ({ page }) => {
  await page.setViewportSize({ width: 1360, height: 980 });
  await openDashboard(page, 'bottom', 400);
  await getRow(page, 'filterState').editor.fill('unpaid');
  await getRow(page, 'balanceQuery("savings")').radio('Error').check();
  await getPanel(page).getByRole('button', { name: 'Expand rowsState' }).click();
  await takeScreenshot(page, 'panel', page.locator('body'));
});

test('docked at the side, in the dark theme', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 1440, height: 760 });
  await openDashboard(page, 'right', 440);
  await findRow(page, 'query');
  await getRow(page, 'balanceQuery("savings")').radio('Error').check();
  await getRow(page, 'invoiceIdsQuery').radio('Loading').check();
  await takeScreenshot(page, 'side', page.locator('body'));
});

test('a table and a tree', async ({ page }) => {
  await page.setViewportSize({ width: 1360, height: 960 });
  await openDashboard(page, 'bottom', 320);
  const panel = getPanel(page);

  await findRow(page, 'rowsState');
  await panel.getByRole('button', { name: 'Expand rowsState' }).click();
  await panel.getByLabel('Value of rowsState[1].status').click();
  await takeScreenshot(page, 'table');

  await findRow(page, 'userState');
  await panel.getByRole('button', { name: 'Details of userState' }).click();
  await panel.getByRole('button', { name: 'Expand userState' }).click();
  await takeScreenshot(page, 'tree');
});

test('each view', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 960 });
  const canvas = await openDashboard(page, 'bottom', 380);

  await canvas.getByRole('button', { name: 'Mark paid: Juniper Books' }).click();
  await canvas.getByRole('button', { name: 'Unpaid' }).click();
  await (await findRow(page, 'goalState')).editor.fill('30000');
  await (await findRow(page, 'balanceQuery("savings")')).radio('Error').check();

  await findRow(page, 'invoiceQuery');
  const editor = await openCode(page, 'invoiceQuery(1)');
  await editor.fill((await editor.innerText()).replace('4800', '5200'));
  await takeScreenshot(page, 'editor');

  for (const view of ['Graph', 'Timeline', 'Share'] as const) {
    await openView(page, view);
    await takeScreenshot(page, view.toLowerCase());
  }

  await (await openView(page, 'Variants')).getByLabel('invoiceIdsQuery loading').click();
  await takeScreenshot(page, 'variants');
});

test('the drawer in the running app', async ({ page }) => {
  const app = await startApp({ plugins: [recoilStage({ devtools: true })] });
  try {
    await page.setViewportSize({ width: 1280, height: 860 });
    await page.goto(app.url);
    await openDrawer(page);
    await findRow(page, 'query');
    await getRow(page, 'balanceQuery("savings")').radio('Error').check();
    await page.mouse.move(0, 0);
    await expect(page.getByText('Unavailable')).toBeVisible();
    await page.screenshot({ path: 'docs/images/drawer.png' });
  } finally {
    await app.stop();
  }
});
