import { expect, test } from '@playwright/test';
import { openValues } from './support/values';

test('a list is a table, whose items are edited, added, reordered and removed', async ({
  page,
}) => {
  const { panel, button, value, choose, held } = await openValues(page, 'typed');
  const readColumn = (name: string) =>
    expect.poll(async () => (await held('bills')).map((bill) => bill[name]));
  await button('Expand bills').click();
  await expect(panel.getByRole('treegrid')).toBeVisible();

  await test.step('Enter confirms a text, and moves to the cell in the next row', async () => {
    await value('bills[0].customer').fill('Quay');
    await page.keyboard.press('Enter');
    await expect(value('bills[1].customer')).toBeFocused();
    await readColumn('customer').toEqual(['Quay', 'Juniper', 'Mosaic']);
  });

  await test.step('a union lists its options, and flags any other text', async () => {
    await panel.getByRole('combobox', { name: 'Value of bills[0].status' }).click();
    await expect(panel.getByRole('listbox').getByRole('option')).toHaveText([
      'open',
      'paid',
      'overdue',
    ]);
    await panel.getByRole('option', { name: 'overdue' }).click();
    await value('bills[1].status').fill('lost');
    await readColumn('status').toEqual(['overdue', 'lost', 'overdue']);
    await expect(panel).toContainText('bills[1].status does not fit its type');
    await choose('More for column status of bills', 'Copy the first to all');
    await expect(panel).not.toContainText('does not fit');
  });

  await test.step('items', async () => {
    await button('Add to bills').click();
    await expect(value('bills[3].customer')).toBeFocused();
    await button('Remove bills[1]').click();
    await readColumn('id').toEqual([1, 3, 4]);
    await choose('More for bills[2]', 'Move to top');
    await readColumn('id').toEqual([4, 1, 3]);
    const handle = panel.getByRole('row', { name: 'bills[0]' }).getByTitle('Drag to reorder');
    await handle.dragTo(panel.getByRole('row', { name: 'bills[1]' }).getByRole('rowheader'));
    await readColumn('id').toEqual([1, 4, 3]);
  });

  await test.step('a structure in a cell opens in view', async () => {
    await button('Expand bills[2].tags').click();
    await expect(value('bills[2].tags[0]')).toBeInViewport();
  });

  await test.step('generated in any size', async () => {
    await choose('More for bills', 'Many');
    await readColumn('id').toHaveLength(200);
    await button('Generate bills').click();
    await expect(button('Expand bills')).toHaveText(/^[3-6] items$/);
  });
});

test('an object is a tree, whose editors follow its type', async ({ page }) => {
  const { panel, button, value, held } = await openValues(page, 'typed');
  await button('Expand account').click();
  await panel.getByLabel('Pick a colour for account.accent').fill('#ff0000');
  await button('Expand account.payment').click();
  await value('account.payment.kind').click();
  await panel.getByRole('option', { name: 'bank' }).click();
  await panel.getByRole('switch', { name: 'account.nickname has a value' }).check();

  await button('Add to account.limits').click();
  await expect(panel.getByLabel(/^Key of account.limits/).last()).toBeFocused();
  await page.keyboard.type('weekly\n7');
  await button('Expand account.roles').click();
  await button('Remove account.roles[0]').click();

  await expect
    .poll(() => held('account'))
    .toMatchObject({
      accent: '#ff0000',
      payment: { kind: 'bank', iban: expect.any(String), fee: 2 },
      nickname: expect.any(String),
      limits: {
        Map: [
          ['daily', 50],
          ['weekly', 7],
        ],
      },
      roles: { Set: ['author'] },
    });

  await test.step('the code editor folds and searches', async () => {
    await value('account').click();
    const code = panel.getByRole('textbox', { name: 'Value of account' });
    await panel.getByTitle('Fold line', { exact: true }).first().click();
    await expect(code).toHaveText('{…}');
    await button('Search the code of account').click();
    await page.keyboard.type('weekly\n');
    await expect(code.locator('.cm-searchMatch-selected')).toHaveText('weekly');
  });

  await button('Details of bills').click();
  const details = panel.getByRole('row', { name: 'bills', exact: true }).getByRole('definition');
  // A static build publishes no comment and no source location.
  await expect(details).toHaveText(['Bill[]', 'Reading']);
});

test('a table works by keyboard alone', async ({ page }) => {
  const { panel, button, value, held } = await openValues(page, 'typed');
  const { keyboard } = page;
  const getGridRow = (name: string) => panel.getByRole('row', { name, exact: true });
  const readCustomers = () =>
    expect.poll(async () => (await held('bills')).map((bill) => bill.customer));

  await button('Expand bills').press('Enter');
  await value('bills[0].id').focus();
  await keyboard.press('Tab');
  await keyboard.type('Quay');
  await keyboard.press('Alt+ArrowDown');
  await readCustomers().toEqual(['Juniper', 'Quay', 'Mosaic']);
  await expect(getGridRow('bills[1]')).toBeFocused();

  await keyboard.press('ControlOrMeta+d');
  await expect(getGridRow('bills[2]')).toBeFocused();
  await keyboard.press('End');
  await expect(getGridRow('bills[3]')).toBeFocused();
  await keyboard.press('Delete');
  await readCustomers().toEqual(['Juniper', 'Quay', 'Quay']);
  await expect(getGridRow('bills[2]')).toBeFocused();
  await keyboard.press('Escape');
  await expect(button('Expand bills')).toBeFocused();
});

test('the last of 100,000 items is reached by scrolling, and any by its position', async ({
  page,
}) => {
  const { panel, button, value, shown } = await openValues(page, 'long');
  await button('Expand ledger').click();
  const grid = panel.getByRole('treegrid');
  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await value('ledger[99999].text').fill('edited');
  await expect(shown('ledger')).toHaveText('100000 entries, the last is edited');

  await panel.getByRole('searchbox', { name: 'Find in ledger' }).fill('#54321');
  await expect(value('ledger[54321].text')).toBeInViewport();
  expect(await grid.getByRole('row').count()).toBeLessThan(50);
});

test('functions beside an edit and the class of an instance survive it, and a reload', async ({
  page,
}) => {
  const { button, value, shown } = await openValues(page, 'functions');
  await button('Expand author').click();
  await value('author.name').fill('Hedy');
  await expect(shown('author')).toHaveText('"Hedy, 3 posts"');
  await button('Expand author').click();
  await button('Expand menu').click();
  await value('menu[2].label').fill('Leave');
  await button('Remove menu[0]').click();
  const edited = '[{"label":"Save","run":"ƒ save"},{"label":"Leave","run":"ƒ quit"}]';
  await expect(shown('menu')).toHaveText(edited);

  await expect(page).toHaveURL(/recoil=/);
  await page.reload();
  await expect(shown('menu')).toHaveText(edited);
  await expect(shown('author')).toHaveText('"Hedy, 3 posts"');
});

test('a query starts from an offer, is made slow, and fails with fields', async ({ page }) => {
  const { panel, button, choose, shown } = await openValues(page, 'queries');
  await button('Resolve drafts').click();
  await button('Default').click();
  await expect(shown('drafts')).toHaveText('["first"]');

  await choose('More for rates', 'Answer after 10 s');
  await expect(shown('rates')).toHaveText('loading');
  await panel.getByLabel('Delay of rates').fill('20');
  await expect(shown('rates')).toHaveText('[1,2]');

  await panel.getByLabel('State of rates').getByRole('radio', { name: 'Error' }).check();
  await panel.getByLabel('Error status of rates').fill('503');
  await expect(shown('rates')).toHaveText('failed: {"status":503}');
});

test('a field holds what is typed alone, while the app keeps writing it', async ({ page }) => {
  const { value, shown } = await openValues(page, 'ticking');
  await value('ticks').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('1000', { delay: 150 });
  await expect(value('ticks')).toHaveValue('1000');
  await expect(shown('ticks')).toHaveText(/^1\d\d\d$/);

  await page.keyboard.press('Enter');
  await expect(value('ticks')).toHaveValue(/^1(?!000)\d\d\d$/);
});

test('a fake has a row for each method, and a blocked request is flagged', async ({ page }) => {
  const { panel, button, value, shown } = await openValues(page, 'client');
  await expect(panel.getByRole('row', { name: 'remote', exact: true })).toContainText(
    /Blocked: GET \S*\/api\/remote/,
  );

  await button('Expand client#names').click();
  await value('client#names[0]').fill('Grace');
  await expect(shown('names')).toHaveText('Ada');
  await button('Remount story').click();
  await expect(shown('names')).toHaveText('Grace');
});
