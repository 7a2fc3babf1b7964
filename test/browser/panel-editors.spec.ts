import { expect, test } from '@playwright/test';
import { openCode, openWithPanel } from './support/panel';
import { getRow } from './support/storybook';

test.use({ timezoneId: 'Europe/Berlin' });

test('text, numbers, booleans and dates apply as typed, and nothing remounts', async ({ page }) => {
  const { canvas, panel, shown, row } = await openWithPanel(page, 'editors');
  await canvas.getByRole('button', { name: 'Clicked 0' }).click();

  await test.step('text', async () => {
    const { editor } = getRow(page, 'title');
    await expect(row('title')).toContainText('Default');
    await editor.clear();
    await editor.pressSequentially('Fast typing, as ever');
    await expect(shown('title')).toHaveText('string Fast typing, as ever');
    await expect(editor).toHaveValue('Fast typing, as ever');
    await expect(row('title')).toContainText('Panel edit');
  });

  await test.step('number', async () => {
    const { editor } = getRow(page, 'quantity');
    await editor.clear();
    await editor.pressSequentially('-1.05');
    await expect(shown('quantity')).toHaveText('number -1.05');
    await editor.press('ArrowUp');
    await expect(shown('quantity')).toHaveText('number -0.05');

    await editor.fill('many');
    await expect(panel.getByRole('alert')).toHaveText('Enter a number, such as 12 or -0.5.');
    await expect(shown('quantity')).toHaveText('number -0.05');
    await editor.press('Escape');
    await expect(editor).toHaveValue('-0.05');
  });

  await test.step('boolean', async () => {
    await getRow(page, 'urgent').editor.check();
    await expect(shown('urgent')).toHaveText('boolean true');
  });

  await test.step('date, in local time', async () => {
    const { editor } = getRow(page, 'due');
    await expect(editor).toHaveValue('2025-03-14T13:00');
    await editor.fill('2025-07-01T09:30');
    await expect(shown('due')).toHaveText('Date 2025-07-01T07:30:00.000Z');
  });

  await expect(canvas.getByRole('button', { name: 'Clicked 1' })).toBeVisible();
});

test('a row follows the app’s writes, and can be given a value of another type', async ({
  page,
}) => {
  const { canvas, shown, button, row } = await openWithPanel(page, 'editors');
  const { editor, restore } = getRow(page, 'quantity');

  await canvas.getByRole('button', { name: 'Add one' }).click();
  await expect(editor).toHaveValue('3');
  await expect(row('quantity')).toContainText('App write');

  await button('Edit quantity as code').click();
  await expect(editor).toHaveText('3');
  await canvas.getByRole('button', { name: 'Add one' }).click();
  await expect(editor).toHaveText('4');
  await editor.fill('null');
  await expect(shown('quantity')).toHaveText('object null');

  await button('Close editor of quantity').click();
  await openCode(page, 'quantity');
  await page.keyboard.type('5');
  await expect(shown('quantity')).toHaveText('number 5');

  await restore.click();
  await expect(shown('quantity')).toHaveText('number 2');
  await expect(editor).toHaveText('2');
});

test('a structure keeps its rich values and what text cannot hold', async ({ page }) => {
  const { panel, shown } = await openWithPanel(page, 'editors');
  const rest =
    'placed: Date 2025-01-02T03:04:05.000Z; stock: Map pens,3; tags: Set red; ' +
    'serial: bigint 9007199254740993; note: undefined undefined';

  const order = await openCode(page, 'order');
  const text = await order.innerText();
  await order.fill(text.replace('first', 'second'));
  await expect(shown('order')).toHaveText(`label: string second; ${rest}`);

  await test.step('invalid text shows why and changes nothing', async () => {
    await order.fill('{ label: "third", ');
    await expect(panel.getByRole('alert')).toContainText('The text ends too early');
    await expect(order.locator('.cm-mistake')).toBeAttached();
    await expect(shown('order')).toHaveText(`label: string second; ${rest}`);

    await order.fill(text.replace('first', 'third'));
    await expect(shown('order')).toHaveText(`label: string third; ${rest}`);
    await expect(panel.getByRole('alert')).toBeHidden();
    await order.press('Escape');
  });

  await test.step('a function next to the edited field stays the same function', async () => {
    const handlers = await openCode(page, 'handlers');
    await handlers.fill((await handlers.innerText()).replace('first', 'second'));
    await expect(shown('handlers')).toHaveText('label: string second; greet: the same function');
  });
});

test('a selector is switched, settled and refreshed', async ({ page }) => {
  const { panel, shown, button } = await openWithPanel(page, 'queries');
  const price = getRow(page, 'price');

  await test.step('loading, then resolved', async () => {
    await price.radio('Loading').check();
    await expect(shown('total')).toHaveText('loading');
    await button('Resolve price').click();
    await expect(shown('total')).toHaveText('number 20');
  });

  await test.step('loading, then rejected with a message of one’s own', async () => {
    await price.radio('Loading').check();
    await button('Reject price').click();
    await panel.getByRole('textbox', { name: 'Error message of price' }).fill('HTTP 503');
    await expect(shown('total')).toHaveText('failed: HTTP 503');
    await price.radio('Value').check();
    await expect(shown('total')).toHaveText('number 20');
  });

  await test.step('a node that never had a value asks for one', async () => {
    await button('Resolve report').click();
    await expect(panel.getByRole('alert')).toContainText('has had no value');
    const { editor } = getRow(page, 'report');
    await expect(editor).toBeFocused();
    await editor.fill('{ pages: 4 }');
    await expect(shown('report')).toHaveText('pages: number 4');
    await expect(panel.getByRole('alert')).toBeHidden();
  });

  await button('Refresh quote').click();
  await expect(shown('quote')).toHaveText('string second');
});
