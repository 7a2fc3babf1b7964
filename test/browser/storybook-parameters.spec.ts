import { expect, test } from '@playwright/test';
import {
  getCanvas,
  getControl,
  findRow,
  openAlone,
  openDocs,
  openPanel,
  openStory,
  switchStory,
} from './support/storybook';

const headings = [
  ["a story inherits its component's labels", 'inherited', 'Ada: 1'],
  ['a label replaces the one of the same name', 'one-label-replaced', 'Ada: 2'],
  ['null drops a label', 'one-label-dropped', 'nobody: 1'],
  ['a list replaces all that is inherited', 'list-replaces-all', 'nobody: 3'],
  ['a story without parameters still has a root', 'no-parameters', 'nobody: 0'],
  ['initializeState writes on top of the fixtures', 'initialized', 'Ada: 11'],
  ['disable leaves the story to its own root', 'disabled', 'nobody: 0'],
  ['the inner withFixtures wins over the outer, and parameters over both', 'by-hand', 'Grace: 1'],
  ['getStage drives the story from its play function', 'played', 'Played: 2'],
  ['getStage works once a play function has called mount', 'played-after-mount', 'Mounted: 1'],
];

for (const [title, story, heading] of headings) {
  test(title, async ({ page }) => {
    await openAlone(page, `tests-parameters--${story}`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
  });
}

const mistakes = [
  ['misspelt-option', 'parameters.recoil has no option "fixture". Did you mean "fixtures"?'],
  ['misspelt-arg', 'the arg "nane", which this story does not have. Did you mean "name"?'],
  ['plain-bug', 'A bug in the component'],
];

for (const [story, message] of mistakes) {
  test(`Storybook reports the story ${story}`, async ({ page }) => {
    await page.goto(`./iframe.html?id=tests-mistakes--${story}`);
    await expect(page.locator('#error-message')).toContainText(message);
  });
}

test('a change of args or globals keeps the stage, and a remount starts it again', async ({
  page,
}) => {
  const canvas = await openStory(page, 'tests-parameters--from-globals');
  const heading = canvas.getByRole('heading', { level: 1 });
  await canvas.getByRole('button', { name: 'Add' }).click();
  await expect(heading).toHaveText('Plain: 2');

  await openPanel(page, 'Controls');
  await getControl(page, 'unbound').fill('b');
  await expect(page).toHaveURL(/unbound(:|%3A)b/);
  await page.getByRole('switch', { name: /outline/i }).click();
  await expect(heading).toHaveText('Outlined: 2');

  await page.getByRole('button', { name: 'Reload story' }).click();
  await expect(heading).toHaveText('Outlined: 1');
});

test('switching stories leaks neither writes nor edits, and a story keeps its own edits', async ({
  page,
}) => {
  const canvas = await openStory(page, 'tests-parameters--inherited');
  const heading = canvas.getByRole('heading', { level: 1 });
  await canvas.getByRole('button', { name: 'Add' }).click();
  await openPanel(page);
  await (await findRow(page, 'nameState')).editor.fill('Edited');
  await expect(heading).toHaveText('Edited: 2');

  await switchStory(page, 'tests-parameters--no-parameters');
  await expect(heading).toHaveText('nobody: 0');
  await switchStory(page, 'tests-parameters--inherited');
  await expect(heading).toHaveText('Edited: 1');
});

test("a RecoilRoot decorator of the user's starts from the fixtures and follows the panel", async ({
  page,
}) => {
  const canvas = await openStory(page, 'tests-parameters--own-root');
  const heading = canvas.getByRole('heading', { level: 1 });
  await canvas.getByRole('button', { name: 'Add' }).click();
  await expect(heading).toHaveText('Ada: 2');

  await openPanel(page);
  await expect((await findRow(page, 'countState')).editor).toHaveValue('2');
  await (await findRow(page, 'nameState')).editor.fill('Grace');
  await expect(heading).toHaveText('Grace: 2');
});

test('each story on a docs page has its own state, and so has each copy of the first', async ({
  page,
}) => {
  const stories = await openDocs(page, 'tests-parameters--docs');
  const others = ['Ada: 2', 'nobody: 1', 'nobody: 3', 'nobody: 0', 'Ada: 11', 'nobody: 0'];
  const rest = [...others, 'Ada: 1', 'Grace: 1'];
  await expect(stories.getByRole('heading')).toHaveText(['Ada: 1', 'Ada: 1', ...rest]);

  await stories.nth(0).getByRole('button', { name: 'Add' }).click();
  await stories.nth(1).getByRole('textbox', { name: 'Name' }).fill('Copy');
  await expect(stories.getByRole('heading')).toHaveText(['Ada: 2', 'Copy: 1', ...rest]);

  await switchStory(page, 'tests-parameters--inherited');
  await expect(getCanvas(page).locator('#storybook-root h1')).toHaveText('Ada: 1');
});

test('the same async selector has a different state in each story of a docs page', async ({
  page,
}) => {
  await page.goto('./iframe.html?viewMode=docs&id=invoicing-totals--docs');
  await expect(page.locator('.docs-story')).toContainText([
    '$19,250',
    '$19,250',
    'Waiting for invoiceQuery(2)',
    'invoiceQuery(2) failed',
  ]);
});
