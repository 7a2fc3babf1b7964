import { expect, test } from '@playwright/test';
import { findRow, openPanel, openStory } from './support/storybook';

test('a story built from a fixture is edited live, and runs no real getter', async ({
  page,
  baseURL,
}) => {
  // Every getter of the example that a fixture replaces would ask for something under /api.
  const unexpectedRequests: string[] = [];
  await page.route(
    (url) => !url.href.startsWith(baseURL!) || url.pathname.startsWith('/api/'),
    (route) => {
      unexpectedRequests.push(route.request().url());
      return route.abort();
    },
  );

  const canvas = await openStory(page, 'invoicing-dashboard--full');
  const invoices = canvas.getByRole('region', { name: 'Invoices' });
  const customers = invoices.locator('tbody strong');
  const notes = canvas.getByRole('textbox', { name: 'Notes' });
  await expect(customers).toHaveCount(6);
  await notes.fill('Call Juniper on Monday');
  await openPanel(page);

  await test.step('an atom changes in the panel, and local state survives', async () => {
    const search = await findRow(page, 'searchState');
    await search.editor.fill('harbor');
    await expect(customers).toHaveText(['Harbor Coffee']);
    await expect(notes).toHaveValue('Call Juniper on Monday');
    await search.restore.click();
    await expect(customers).toHaveCount(6);
  });

  await test.step("the panel follows the app's own write", async () => {
    const filter = await findRow(page, 'filterState');
    await invoices.getByRole('button', { name: 'Overdue', exact: true }).click();
    await expect(filter.editor).toHaveValue('overdue');
  });

  await test.step('an async selector goes to loading, to error, and back', async () => {
    const ids = await findRow(page, 'invoiceIdsQuery');
    await ids.radio('Loading').click();
    await expect(canvas.getByRole('status', { name: 'Loading invoices' })).toBeVisible();
    await ids.radio('Error').click();
    await expect(invoices.getByRole('alert')).toContainText('We could not load your invoices');
    await ids.radio('Value').click();
    await expect(customers).toHaveText(['Juniper Books', 'Kite & Anchor']);
    await expect(canvas.getByRole('alert')).toHaveCount(0);
  });

  await page.getByRole('button', { name: 'Restore all' }).click();
  await expect(customers).toHaveCount(6);
  expect(unexpectedRequests).toEqual([]);
});
