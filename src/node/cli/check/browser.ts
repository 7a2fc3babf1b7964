import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Browser, BrowserType } from 'playwright';
import { CommandError } from '../command';

const PLAYWRIGHT_PACKAGES = ['playwright', '@playwright/test', 'playwright-core'];

/** Headless Chromium emulates a GPU, on which a spinner takes a whole core. */
const LAUNCH_ARGS = ['--disable-gpu'];

function loadChromium(root: string): BrowserType {
  const require = createRequire(join(root, 'package.json'));
  for (const name of PLAYWRIGHT_PACKAGES) {
    try {
      return (require(name) as { chromium: BrowserType }).chromium;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new CommandError(
    'Playwright is not installed. Run: npm install --save-dev playwright && npx playwright install chromium',
  );
}

/** Launches headless Chromium with the Playwright that is installed in `root`. */
export async function launchBrowser(root: string): Promise<Browser> {
  const chromium = loadChromium(root);
  const executablePath = process.env.CHROME_PATH || undefined;
  if (executablePath && !existsSync(executablePath)) {
    throw new CommandError(`CHROME_PATH is "${executablePath}", which does not exist.`);
  }
  try {
    return await chromium.launch({ executablePath, args: LAUNCH_ARGS });
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    throw new CommandError(
      `Cannot launch Chromium (${reason}). ` +
        'Run "npx playwright install chromium", or set CHROME_PATH to Chrome or Chromium.',
    );
  }
}
