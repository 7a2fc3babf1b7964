import { expect, type FrameLocator, type Locator, type Page } from '@playwright/test';

/** Returns the preview frame of the manager page. */
export function getCanvas(page: Page): FrameLocator {
  return page.frameLocator('#storybook-preview-iframe');
}

/**
 * Opens a story in Storybook and waits until it shows. `query` is added to the URL, and `base`
 * is for a Storybook other than the one that the tests share.
 */
export async function openStory(
  page: Page,
  id: string,
  query = '',
  base = './',
): Promise<FrameLocator> {
  await page.goto(`${base}?path=/story/${id}${query && `&${query}`}`);
  const canvas = getCanvas(page);
  await expect(canvas.locator('#storybook-root > *').first()).toBeAttached({ timeout: 60_000 });
  return canvas;
}

/** Opens a story by itself, without Storybook around it. Much quicker where no panel is needed. */
export async function openAlone(page: Page, id: string, query = ''): Promise<void> {
  await page.goto(`./iframe.html?viewMode=story&id=${id}${query && `&${query}`}`);
  await expect(page.locator('#storybook-root > *').first()).toBeAttached({ timeout: 60_000 });
}

/** Opens a docs page in Storybook and returns its stories, once the first of them shows. */
export async function openDocs(page: Page, id: string): Promise<Locator> {
  await page.goto(`./?path=/docs/${id}`);
  const stories = getCanvas(page).locator('.docs-story');
  await expect(stories.first()).toBeVisible({ timeout: 60_000 });
  return stories;
}

/** `refId` is the id of a composed Storybook. */
export function getSidebarItem(page: Page, id: string, refId = 'storybook_internal'): Locator {
  return page.locator(`[data-item-id="${id}"][data-ref-id="${refId}"]`);
}

/** Goes to a story through the sidebar, which keeps the preview's window. It must be listed. */
export async function switchStory(page: Page, id: string): Promise<void> {
  await getSidebarItem(page, id).click();
  await expect(page).toHaveURL(new RegExp(`/${id}(&|$)`));
}

/** Selects a tab of the addon area, by the start of its title, and returns that area. */
export async function openPanel(page: Page, title = 'State'): Promise<Locator> {
  const area = page.locator('#storybook-panel-root');
  await area
    .getByRole('tab', { name: new RegExp(`^${title}\\s*\\d*`) })
    .first()
    .click();
  return area;
}

/** The controls of one node in the State panel. */
export function getRow(page: Page, name: string) {
  const states = page.getByRole('radiogroup', { name: `State of ${name}`, exact: true });
  const getRadio = (state: 'Value' | 'Loading' | 'Error') =>
    states.getByRole('radio', { name: state, exact: true });
  return {
    editor: page.getByLabel(`Value of ${name}`, { exact: true }),
    restore: page.getByRole('button', { name: `Restore ${name}`, exact: true }),
    radio: getRadio,
  };
}

/** Filters the State panel by `name`, because the panel renders only visible rows. */
export async function findRow(page: Page, name: string): Promise<ReturnType<typeof getRow>> {
  await page.getByRole('searchbox', { name: 'Filter state' }).fill(name);
  return getRow(page, name);
}

/** The input of one arg in the Controls panel, or in the Controls of a docs page. */
export function getControl(scope: Page | FrameLocator, arg: string): Locator {
  return scope.locator(`[id^="control-"][id$="-${arg}"]`);
}

/** Collects the page's uncaught errors, and what it logs as an error, from now on. */
export function watchErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(message.text());
  });
  return errors;
}
