import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getCanvas, findRow, openPanel, openStory, watchErrors } from '../support/storybook';
import { STORIES, test } from './project';

const getButton = (page, name) => page.getByRole('button', { name, exact: true });
const getNameField = (page) => page.getByRole('textbox', { name: 'Story name' });
const getCounter = (page) => getCanvas(page).locator('#storybook-root button');
const showShare = (page) => page.getByRole('tab', { name: 'Share' }).click();

async function saveAs(page, name) {
  await showShare(page);
  await getButton(page, 'Save as story').click();
  await expect(getNameField(page)).toBeFocused();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
}

/** Storybook rewrites the URL from its state, which just after a choice has the old story. */
const undoNextChoice = (page) =>
  page.evaluate(() => {
    const before = location.href;
    history.pushState = (...args) => {
      delete history.pushState;
      history.pushState(...args);
      history.replaceState(history.state, '', before);
    };
  });

test('a story is saved and opened, and can be extended in turn', async ({ page, storybook }) => {
  const readText = () => readFile(join(storybook.directory, 'a.stories.tsx'), 'utf8');
  const errors = watchErrors(page);
  await page.goto(`${storybook.url}?path=/story/counter--basic&args=unit:taps`);
  // On the first visit, Vite bundles the dependencies.
  await expect(getCounter(page)).toHaveText('Ada 1 taps hasValue', { timeout: 150_000 });
  await openPanel(page);
  await getCounter(page).click();
  await (await findRow(page, 'quota')).radio('Error').click();
  await expect(getCounter(page)).toHaveText('Ada 2 taps hasError');

  await saveAs(page, 'Basic');
  await expect(page.getByRole('alert').filter({ hasText: 'is taken' })).toBeInViewport();
  expect(await readText()).toBe(STORIES);

  await getNameField(page).fill('After click');
  await getNameField(page).press('Enter');
  await expect(page).toHaveURL(/counter--after-click$/);
  await expect(getCounter(page)).toHaveText('Ada 2 taps hasError');
  expect(await readText()).toContain(STORIES.slice(STORIES.indexOf('import { clicksState')));
  expect(await readText()).toContain('[clicksState, 2]');

  await getCounter(page).click();
  await undoNextChoice(page);
  await saveAs(page, 'Once more');
  await expect(page).toHaveURL(/counter--once-more$/);
  expect(errors.filter((error) => error.includes('not prepared'))).toEqual([]);
  await page.reload();
  await expect(getCounter(page)).toHaveText('Ada 3 taps hasError');
});

test('a saved story opens even if the page is reloaded before it is listed', async ({
  page,
  storybook,
}) => {
  await openStory(page, 'reloaded--basic', '', storybook.url);
  await expect(getCounter(page)).toHaveText('Ada 1 clicks hasValue');
  await openPanel(page);
  await getCounter(page).click();
  const index = await (await page.request.get(`${storybook.url}index.json`)).json();
  await page.route('**/index.json', (route) => route.fulfill({ json: index }));
  await saveAs(page, 'Later');
  await expect(page.getByText('Story saved')).toBeVisible();

  await page.goto('about:blank');
  await page.unrouteAll();
  await page.goBack();
  await expect(page).toHaveURL(/reloaded--later$/);
  await expect(getCounter(page)).toHaveText('Ada 2 clicks hasValue');
});
