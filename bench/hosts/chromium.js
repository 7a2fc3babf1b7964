import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import { getLaunchOptions } from '../../scripts/chromium.js';
import { createProfiler } from './profiler.js';

/** Runs in the page. The body is hidden: layout and paint are the same for every library. */
async function loadInPage({ code, clock, ...job }) {
  document.body.hidden = true;
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const now = clock === 'cpu' ? globalThis.threadTime : () => performance.now();
  return (await import(url)).createCommands(job, now);
}

async function openPage(browser, { bundle, profile, ...job }) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  await page.exposeFunction('threadTime', async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  });
  const code = readFileSync(bundle, 'utf8');
  const commands = await page.evaluateHandle(loadInPage, { ...job, code });
  return {
    call: (...message) => commands.evaluate((all, [name, ...args]) => all[name](...args), message),
    profiler: profile && createProfiler(profile, (...command) => session.send(...command)),
    close: () => page.close(),
  };
}

/** Opens each job in a new page of Chromium, which shares no compiled code with the others. */
export async function startChromium() {
  const options = getLaunchOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...options.args, '--js-flags=--expose-gc'],
  });
  return {
    title: `Chromium ${browser.version()}`,
    open: (job) => openPage(browser, job),
    close: () => browser.close(),
  };
}
