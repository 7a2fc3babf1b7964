import { expect } from '@playwright/test';
import { getCanvas, findRow } from './storybook';

export const showView = (page, name) =>
  page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name }).click();

export const getButton = (page, name) => page.getByRole('button', { name, exact: true });

export async function editName(page, text) {
  await showView(page, 'Nodes');
  await (await findRow(page, 'shareName')).editor.fill(text);
  await expect(getCanvas(page).getByTestId('name')).toHaveText(text);
  await showView(page, 'Share');
}
