import { defineConfig } from '@playwright/test';
import { getLaunchOptions } from '../../scripts/chromium.js';

export default defineConfig({
  // The projects in the directories here have tests of their own.
  testMatch: '*.spec.js',
  globalSetup: '../package/support/scratch.js',
  outputDir: '../../test-results/matrix',
  forbidOnly: true,
  reporter: 'list',
  workers: 1,
  // It includes an install or a build too.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 60_000,
    navigationTimeout: 120_000,
    screenshot: 'only-on-failure',
    // Emulating a GPU takes more of a small machine than the tests do.
    launchOptions: getLaunchOptions(),
  },
});
