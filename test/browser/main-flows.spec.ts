import { expect, test } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { getPanel, openView, typeText } from './support/panel';
import { getRow, openPanel, openStory, switchStory } from './support/storybook';

const FULL = 'invoicing-dashboard--full';

/** Reads the blob that `button` downloads. With Firefox ESR, Playwright emits no `download` event for it. */
async function readDownload(page, button): Promise<string> {
  const blobs = await page.evaluateHandle(() => {
    const { createObjectURL } = URL;
    const created: Blob[] = [];
    URL.createObjectURL = (blob: Blob) => (created.push(blob), createObjectURL(blob));
    return created;
  });
  await button.click();
  await expect(getPanel(page).getByText(/^Downloaded /)).toBeVisible();
  return blobs.evaluate((created) => created[0].text());
}

test('edits, clicks, history, links and files agree', { tag: '@firefox' }, async ({ page }) => {
  test.slow();
  const canvas = await openStory(page, FULL);
  await openPanel(page);
  const panel = getPanel(page);
  const getButton = (name) => panel.getByRole('button', { name, exact: true });
  const filter = panel.getByRole('searchbox', { name: 'Filter state' });
  const unpaid = canvas.getByRole('button', { name: /^Mark paid/ });
  const reachedGoal = canvas.getByText(/^\d{4}% of goal$/);
  await expect(unpaid.first()).toBeVisible();
  const unpaidCount = await unpaid.count();

  async function expectEditAndClick() {
    await expect(reachedGoal).toBeVisible();
    await expect(unpaid).toHaveCount(unpaidCount - 1);
  }

  await test.step('a query fails, and has its value again', async () => {
    await typeText(filter, 'invoiceIds');
    await getRow(page, 'invoiceIdsQuery').radio('Error').click();
    await expect(canvas.getByRole('alert')).toHaveCount(2);
    await getRow(page, 'invoiceIdsQuery').radio('Value').click();
    await expect(unpaid).toHaveCount(unpaidCount);
  });

  await test.step('an edit and a click are undone and redone', async () => {
    await typeText(filter, 'goalState');
    await typeText(getRow(page, 'goalState').editor, '1,200');
    await page.keyboard.press('Tab');
    await expect(getRow(page, 'goalState').editor).toHaveValue('1200');
    await unpaid.first().click();
    await expectEditAndClick();
    await getButton('Undo').click();
    await expect(unpaid).toHaveCount(unpaidCount);
    await getButton('Undo').click();
    await expect(reachedGoal).toBeHidden();
    await getButton('Redo').click();
    await getButton('Redo').click();
    await expectEditAndClick();
  });

  await openView(page, 'Share');
  await getButton('Copy link').click();
  await expect(panel.getByText('Link copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  await test.step('a file gives another story the same screen', async () => {
    const path = test.info().outputPath('full.fixture.json');
    await writeFile(path, await readDownload(page, getButton('Download file')));
    await switchStory(page, 'invoicing-dashboard--signed-out');
    await expect(reachedGoal).toBeHidden();
    await panel.getByLabel('Fixture file').setInputFiles(path);
    await expectEditAndClick();
  });

  await test.step('the link gives the same screen, also after a reload', async () => {
    await page.goto(link);
    await expectEditAndClick();
    await page.reload();
    await expectEditAndClick();
  });
});
