import { defineConfig } from 'vitest/config';

/** Tests of the packed package, in projects outside the checkout, and of the scripts. */
export default defineConfig({
  test: {
    include: ['test/{package,ecosystem,scripts}/*.test.js'],
    globalSetup: 'test/package/support/scratch.js',
    reporters: 'verbose',
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
