import { defineConfig } from '@playwright/test';
import { join } from 'node:path';
import { getLaunchOptions } from './scripts/chromium.js';

/**
 * The tests build test/storybook and serve it. These variables shorten a round of work:
 * - STORYBOOK_STORIES: the globs of the only stories to build, with commas between them.
 * - STORYBOOK_REUSE: serve the last build as it is.
 * - STORYBOOK_PORT: each port has its own build and results, so several runs can share a checkout.
 * - STORYBOOK_URL: test a Storybook that is already running.
 */
const { STORYBOOK_URL, STORYBOOK_PORT = '6100', STORYBOOK_REUSE } = process.env;

const url = new URL(STORYBOOK_URL ?? `http://127.0.0.1:${STORYBOOK_PORT}`);
const buildDirectory = `.cache/storybook-${url.port}`;
const build = `npx storybook build --quiet --loglevel error --config-dir test/storybook --output-dir ${buildDirectory}`;
const serve = `node test/browser/support/serve.js ${buildDirectory} ${url.port}`;

export default defineConfig({
  testDir: 'test/browser',
  outputDir: `test-results/${url.port}`,
  forbidOnly: true,
  reporter: 'list',
  workers: 2,
  // A dev server can reload the page in mid-test, and axe can throw while a popover closes. The
  // reporter lists a test that passed only on a retry as flaky.
  retries: 2,
  timeout: 180_000,
  expect: { timeout: 40_000 },
  projects: [
    // One worker, so that its dev server starts once. It is listed first, as it takes longest.
    {
      name: 'dev',
      testMatch: 'dev/*.spec.ts',
      workers: 1,
      timeout: 300_000,
      // A dev server compiles modules and extracts types on demand, beside the other worker's tests.
      expect: { timeout: 90_000 },
    },
    { name: 'static', testIgnore: 'dev/*.spec.ts' },
    {
      // Repeats the main flows in a stock Firefox, which this channel drives over WebDriver BiDi.
      name: 'firefox',
      grep: /@firefox/,
      workers: 1,
      use: {
        browserName: 'firefox',
        channel: 'moz-firefox',
        // Firefox has no clipboard permissions. This preference lets a page read the clipboard.
        permissions: [],
        launchOptions: {
          executablePath: join(import.meta.dirname, 'test/browser/support/launch-firefox.js'),
          firefoxUserPrefs: { 'dom.events.testing.asyncClipboard': true },
        },
      },
    },
  ],
  use: {
    // A tab that has loaded Storybook before has its code compiled, and loads it in under half the
    // time. Between tests Playwright leaves the page and clears its storage, routes and scripts.
    reuseContext: true,
    baseURL: url.href,
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    actionTimeout: 40_000,
    screenshot: 'only-on-failure',
    launchOptions: getLaunchOptions(),
  },
  webServer: STORYBOOK_URL
    ? undefined
    : {
        command: STORYBOOK_REUSE ? serve : `${build} && ${serve}`,
        env: { CACHE_DIR: `${buildDirectory}-cache` },
        // Storybook reports a failed build there.
        stdout: 'pipe',
        url: url.href,
        timeout: 400_000,
      },
});
