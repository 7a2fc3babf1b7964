import { expect, test } from '@playwright/test';
import { openView, openWithPanel } from './support/panel';
import { findRow, getRow } from './support/storybook';

test.describe('Graph', () => {
  test('shows links, states and replaced nodes live, and leads to a row', async ({ page }) => {
    const { canvas, button, row } = await openWithPanel(page, 'queries');
    await findRow(page, 'title');
    await openView(page, 'Graph');

    await expect(button('total')).toHaveAccessibleDescription(
      'Value, selector. Reads price, quantity.',
    );
    await expect(button('price')).toHaveAccessibleDescription(
      'Value, selector, replaced. Read by total.',
    );
    await expect(button('price').locator('..')).toHaveCSS('border-style', 'dashed');
    await expect(button('report')).toHaveAccessibleDescription('Loading, selector, replaced.');
    const getColor = (name) =>
      button(name)
        .locator('svg')
        .evaluate((icon) => getComputedStyle(icon).color);
    expect(await getColor('report')).not.toBe(await getColor('price'));

    await button('total').click();
    await expect(row('total')).toBeFocused();
    await expect(row('total')).toBeInViewport();

    await getRow(page, 'price').radio('Error').check();
    await button('Show price in graph').click();
    await expect(button('price')).toBeFocused();
    await expect(button('total')).toHaveAccessibleDescription('Failed, selector. Reads price.');

    await button('Restore all').click();
    await expect(button('total')).toHaveAccessibleDescription(/^Value.*price, quantity/);
    await expect(canvas.getByTestId('total')).toHaveText('number 20');
  });

  test('shows a neighbourhood of a large graph', async ({ page }) => {
    const { button, row } = await openWithPanel(page, 'large');
    const view = await openView(page, 'Graph');
    await expect(view.getByRole('status')).toHaveText(
      'Showing what is around sum, out of 10,101 nodes.',
    );
    expect(await view.getByRole('group').getByRole('button').count()).toBeLessThan(80);

    await button('Next neighbours of sum').click();
    await expect(button('block(6)')).toBeVisible();
    await expect(button('block(0)')).toBeHidden();

    await view.getByRole('searchbox', { name: 'Find a node' }).fill('cell(4242)');
    await expect(button('cell(4242)')).toHaveAccessibleDescription(/Read by block\(42\)\./);
    await expect(button('cell(4242)')).toBeInViewport();
    await expect(button('cell × 99')).toBeVisible();

    await button('Centre on sum').click();
    await expect(view.getByRole('status')).toContainText('around sum');
    await expect(button('sum')).toBeFocused();

    await view.getByRole('searchbox', { name: 'Find a node' }).fill('cell(9000)');
    await button('cell(9000)').click();
    await expect(row('cell(9000)')).toBeFocused();
    await expect(row('cell(9000)')).toBeInViewport();
  });
});

test.describe('Timeline', () => {
  test('lists writes and edits, and takes the story to any of them', async ({ page }) => {
    const { canvas, shown } = await openWithPanel(page, 'editors');
    await expect(await openView(page, 'Timeline')).toContainText('Nothing has changed yet');
    await canvas.getByRole('button', { name: 'Add one' }).click();
    await openView(page, 'Nodes');
    await getRow(page, 'title').editor.fill('Final');

    const entries = (await openView(page, 'Timeline')).getByRole('listitem').getByRole('button');
    await expect(entries).toHaveText([
      /Panel edit\s*title\s*"Draft"\s*became\s*"Final"/,
      /App write\s*quantity\s*2\s*became\s*3/,
      /^Start/,
    ]);

    await entries.nth(1).click();
    await expect(shown('title')).toHaveText('string Draft');
    await expect(shown('quantity')).toHaveText('number 3');
    await expect(entries.nth(1)).toHaveAttribute('aria-current', 'step');

    await entries.last().click();
    await expect(shown('quantity')).toHaveText('number 2');

    await entries.first().click();
    await expect(shown('title')).toHaveText('string Final');
    await expect(shown('quantity')).toHaveText('number 3');
  });

  test('keeps the latest changes and the start', async ({ page }) => {
    const { canvas } = await openWithPanel(page, 'editors');
    const view = await openView(page, 'Timeline');
    await canvas.getByRole('button', { name: 'Write 300 times' }).click();

    const newest = view.getByRole('listitem').first();
    await expect(newest).toContainText('"Step 150"', { timeout: 60_000 });
    await expect(newest).toHaveAttribute('aria-setsize', '201');
    await expect(view).toContainText('The last 200 changes');
  });
});

test('Variants applies one variant at a time, or all of a kind', async ({ page }) => {
  const { shown, button } = await openWithPanel(page, 'queries');
  await openView(page, 'Variants');

  await button('price loading').click();
  await expect(shown('total')).toHaveText('loading');
  await expect(button('price loading')).toHaveAttribute('aria-pressed', 'true');

  await button('quote failed').click();
  await expect(shown('quote')).toContainText('failed');
  await expect(shown('total')).toHaveText('number 20');

  await button('All loading').click();
  for (const name of ['total', 'quote', 'one']) await expect(shown(name)).toHaveText('loading');
  await button('All failed').click();
  for (const name of ['total', 'report', 'two']) await expect(shown(name)).toContainText('failed');
  await expect(shown('title')).toHaveText('string Draft');

  await expect(button('All failed')).toHaveAttribute('aria-pressed', 'true');
  await button('All failed').click();
  await expect(shown('total')).toHaveText('number 20');
  await expect(shown('report')).toHaveText('loading');
});

test('Share shows a link and source that follow the story', async ({ page }) => {
  const { canvas, shown } = await openWithPanel(page, 'editors');
  await getRow(page, 'title').editor.fill('Final');
  const view = await openView(page, 'Share');
  const source = view.getByRole('region', { name: 'Fixture source' });

  await canvas.getByRole('button', { name: 'Add one' }).click();
  await expect(source).toContainText('quantity: 3');
  await view.getByRole('radio', { name: 'Edits only' }).check();
  await expect(source).not.toContainText('quantity');
  await expect(source).toContainText('title: "Final"');

  await expect(view).toContainText(
    'Opens this story with 1 edit. It also holds 1 value that the app wrote.',
  );
  await page.goto(await view.getByRole('textbox', { name: 'Link to this state' }).inputValue());
  await expect(shown('title')).toHaveText('string Final', { timeout: 60_000 });
  await expect(shown('quantity')).toHaveText('number 3');
});
