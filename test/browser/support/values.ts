import { expect, type Page } from '@playwright/test';
import { getPanel } from './panel';
import { openPanel, openStory } from './storybook';

/** Opens a story of values.stories.tsx with the State panel. `held` is what the story really got. */
export async function openValues(page: Page, story: string, query = '') {
  const canvas = await openStory(page, `tests-values--${story}`, query);
  await openPanel(page);
  const panel = getPanel(page);
  const button = (name: string) => panel.getByRole('button', { name, exact: true });
  // A dev server sends the types after the story has started.
  await expect(panel.getByRole('button', { name: /^Generate / }).first()).toBeVisible();
  return {
    panel,
    button,
    shown: (name: string) => canvas.getByTestId(name),
    held: async (name: string) => JSON.parse(await canvas.getByTestId(name).innerText()),
    value: (name: string) => panel.getByLabel(`Value of ${name}`, { exact: true }),
    async choose(menu: string, item: string) {
      await button(menu).click();
      await panel.getByRole('menuitem', { name: item, exact: true }).click();
    },
  };
}
