import { expect } from '@playwright/test';
import { join } from 'node:path';
import { findRow, openPanel, openStory } from '../support/storybook';
import { test } from './project';

test('a node’s source file opens in the editor, at its line', async ({ page, storybook }) => {
  await openStory(page, 'counter--basic', '', storybook.url);
  const panel = await openPanel(page);
  await findRow(page, 'owner');
  await panel.getByRole('button', { name: 'Details of owner' }).click();
  await panel.getByRole('button', { name: /state\.ts:3$/ }).click();
  await expect
    .poll(storybook.getOpenedLocation)
    .toEqual({ file: join(storybook.directory, 'state.ts'), line: 3 });
});
