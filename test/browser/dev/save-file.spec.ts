import { expect } from '@playwright/test';
import { readFile, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getButton, editName } from '../support/share';
import { getCanvas, openPanel, switchStory } from '../support/storybook';
import { SHARE_STORIES, test } from './project';

test('a file is saved beside the story, replaced on request, and opens as a story', async ({
  page,
  storybook,
}) => {
  const file = join(storybook.directory, 'profile.fixture.json');
  const others = await readdir(storybook.directory);
  const readSavedName = async () => JSON.parse(await readFile(file, 'utf8')).state.shareName.value;
  await page.goto(`${storybook.url}?path=/story/tests-share--profile`);
  // On the first visit, Vite bundles the dependencies.
  await expect(getCanvas(page).getByTestId('name')).toBeVisible({ timeout: 150_000 });
  await openPanel(page);

  await editName(page, 'First');
  await getButton(page, 'Save beside story').click();
  await expect(page.getByText(/^Saved .*profile\.fixture\.json/)).toBeVisible();
  expect(await readSavedName()).toBe('First');

  await editName(page, 'Second');
  await getButton(page, 'Save beside story').click();
  await getButton(page, 'Keep file').click();
  expect(await readSavedName()).toBe('First');
  await getButton(page, 'Save beside story').click();
  await getButton(page, 'Replace file').click();
  await expect.poll(readSavedName).toBe('Second');
  expect(await readdir(storybook.directory)).toEqual([...others, 'profile.fixture.json'].sort());

  await page.getByRole('radio', { name: 'Edits only' }).click();
  await getButton(page, 'Save beside story').click();
  await expect(page.getByRole('alertdialog')).toContainText(/will be lost:.*shareQuota/);
  await getButton(page, 'Keep file').click();

  await writeFile(
    join(storybook.directory, 'share.stories.tsx'),
    `import { parseFixture } from 'recoil-stage/fixtures';
       import saved from './profile.fixture.json';
       ${SHARE_STORIES}
       export const Saved = { parameters: { recoil: { fixtures: parseFixture(saved) } } };`,
  );
  await switchStory(page, 'tests-share--saved');
  await expect(page).not.toHaveURL(/recoil=/);
  await expect(getCanvas(page).getByTestId('name')).toHaveText('Second');
});
