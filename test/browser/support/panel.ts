import { expect, type Locator, type Page } from '@playwright/test';
import { openPanel, openStory } from './storybook';

export const VIEWS = ['Nodes', 'Graph', 'Timeline', 'Variants', 'Share'] as const;

export function getPanel(page: Page) {
  return page.getByRole('region', { name: 'State panel' });
}

/** Opens a story of panel.stories.tsx with the State panel. `shown` finds what the story shows. */
export async function openWithPanel(page: Page, story: string, query = '') {
  const canvas = await openStory(page, `tests-panel--${story}`, query);
  await openPanel(page);
  const panel = getPanel(page);
  return {
    canvas,
    panel,
    shown: (name: string) => canvas.getByTestId(name),
    button: (name: string) => panel.getByRole('button', { name, exact: true }),
    row: (name: string) => panel.getByRole('row', { name, exact: true }),
  };
}

export async function openView(page: Page, name: (typeof VIEWS)[number]) {
  await getPanel(page).getByRole('tab', { name }).click();
  const view = getPanel(page).getByRole('tabpanel', { name });
  await expect(view).not.toBeEmpty();
  return view;
}

/** Turns a structure's preview into its code editor, and waits for the text. */
export async function openCode(page: Page, name: string) {
  await page.getByRole('button', { name: `Value of ${name}`, exact: true }).click();
  const editor = page.getByRole('textbox', { name: `Value of ${name}`, exact: true });
  await expect(editor).toHaveText(/\S/);
  return editor;
}

/** Replaces the text of `field` with real keys. In Firefox, `fill` sets a value that React ignores. */
export async function typeText(field: Locator, text: string): Promise<void> {
  await field.click();
  await field.page().keyboard.press('ControlOrMeta+a');
  await field.page().keyboard.type(text);
}
