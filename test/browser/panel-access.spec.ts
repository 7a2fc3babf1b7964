import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { openCode, openView, openWithPanel, VIEWS } from './support/panel';
import { getRow, switchStory } from './support/storybook';
import { openValues } from './support/values';

async function pressTabUntil(page: Page, target: Locator, key = 'Tab') {
  await expect(target).toBeAttached();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

test('every view works by keyboard alone', async ({ page }) => {
  const { panel, shown, button, row } = await openWithPanel(page, 'queries');
  const { keyboard } = page;
  const tab = (name) => panel.getByRole('tab', { name });
  const selectNextView = async (from, to) => {
    await pressTabUntil(page, tab(from), 'Shift+Tab');
    await keyboard.press('ArrowRight');
    await expect(tab(to)).toBeFocused();
  };

  await test.step('the switch, and a button that vanishes', async () => {
    await pressTabUntil(page, getRow(page, 'price').radio('Value'));
    await keyboard.press('ArrowRight');
    await expect(shown('total')).toHaveText('loading');
    await pressTabUntil(page, button('Resolve price'));
    await keyboard.press('Enter');
    await expect(shown('total')).toHaveText('number 20');
    await expect(row('price')).toBeFocused();
  });

  await test.step('the code editor, whose keys are not Storybook’s shortcuts', async () => {
    await pressTabUntil(page, button('Edit title as code'));
    await keyboard.press('Enter');
    await expect(getRow(page, 'title').editor).toHaveText('"Draft"');
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type('"a/s d"');
    await keyboard.press('Escape');
    await expect(shown('title')).toHaveText('string a/s d');
    await expect(getRow(page, 'title').editor).toBeFocused();
  });

  await test.step('the graph', async () => {
    await selectNextView('Nodes', 'Graph');
    await pressTabUntil(page, button('quantity'));
    await keyboard.press('Enter');
    await expect(row('quantity')).toBeFocused();
    await selectNextView('Nodes', 'Graph');
  });

  await test.step('the timeline', async () => {
    await selectNextView('Graph', 'Timeline');
    await pressTabUntil(page, panel.getByRole('button', { name: /^Start/ }));
    await keyboard.press('Enter');
    await expect(shown('title')).toHaveText('string Draft');
  });

  await test.step('variants', async () => {
    await selectNextView('Timeline', 'Variants');
    await pressTabUntil(page, button('All loading'));
    await keyboard.press('Space');
    await expect(shown('quote')).toHaveText('loading');
  });

  await test.step('sharing', async () => {
    await selectNextView('Variants', 'Share');
    await pressTabUntil(page, button('Download file'));
    const download = page.waitForEvent('download');
    await keyboard.press('Enter');
    expect((await download).suggestedFilename()).toBe('queries.fixture.json');
  });

  await pressTabUntil(page, button('Restore all'), 'Shift+Tab');
  await keyboard.press('Enter');
  await expect(shown('total')).toHaveText('number 20');
  await expect(button('Restore all')).toBeFocused();
});

/** These released names cannot contain the visible text, which is their description instead. */
const DESCRIBED_BUTTON = /aria-label="(Expand|Value of|Members of) /;

async function expectAccessible(page: Page, selector = '[aria-label="State panel"]') {
  const { violations, passes, incomplete } = await new AxeBuilder({ page })
    .include(selector)
    .setLegacyMode()
    .options({ iframes: false })
    .analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes
      .filter(({ html }) => id !== 'label-content-name-mismatch' || !DESCRIBED_BUTTON.test(html))
      .map(({ html, failureSummary }) => `${id}: ${failureSummary} ${html}`),
  );
  expect.soft(found).toEqual([]);
  // Axe skips colors that it cannot compute.
  const measured = passes.find(({ id }) => id === 'color-contrast')?.nodes ?? [];
  expect(measured.length, JSON.stringify(incomplete)).toBeGreaterThan(5);
}

for (const [colorScheme, dock] of [
  ['light', 'bottom'],
  ['dark', 'right'],
] as const) {
  test(`axe finds nothing in the ${colorScheme} theme, docked ${dock}`, async ({ page }) => {
    test.slow();
    // Storybook follows the system's theme.
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 1440, height: 1200 });
    const { panel } = await openWithPanel(page, 'queries', `panel=${dock}`);
    await getRow(page, 'price').radio('Error').check();
    await getRow(page, 'quantity').editor.fill('7');

    for (const view of [...VIEWS.slice(1), VIEWS[0]]) {
      await openView(page, view);
      await expectAccessible(page);
    }

    await switchStory(page, 'tests-panel--flags');
    await expect(panel).toContainText('Did you mean');
    await expectAccessible(page);

    await switchStory(page, 'tests-panel--editors');
    await (await openCode(page, 'handlers')).fill('{ label: "x", size: 1, on: true');
    await expect(panel.getByRole('alert')).toBeVisible();
    await expectAccessible(page);

    const { button, value } = await openValues(page, 'typed', `panel=${dock}`);
    for (const name of [
      'Expand account',
      'Expand account.limits',
      'Expand bills',
      'Details of bills',
    ]) {
      await button(name).click();
    }
    await value('bills[0].status').click();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await button('More for bills[1]').click();
    await expect(panel.getByRole('menu')).toBeVisible();
    await expectAccessible(page, '[role=menu]');
  });
}
