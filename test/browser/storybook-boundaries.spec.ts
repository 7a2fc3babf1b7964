import { expect, test, type Page } from '@playwright/test';
import { findRow, openAlone, openPanel, openStory } from './support/storybook';

async function openWithRow(page: Page, story: string, name = 'quotaQuery') {
  const canvas = await openStory(page, `tests-boundaries--${story}`);
  await openPanel(page);
  return {
    canvas,
    row: await findRow(page, name),
    output: canvas.locator('output'),
    draft: canvas.getByRole('textbox', { name: 'Draft' }),
  };
}

test('the fallback names the pending node, not the selector that waits for it', async ({
  page,
}) => {
  await openAlone(page, 'tests-boundaries--pending');
  await expect(page.getByRole('status')).toHaveText('Waiting for quotaQuery');
});

test('parameters.recoil.fallback replaces that view', async ({ page }) => {
  await openAlone(page, 'tests-boundaries--own-fallback');
  await expect(page.locator('#storybook-root')).toHaveText('One moment');
});

test('the error view names the failed node and shows its message as text', async ({ page }) => {
  await openAlone(page, 'tests-boundaries--failed');
  await expect(page.getByRole('alert')).toHaveText('quotaQuery failedError: <b>HTTP 503</b>');
});

test('the error view explains a request that no fixture covers', async ({ page }) => {
  await openAlone(page, 'tests-mistakes--unmocked');
  await expect(page.getByRole('alert')).toContainText(/quotaQuery failed.*\[recoil-stage\]/);
});

test('local state outlasts the fallback, and the stage outlasts the error view', async ({
  page,
}) => {
  const { canvas, row, output, draft } = await openWithRow(page, 'ready');
  await canvas.getByRole('button', { name: 'Add' }).click();
  await draft.fill('kept');
  await row.radio('Loading').click();
  await expect(canvas.getByText('Waiting for quotaQuery')).toBeVisible();
  await row.radio('Value').click();
  await expect(output).toBeVisible();
  await expect(draft).toHaveValue('kept');

  await row.radio('Error').click();
  await expect(canvas.getByRole('alert')).toContainText('quotaQuery failed');
  await row.radio('Loading').click();
  await expect(canvas.getByText('Waiting for quotaQuery')).toBeVisible();
  await row.restore.click();
  await expect(output).toHaveText('5 GB');
  await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('nobody: 1');
});

for (const story of ['own-boundary', 'own-boundary-and-root']) {
  test(`leaving the error state gets past the story's error boundary (${story})`, async ({
    page,
  }) => {
    const { canvas, row, output } = await openWithRow(page, story);
    await canvas.getByRole('button', { name: 'Add' }).click();
    await row.radio('Error').click();
    await expect(canvas.getByText(/^Sorry:/)).toBeVisible();
    // Each key remounts the story, which must not take the field away.
    await page.getByRole('textbox', { name: 'Error message of quotaQuery' }).selectText();
    await page.keyboard.type('Teapot', { delay: 80 });
    await expect(canvas.getByText('Sorry: Teapot')).toBeVisible();
    await row.radio('Loading').click();
    await expect(canvas.getByText('Counting')).toBeVisible();
    await row.radio('Value').click();
    await expect(output).toHaveText('5 GB');
    await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('nobody: 1');
  });
}

test("the state of the story's own root stays in the panel while the error view shows", async ({
  page,
}) => {
  const { canvas, row, output } = await openWithRow(page, 'own-root');
  await canvas.getByRole('button', { name: 'Add' }).click();
  await row.radio('Error').click();
  await expect(canvas.getByRole('alert')).toContainText('quotaQuery failed');
  await expect(row.radio('Error')).toBeChecked();
  await expect((await findRow(page, 'countState')).editor).toHaveValue('1');

  await (await findRow(page, 'quotaQuery')).radio('Value').click();
  await expect(output).toHaveText('5 GB');
  await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('nobody: 1');
});

test('typing in the story remounts it only when that ends the error', async ({ page }) => {
  await openAlone(page, 'tests-boundaries--fails-for-each-name');
  const name = page.getByRole('textbox', { name: 'Name' });
  await page.getByRole('textbox', { name: 'Draft' }).fill('kept');
  await name.clear();
  await page.keyboard.type('Ad', { delay: 50 });
  await expect(name).toHaveValue('Ad');
  await expect(page.getByRole('textbox', { name: 'Draft' })).toHaveValue('kept');
  await page.keyboard.type('a');
  await expect(page.locator('output')).toHaveText('7 GB');
});

test('a story that shows an error without throwing it is never remounted', async ({ page }) => {
  const { row, output, draft } = await openWithRow(page, 'shows-loadable');
  await draft.fill('kept');
  await row.radio('Error').click();
  await expect(output).toHaveText('hasError');
  await row.radio('Value').click();
  await expect(output).toHaveText('hasValue');
  await expect(draft).toHaveValue('kept');
});

test('an edit that makes a component throw can be undone', async ({ page }) => {
  const { canvas, row, output } = await openWithRow(page, 'throws-below-zero', 'countState');
  await row.editor.fill('-1');
  await expect(canvas.getByRole('alert')).toContainText('threw while rendering the edited state');
  await row.restore.click();
  await expect(output).toHaveText('**');
});

test("a render function that suspends can still use Storybook's hooks", async ({ page }) => {
  await openAlone(page, 'tests-boundaries--suspends-in-render');
  await page.getByRole('button', { name: '5 GB' }).click();
  await expect(page.getByRole('button', { name: '5 TB' })).toBeVisible();
});
