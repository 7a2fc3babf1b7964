import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

/** Takes the manual's pictures of the example: `npx playwright test -c docs/images`. */
process.env.STORYBOOK_STORIES ??= 'stories/*.stories.tsx';

export default defineConfig({
  ...tests,
  testDir: '.',
  projects: undefined,
  outputDir: '../../test-results/pictures',
  webServer: tests.webServer && { ...tests.webServer, cwd: '../..' },
});
