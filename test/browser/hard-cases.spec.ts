import { expect, test } from '@playwright/test';
import { MAX_PREVIEW_LENGTH } from '../../src/devtools/protocol';
import { findRow, openPanel, openStory, getRow } from './support/storybook';

async function openHardCase(page, story) {
  const canvas = await openStory(page, `tests-hard-cases--${story}`);
  return { canvas, panel: await openPanel(page) };
}

const showView = (page, name) =>
  page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name }).click();

/** Collects the messages that the story sends to the panel from now on. */
const recordReports = (page) =>
  page.evaluate(() => {
    window.reports = [];
    __STORYBOOK_ADDONS_CHANNEL__.on('recoil-stage/reports', (text) => window.reports.push(text));
  });

test('awkward values get a bounded preview, and survive an edit of a neighbour', async ({
  page,
}) => {
  test.slow();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const { canvas, panel } = await openHardCase(page, 'awkward');
  const previews = {
    cyclic: 'members: [{team: [circular]}]',
    element: 'element: <canvas>',
    instance: /price: \w+ \{currency: "EUR"\}/,
    getter: 'total: [getter]',
    tangled: 'people: (30) [',
    rows: 'rows: (50000) [{id: 0',
    text: 'text: "xxx',
  };

  for (const [kind, preview] of Object.entries(previews)) {
    await test.step(kind, async () => {
      const { editor } = await findRow(page, `awkward-${kind}`);
      await expect(editor).toContainText(preview);
      expect((await editor.textContent()).length).toBeLessThanOrEqual(MAX_PREVIEW_LENGTH);

      await editor.click();
      await expect(editor).toContainText('"old"');
      await editor.press('ControlOrMeta+Home');
      // The title is on the first line of a short value, and on the second of a long one.
      const firstLine = await editor.locator('.cm-line').first().textContent();
      const steps = firstLine === '{' ? '{\n  title: "' : '{ title: "';
      for (let step = 0; step < steps.length; step++) await page.keyboard.press('ArrowRight');
      await page.keyboard.type('b');
      await expect(canvas.getByTestId(kind)).toHaveText('bold, intact');
      await editor.press('Escape');
    });
  }

  await test.step('every other view', async () => {
    await showView(page, 'Graph');
    await showView(page, 'Timeline');
    await expect(panel).toContainText('awkward-text.title"old"became"bold"');
    await showView(page, 'Share');
    await expect(panel).toContainText('too large for a link');
    await expect(page.getByRole('region', { name: 'Fixture source' })).toContainText('"bold"');
  });
  expect(errors).toEqual([]);
});

test('a story with 10 MB of state sends the panel a few kilobytes', async ({ page }) => {
  await openStory(page, 'tests-hard-cases--awkward');
  await recordReports(page);
  await openPanel(page);
  await expect((await findRow(page, 'awkward-text')).editor).toBeVisible();
  const sent = await page.evaluate(() => window.reports.join(''));
  expect(sent).toContain('awkward-rows');
  expect(sent.length).toBeLessThan(10_000);
});

test('markup in names and values stays text, in every view and in source', async ({ page }) => {
  const markup = '<img src=x onerror="top.injected=1"></script>${top.injected=1}`\'*/';
  const name = `<b id="injected">${markup}`;
  const { canvas, panel } = await openHardCase(page, 'markup');
  const expectText = async (text) => {
    await expect(panel).toContainText(text);
    await expect(page.locator('#injected, img[src=x]')).toHaveCount(0);
  };

  await expectText(name);
  await getRow(page, 'note').editor.fill(markup);
  await expect(canvas.getByTestId('note')).toHaveText(markup);
  const { editor } = getRow(page, name);
  await editor.click();
  await expect(editor).toContainText('<img');
  await editor.fill(JSON.stringify({ [markup]: [markup] }));
  await expect(getRow(page, name).restore).toBeEnabled();
  for (const view of ['Graph', 'Timeline']) {
    await showView(page, view);
    await expectText('<b id=');
  }

  await showView(page, 'Share');
  await page.getByRole('textbox', { name: 'Fixture name' }).fill(markup);
  await expectText(`name: ${JSON.stringify(markup)},`);
  const source = await page
    .getByRole('region', { name: 'Fixture source' })
    .evaluate((region) => region.textContent);
  const definition = /defineFixture\((\{.*\})\);/s.exec(source)[1];
  expect(await page.evaluate(`(${definition})`)).toEqual({
    name: markup,
    state: { note: markup, [name]: { [markup]: [markup] } },
  });
  expect(await page.evaluate(() => window.injected)).toBeUndefined();
});

test('an atom written 60 times a second does not disturb typing in another row', async ({
  page,
}) => {
  const { canvas } = await openHardCase(page, 'ticking');
  const { editor } = getRow(page, 'note');
  const tick = async () => Number(await getRow(page, 'tick').editor.inputValue());
  const before = await tick();

  await editor.pressSequentially('the quick fox', { delay: 20 });
  for (let step = 0; step < 'fox'.length; step++) await page.keyboard.press('ArrowLeft');
  await expect.poll(tick).toBeGreaterThan((await tick()) + 30);
  await page.keyboard.type('brown ');

  await expect(editor).toBeFocused();
  await expect(editor).toHaveValue('the quick brown fox');
  await expect(canvas.getByTestId('note')).toHaveText('the quick brown fox');
  expect(await tick()).toBeGreaterThan(before);
});

test('with the panel closed, a story that keeps writing sends nothing', async ({ page }) => {
  const { canvas } = await openHardCase(page, 'ticking');
  await expect(getRow(page, 'tick').editor).toBeVisible();
  await openPanel(page, 'Controls');
  const tick = async () => Number(await canvas.getByTestId('tick').textContent());
  const waitForTicks = async () => expect.poll(tick).toBeGreaterThan((await tick()) + 30);

  await waitForTicks();
  await recordReports(page);
  await waitForTicks();
  expect(await page.evaluate(() => window.reports)).toEqual([]);
});

test('a failure in the panel leaves the story running, with its local state', async ({ page }) => {
  const { canvas, panel } = await openHardCase(page, 'plain');
  const write = canvas.getByRole('button', { name: 'Write' });
  await recordReports(page);
  await write.click();
  await expect(getRow(page, 'note').editor).toHaveValue('click 1');

  await page.evaluate(() => {
    const message = JSON.parse(window.reports.findLast((text) => text.includes('click 1')));
    const rows = message.reports.find(({ type }) => type === 'rows');
    // React cannot render this.
    rows.changed[0].editor = { type: 'text', text: { not: 'text' } };
    __STORYBOOK_ADDONS_CHANNEL__.emit('recoil-stage/reports', JSON.stringify(message));
  });
  await expect(panel).toContainText('The State panel failed');

  await write.click();
  await expect(canvas.getByTestId('note')).toHaveText('click 2');
  await expect(page.getByRole('tab', { name: /^Controls/ })).toBeVisible();
});

test('a failure in the story’s line to the panel leaves the story running', async ({ page }) => {
  const { canvas } = await openHardCase(page, 'plain');
  await expect(getRow(page, 'note').editor).toBeVisible();
  const logged = page.waitForEvent('console', (entry) => entry.text().includes('panel failed'));
  await canvas.locator('body').evaluate(() => {
    __STORYBOOK_ADDONS_CHANNEL__.on('recoil-stage/reports', () => {
      throw new Error('Broken');
    });
  });

  for (const text of ['click 1', 'click 2']) {
    await canvas.getByRole('button', { name: 'Write' }).click();
    await expect(canvas.getByTestId('note')).toHaveText(text);
  }
  await logged;
});
