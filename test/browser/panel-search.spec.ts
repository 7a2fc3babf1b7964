import { expect, test, type Page } from '@playwright/test';
import { openView, getPanel } from './support/panel';
import { openPanel, openStory, getRow } from './support/storybook';

async function openSearchStory(page: Page, story: string) {
  const canvas = await openStory(page, `tests-finding--${story}`);
  await openPanel(page);
  const panel = getPanel(page);
  return {
    canvas,
    panel,
    names: panel.getByRole('rowheader'),
    filter: panel.getByRole('searchbox', { name: 'Filter state' }),
    button: (name: string | RegExp) => panel.getByRole('button', { name, exact: true }),
  };
}

test('the filter finds values, dead members are hidden, and labels distinguish members', async ({
  page,
}) => {
  const { canvas, panel, names, filter, button } = await openSearchStory(page, 'shop');
  await filter.pressSequentially('harbour');
  await expect(names).toHaveText([/^orders/]);
  await expect(panel).toContainText('Found in [27].customer.name: Harbour Books');

  await filter.fill('vertex');
  await expect(names).toContainText(['vertex(id: "north")', 'vertex(id: "south")']);

  await filter.clear();
  await canvas.getByLabel('Search').pressSequentially('Harb');
  const members = names.filter({ hasText: 'matches(' });
  await expect(members).toHaveText([/matches\("Harb"\)/]);
  await button('Show 4 out of use').click();
  await expect(members).toHaveCount(5);
  await filter.fill('matches("Ha")');
  await expect(members).toHaveText([/matches\("Ha"\)/]);
});

test('the timeline shows paths, and can be filtered and paused under a ticking atom', async ({
  page,
}) => {
  const { canvas, panel, filter, button } = await openSearchStory(page, 'ticking');
  await filter.fill('title');
  await getRow(page, 'title').editor.fill('Sales');
  await canvas.getByRole('button', { name: 'Pay the third' }).click();
  const entries = (await openView(page, 'Timeline')).getByRole('listitem');

  await panel.getByRole('searchbox', { name: 'Filter timeline' }).fill('paid');
  await expect(entries.first()).toContainText(/orders\[2\]\.paid\s*false\s*became\s*true/);
  await panel.getByRole('searchbox', { name: 'Filter timeline' }).clear();
  await panel.getByRole('combobox', { name: 'Filter by cause' }).selectOption('Panel edits');
  await expect(entries.first()).toContainText('"Sales"');
  await panel.getByRole('combobox', { name: 'Filter by cause' }).selectOption('All changes');

  await button('Pause').click();
  await expect(panel).toContainText('Paused');
  const newest = await entries.first().textContent();
  const tick = Number(await canvas.getByRole('status').textContent());
  await expect
    .poll(async () => Number(await canvas.getByRole('status').textContent()))
    .toBeGreaterThan(tick + 2);
  await expect(entries.first()).toHaveText(newest!);
  await button('Resume').click();
  await expect(entries.first()).not.toHaveText(newest!);
});

test('with the app’s own root, a node has one row and an edit one timeline entry', async ({
  page,
}) => {
  const { canvas, panel, names, filter, button } = await openSearchStory(page, 'own-root');
  await filter.fill('title');
  await expect(names).toHaveCount(1);
  await expect(panel).not.toContainText('root 1');
  await getRow(page, 'title').editor.fill('Sales');
  await expect(canvas.getByRole('heading')).toHaveText('Sales');
  const timeline = await openView(page, 'Timeline');
  await expect(timeline.getByText('"Sales"')).toHaveCount(1);
  await button('Undo').click();
  await expect(canvas.getByRole('heading')).toHaveText('Orders');
});

test('undo and redo go through the edits and clicks in order, by key and by button', async ({
  page,
}) => {
  const { canvas, filter, button } = await openSearchStory(page, 'shop');
  const [title, query] = [getRow(page, 'title').editor, getRow(page, 'query').editor];
  await filter.fill('title');
  await title.click();
  await page.keyboard.press('End');
  await page.keyboard.type(' due');
  await canvas.getByRole('button', { name: 'Pay the third' }).click();
  await filter.fill('query');
  await query.pressSequentially('Harb');
  await expect(canvas.getByTestId('matches')).toHaveText('1');

  await page.keyboard.press('ControlOrMeta+z');
  await expect(query).toHaveValue('');
  await expect(canvas.getByRole('heading')).toHaveText('Orders due');
  await expect(canvas.getByTestId('paid')).toHaveText('1');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(canvas.getByTestId('paid')).toHaveText('0');
  await expect(canvas.getByRole('heading')).toHaveText('Orders due');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(canvas.getByRole('heading')).toHaveText('Orders');
  await expect(button('Undo')).toBeDisabled();

  await button('Redo').click();
  await button('Redo').click();
  await expect(canvas.getByTestId('paid')).toHaveText('1');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(query).toHaveValue('Harb');
  await expect(canvas.getByRole('heading')).toHaveText('Orders due');
});

test('the app’s own error page is removed once the value is fixed, in any way', async ({
  page,
}) => {
  const { canvas, panel, button } = await openSearchStory(page, 'fragile');
  const [stars, shown] = [getRow(page, 'stars').editor, canvas.getByRole('status')];
  const breakByEdit = async () => {
    await stars.fill('-1');
    await expect(shown).toHaveText('Something broke');
  };

  await canvas.getByLabel('Draft').fill('kept');
  await getRow(page, 'title').editor.fill('Rating');
  await breakByEdit();
  await expect(canvas.getByLabel('Draft')).toHaveValue('kept');
  await stars.fill('3');
  await expect(shown).toHaveText('***');

  await breakByEdit();
  await button('Restore all').click();
  await expect(shown).toHaveText('**');

  await breakByEdit();
  await button('Undo').click();
  await expect(shown).toHaveText('**');

  await canvas.getByRole('button', { name: 'Break' }).click();
  await expect(shown).toHaveText('Something broke');
  await openView(page, 'Timeline');
  await panel.getByRole('button', { name: /^Start/ }).click();
  await expect(shown).toHaveText('**');
});
