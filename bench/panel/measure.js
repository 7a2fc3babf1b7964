const TEXT = 'thequickbrownfoxjumpsoverthelazydog';
const WARM_UP = 5;
/** A brisk typist, in milliseconds between keys. */
const KEY_GAP = 120;

const editors = {
  async controls(page) {
    await page.getByRole('tab', { name: /^Controls/ }).click();
    return page.locator('textarea[name=text]');
  },
  async panel(page) {
    await page.getByRole('tab', { name: /^State/ }).click();
    await page.getByRole('searchbox', { name: 'Filter state' }).waitFor();
    return page.getByLabel('Value of typed', { exact: true });
  },
  async cell(page) {
    await page.getByRole('tab', { name: /^State/ }).click();
    await page.getByRole('button', { name: 'Expand rows', exact: true }).click();
    return page.getByLabel('Value of rows[2].text', { exact: true });
  },
};

/** Runs in Storybook's page, whose clock then times both the key and the change in the frame. */
function watchKeys(id) {
  const frame = document.querySelector('#storybook-preview-iframe');
  const output = frame.contentDocument.getElementById(id);
  const pressed = [];
  window.delays = [];
  addEventListener('keydown', (event) => pressed.push(event.timeStamp), true);
  new MutationObserver(() => {
    const now = performance.now();
    const shown = output.textContent.length;
    while (window.delays.length < shown) window.delays.push(now - pressed[window.delays.length]);
  }).observe(output, { childList: true, characterData: true, subtree: true });
}

/** The milliseconds from each real key press in an editor to its letter in the story's DOM. */
export async function measureKeystrokes(browser, url, { story, editor }) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  try {
    await page.goto(`${url}?path=/story/keystroke--${story}`);
    const output = page.frameLocator('#storybook-preview-iframe').locator(`#by-${editor}`);
    await output.waitFor({ state: 'attached' });
    await (await editors[editor](page)).click();
    await page.waitForTimeout(2000);
    await page.evaluate(watchKeys, `by-${editor}`);
    for (const key of TEXT) {
      await page.keyboard.press(key);
      await page.waitForTimeout(KEY_GAP);
    }
    // This also checks the result: it times out if a key was lost.
    await output.filter({ hasText: new RegExp(`^${TEXT}$`) }).waitFor();
    return (await page.evaluate(() => window.delays)).slice(WARM_UP);
  } finally {
    await page.close();
  }
}
