import { expect, test } from '@playwright/test';
import { openView, openWithPanel, getPanel } from './support/panel';
import { findRow, getRow, switchStory } from './support/storybook';

const expectRows = (page, names) =>
  expect
    .poll(() =>
      getPanel(page)
        .locator('[role="row"][aria-label]')
        .evaluateAll((rows) => rows.map((row) => row.ariaLabel)),
    )
    .toEqual(names);

test('a family is grouped, folded, and switched or restored as a whole', async ({ page }) => {
  const { shown, button, row } = await openWithPanel(page, 'queries');
  const family = await findRow(page, 'stock');
  await expectRows(page, ['stock', 'stock(1)', 'stock(2)']);

  await family.radio('Loading').check();
  await expect(shown('one')).toHaveText('loading');
  await expect(shown('two')).toHaveText('loading');
  await expect(row('stock')).toContainText('2 members · 2 loading');

  await family.restore.click();
  await expect(shown('two')).toHaveText('number 200');

  await getRow(page, 'stock(1)').radio('Error').check();
  await expect(row('stock')).toContainText('1 failed');
  await expect(row('stock').getByRole('radio', { checked: true })).toHaveCount(0);

  await button('Members of stock').click();
  await expectRows(page, ['stock']);
});

test('rows are filtered by name, kind and state', async ({ page }) => {
  const { panel, button } = await openWithPanel(page, 'queries');
  const kind = panel.getByRole('combobox', { name: 'Filter by kind' });

  await findRow(page, 'QU');
  await expectRows(page, ['quantity', 'quote']);
  await kind.selectOption('Atoms');
  await expectRows(page, ['quantity']);

  await panel.getByRole('combobox', { name: 'Filter by state' }).selectOption('Loading');
  await expect(panel).toContainText('No node matches the filter');
  await findRow(page, '');
  await kind.selectOption('All kinds');
  await expectRows(page, ['report']);

  await findRow(page, 'nothing');
  await button('Clear filter').click();
  await kind.selectOption('Families');
  await expectRows(page, ['stock', 'stock(1)', 'stock(2)']);
});

test('unused entries and real async work are flagged', async ({ page }) => {
  const { button, row } = await openWithPanel(page, 'flags');

  await expect(row('spare')).toContainText('Unused fixture entry: nothing has read it.');
  await expect(row('titel')).toContainText('no loaded node has this name. Did you mean title?');
  await expect(row('clock')).toContainText('Real async work that no fixture covers.');

  await button('3 flagged').click();
  await expectRows(page, ['clock', 'spare', 'titel']);
});

test('the tab counts edits, which are restored one by one or all at once', async ({ page }) => {
  const { shown, button } = await openWithPanel(page, 'editors');
  const tab = page.getByRole('tab', { name: /^State/ });
  await expect(button('Restore all')).toBeDisabled();

  await getRow(page, 'title').editor.fill('Final');
  await getRow(page, 'quantity').editor.fill('7');
  await getRow(page, 'urgent').editor.check();
  await expect(tab).toHaveText('State3');

  await getRow(page, 'title').restore.click();
  await expect(shown('title')).toHaveText('string Draft');
  await expect(tab).toHaveText('State2');

  await button('Restore all').click();
  await expect(shown('quantity')).toHaveText('number 2');
  await expect(tab).toHaveText('State');
});

test('of 10,000 nodes only those in view are drawn, and any can be edited', async ({ page }) => {
  const { panel, shown, button, row } = await openWithPanel(page, 'large');
  await expect(row('cell')).toContainText('10,000 members');

  await button('Members of cell').click();
  await expect(panel.getByRole('table')).toHaveAttribute('aria-rowcount', '10004');
  await expect(async () => {
    await panel.getByRole('rowgroup').evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(row('cell(9999)')).toBeInViewport({ timeout: 1000 });
  }).toPass();
  expect(await panel.getByRole('row').count()).toBeLessThan(60);

  await getRow(page, 'cell(9999)').editor.fill('0');
  await expect(shown('sum')).toHaveText(`number ${(9998 * 9999) / 2}`);

  await test.step('nor does Share list them all', async () => {
    await openView(page, 'Share');
    const into = panel.getByRole('combobox', { name: 'Load into', exact: true });
    await expect(into.locator('option')).toHaveCount(202);
    await panel.getByRole('searchbox', { name: 'Narrow the nodes' }).fill('cell(9876)');
    await into.selectOption('cell(9876)');
    await expect(into.locator('option')).toHaveText(['into the nodes it names', 'cell(9876)']);
  });
});

test('a story without state, or without a stage, says so', async ({ page }) => {
  const { panel } = await openWithPanel(page, 'stateless');
  await expect(panel).toContainText('This story has not read any state yet');

  await switchStory(page, 'tests-panel--disabled');
  await expect(panel).toContainText('parameters.recoil.disable');

  await switchStory(page, 'tests-panel--editors');
  await expect(getRow(page, 'title').editor).toHaveValue('Draft');
});

test('a fault in the panel leaves the story and its edits alone', async ({ page }) => {
  const { canvas, panel, shown, button } = await openWithPanel(page, 'editors');
  await getRow(page, 'title').editor.fill('Final');
  await canvas.getByRole('button', { name: 'Clicked 0' }).click();

  // The next report is followed by a row that React cannot render.
  await page.evaluate(() => {
    const channel = __STORYBOOK_ADDONS_CHANNEL__;
    channel.once('recoil-stage/reports', (text) => {
      const changed = [{ id: 'broken', name: {}, state: 'value', source: 'app' }];
      const reports = [{ type: 'rows', changed, removed: [] }];
      channel.emit('recoil-stage/reports', JSON.stringify({ ...JSON.parse(text), reports }));
    });
  });
  await canvas.getByRole('button', { name: 'Add one' }).click();
  await expect(panel).toContainText('The State panel failed');

  await canvas.getByRole('button', { name: 'Clicked 1' }).click();
  await expect(shown('title')).toHaveText('string Final');

  await button('Try again').click();
  await expect(getRow(page, 'title').editor).toHaveValue('Final');
});
