/** The time for which tasks are recorded after the last row has arrived, in milliseconds. */
const TRAILING_TIME = 1000;

/** Returns the CPU time of the longest task on a page's main thread, in milliseconds. */
function findLongestTask(trace) {
  const { traceEvents } = JSON.parse(trace);
  const getThreadId = ({ pid, tid }) => `${pid} ${tid}`;
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(getThreadId),
  );
  const tasks = traceEvents.filter((event) => event.tdur && mainThreads.has(getThreadId(event)));
  return tasks.reduce((longest, { tdur }) => Math.max(longest, tdur), 0) / 1000;
}

/** Measures the longest stall of the page from a click on the addon tab `tab` until its HTML has `readyText`. */
export async function measureOpening(browser, url, { story, tab, readyText }) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  try {
    await page.goto(`${url}?path=/story/keystroke--${story}`);
    await page
      .frameLocator('#storybook-preview-iframe')
      .locator('#by-panel')
      .waitFor({ state: 'attached' });
    await page.waitForTimeout(2000);
    const { x, y, width, height } = await page
      .getByRole('tab', { name: tab, exact: true })
      .boundingBox();
    await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
    await page.mouse.click(x + width / 2, y + height / 2);
    await page.waitForFunction(
      (text) => document.querySelector('#storybook-panel-root').innerHTML.includes(text),
      readyText,
      { polling: 250 },
    );
    await page.waitForTimeout(TRAILING_TIME);
    return findLongestTask(await browser.stopTracing());
  } finally {
    await page.close();
  }
}
