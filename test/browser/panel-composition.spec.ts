import { expect, test } from '@playwright/test';
import { findRow, getSidebarItem, openPanel, openStory } from './support/storybook';

const STORY = 'tests-share--profile';

test('a composed Storybook with the same story ids keeps its own state', async ({
  page,
  baseURL,
}) => {
  // The same build under its other name, which makes it another origin.
  const url = baseURL!.replace('127.0.0.1', 'localhost').replace(/\/$/, '');
  await page.route(`${url}/*.json*`, async (route) => {
    const response = await route.fetch({ url: route.request().url().replace(`${url}/`, baseURL!) });
    const headers = {
      'access-control-allow-origin': new URL(baseURL!).origin,
      'access-control-allow-credentials': 'true',
    };
    await route.fulfill({ response, headers });
  });
  await page.addInitScript(
    (refs) => Object.defineProperty(window, 'REFS', { get: () => refs, set() {} }),
    { other: { id: 'other', title: 'Other', url } },
  );

  const own = (await openStory(page, STORY)).getByTestId('name');
  const other = page.frameLocator('#storybook-ref-other').getByTestId('name');
  const selectStory = (ref?: string) => getSidebarItem(page, STORY, ref).click();
  await openPanel(page);
  const { editor } = await findRow(page, 'shareName');
  await editor.fill('Host');
  await expect(page).toHaveURL(/recoil=/);

  await getSidebarItem(page, 'tests-share', 'other').click();
  await selectStory('other');
  await expect(other).toHaveText('Ada');
  await expect(editor).toHaveValue('Ada');
  await editor.fill('Guest');
  await expect(other).toHaveText('Guest');

  await selectStory();
  await expect(editor).toHaveValue('Host');
  await expect(own).toHaveText('Host');

  await selectStory('other');
  await expect(editor).toHaveValue('Guest');
  await editor.fill('Guest again');
  await expect(other).toHaveText('Guest again');
  await expect(own).toHaveText('Host');
});
