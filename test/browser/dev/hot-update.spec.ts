import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRow, openPanel, openStory } from '../support/storybook';
import { createFixtureModule, test } from './project';

test("editing a fixture's module updates the story and the panel without a page load", async ({
  page,
  storybook,
}) => {
  const canvas = await openStory(page, 'hot--person', '', storybook.url);
  const heading = canvas.getByRole('heading', { level: 1 });
  await openPanel(page);
  await (await findRow(page, 'countState')).editor.fill('4');
  await expect(heading).toHaveText('Ada: 4');
  await canvas.locator('body').evaluate((body) => body.setAttribute('data-same-page', ''));

  writeFileSync(join(storybook.directory, 'person.ts'), createFixtureModule('Grace'));
  await expect(heading).toHaveText('Grace: 4');
  await expect((await findRow(page, 'nameState')).editor).toHaveValue('Grace');
  await expect(canvas.locator('body')).toHaveAttribute('data-same-page');
});
