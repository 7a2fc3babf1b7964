import { expect, test, type Page } from '@playwright/test';
import { getCanvas, getControl, findRow, openPanel, openStory } from './support/storybook';

async function openWithControls(page: Page, story: string) {
  const canvas = await openStory(page, `tests-controls--${story}`);
  await openPanel(page, 'Controls');
  return {
    canvas,
    heading: canvas.getByRole('heading', { level: 1 }),
    name: canvas.getByRole('textbox', { name: 'Name' }),
    draft: canvas.getByRole('textbox', { name: 'Draft' }),
    add: canvas.getByRole('button', { name: 'Add' }),
  };
}

interface Channel {
  on(event: string, listener: (payload: { updatedArgs: object }) => void): void;
}

/** Every change of args that the preview receives, whichever side requested it. */
async function watchArgUpdates(page: Page): Promise<() => Promise<object[]>> {
  const updates = await getCanvas(page)
    .locator('body')
    .evaluateHandle(() => {
      const updates: object[] = [];
      const channel: Channel = Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__');
      channel.on('updateStoryArgs', ({ updatedArgs }) => updates.push(updatedArgs));
      return updates;
    });
  return () => updates.jsonValue();
}

const SENTENCE = 'The quick brown fox jumps over the lazy dog';

for (const story of ['both-ways', 'own-root']) {
  test(`a Control and its atom follow each other without an echo (${story})`, async ({ page }) => {
    const { heading, draft, add } = await openWithControls(page, story);
    const updates = await watchArgUpdates(page);
    await draft.fill('kept');

    await getControl(page, 'name').fill('Grace');
    await expect(heading).toHaveText('Grace: 1');
    await add.click();
    await expect(getControl(page, 'count')).toHaveValue('2');
    await getControl(page, 'count').fill('7');
    await expect(heading).toHaveText('Grace: 7');
    await add.click();
    await expect(getControl(page, 'count')).toHaveValue('8');

    expect(await updates()).toEqual([{ name: 'Grace' }, { count: 2 }, { count: 7 }, { count: 8 }]);
    await expect(draft).toHaveValue('kept');
  });
}

test('no keystroke in the story is lost while Storybook lags behind', async ({ page }) => {
  const { name } = await openWithControls(page, 'slow-loader');
  await name.clear();
  await name.pressSequentially(SENTENCE, { delay: 25 });
  await expect(getControl(page, 'name')).toHaveValue(SENTENCE);
  await expect(name).toHaveValue(SENTENCE);
});

test('no keystroke in a Control is lost while Storybook lags behind', async ({ page }) => {
  const { name } = await openWithControls(page, 'slow-loader');
  await getControl(page, 'name').clear();
  await getControl(page, 'name').pressSequentially(SENTENCE, { delay: 25 });
  await expect(name).toHaveValue(SENTENCE);
  await expect(getControl(page, 'name')).toHaveValue(SENTENCE);
});

test("resetting the Controls undoes the app's write", async ({ page }) => {
  const { heading, add } = await openWithControls(page, 'both-ways');
  await add.click();
  await expect(getControl(page, 'count')).toHaveValue('2');
  await page.getByRole('button', { name: 'Reset controls' }).click();
  await expect(heading).toHaveText('Ada: 1');
});

test('an edit in the State panel moves the Control, and so does its restore', async ({ page }) => {
  const canvas = await openStory(page, 'tests-controls--both-ways');
  await openPanel(page);
  const row = await findRow(page, 'nameState');
  await row.editor.fill('Hedy');
  await openPanel(page, 'Controls');
  await expect(getControl(page, 'name')).toHaveValue('Hedy');

  await openPanel(page);
  await row.restore.click();
  await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('Ada: 1');
  await openPanel(page, 'Controls');
  await expect(getControl(page, 'name')).toHaveValue('Ada');
});

test('an arg in the URL sets its atom', async ({ page }) => {
  const canvas = await openStory(page, 'tests-controls--both-ways', 'args=name:Linked;count:4');
  await expect(canvas.getByRole('heading', { level: 1 })).toHaveText('Linked: 4');
});

test('an arg that is not set leaves the atom its default', async ({ page }) => {
  const { heading, name } = await openWithControls(page, 'unset');
  await expect(heading).toHaveText('nobody: 1');
  await name.fill('Kay');
  await expect(getControl(page, 'nickname')).toHaveValue('Kay');
  await page.getByRole('button', { name: 'Reset controls' }).click();
  await expect(heading).toHaveText('nobody: 1');
});

test('a Control with a mapping shows the option for the value', async ({ page }) => {
  const { heading, add } = await openWithControls(page, 'mapped');
  await add.click();
  await expect(getControl(page, 'count')).toHaveValue('two');
  await getControl(page, 'count').selectOption('one');
  await expect(heading).toHaveText('Ada: 1');
});

test('a one-way binding turns an arg into any state, and survives a throw', async ({ page }) => {
  const { canvas } = await openWithControls(page, 'one-way');
  const quota = getControl(page, 'quota');
  await expect(canvas.locator('output')).toHaveText('5 GB');
  await quota.fill('slow');
  await expect(canvas.getByText('Waiting for quotaQuery')).toBeVisible();
  await quota.fill('down');
  await expect(canvas.getByRole('alert')).toContainText('HTTP 503');
  await quota.fill('{');
  await expect(canvas.getByRole('alert')).toContainText('SyntaxError');
  await quota.fill('9');
  await expect(canvas.locator('output')).toHaveText('9 GB');
});

test('a write does not restart a play function that takes mount', async ({ page }) => {
  const { heading, add } = await openWithControls(page, 'played-after-mount');
  await expect(heading).toHaveText('Ada: 2');
  const updates = await watchArgUpdates(page);
  await add.click();
  await expect(heading).toHaveText('Ada: 3');
  expect(await updates()).toEqual([]);
});

test('the Controls of a docs page are bound to its primary story alone', async ({ page }) => {
  await page.goto('./iframe.html?viewMode=docs&id=tests-controls--docs');
  const [primary, copy, second] = [0, 1, 2].map((index) => page.locator('.docs-story').nth(index));
  await copy.getByRole('textbox', { name: 'Name' }).fill('Copy');
  await primary.getByRole('button', { name: 'Add' }).click();
  await expect(getControl(page, 'count')).toHaveValue('2');
  await expect(getControl(page, 'name')).toHaveValue('Ada');

  await getControl(page, 'name').fill('Hedy');
  await expect(primary.getByRole('heading')).toHaveText('Hedy: 2');
  await expect(copy.getByRole('heading')).toHaveText('Copy: 1');
  await expect(second.getByRole('heading')).toHaveText('Grace: 1');
});
