import { expect, test } from '@playwright/test';
import { VERSION_3_LINK } from '../devtools/backend/version-3-link';
import { findRow, openAlone, openDocs, openPanel, openStory } from './support/storybook';

const getLines = (scope) => scope.locator('#storybook-root p');

test('the page follows the rows of its requests, and a link reproduces it', async ({ page }) => {
  const lines = getLines(await openStory(page, 'tests-requests--clients'));
  await expect(lines).toHaveText(['Ada', '3', 'failed']);
  await openPanel(page);
  await expect(page.getByText('request, 1 call').first()).toBeVisible();

  const user = await findRow(page, 'GET /api/user');
  await user.radio('Loading').click();
  await expect(lines.first()).toHaveText('loading');
  await user.radio('Value').click();
  await user.editor.fill('Grace');
  await (await findRow(page, 'GET /api/quota')).editor.fill('7');
  await expect(lines).toHaveText(['Grace', '7', 'failed']);

  await (await findRow(page, 'GET /api/news')).radio('Loading').click();
  await expect(lines).toHaveText(['Grace', '7', 'loading']);
  await expect(page).toHaveURL(/recoil=3\./);
  const link = new URL(page.url()).searchParams.get('recoil');
  await openAlone(page, 'tests-requests--clients', `recoil=${link}`);
  await expect(getLines(page)).toHaveText(['Grace', '7', 'loading']);
});

test('a link of version 3 still opens', async ({ page }) => {
  await openAlone(page, 'tests-requests--clients', `recoil=${VERSION_3_LINK}`);
  await expect(getLines(page)).toHaveText(['error 404', '7', 'loading']);
});

test('a story is blocked from its first hook, except for static files', async ({ page }) => {
  await openAlone(page, 'tests-requests--no-parameter');
  await expect(getLines(page)).toHaveText([/^200 .*Hello/, 'failed']);
  await openAlone(page, 'tests-requests--no-recoil');
  await expect(getLines(page)).toHaveText(/^404/);
});

test('each story of a docs page gets its own responses', async ({ page }) => {
  const stories = await openDocs(page, 'tests-requests--docs');
  await expect(getLines(stories.first().frameLocator('iframe'))).toHaveText('200 1');
  await expect(getLines(stories.last().frameLocator('iframe'))).toHaveText('200 2');
});
