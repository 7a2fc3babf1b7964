import recoilStage from 'recoil-stage/vite';
import { defineConfig } from 'vitest/config';

/** The built package, with the example's types, as an app's own tests would have it. */
export default defineConfig({
  plugins: [recoilStage()],
  test: { include: ['bench/states/*.test.tsx'], environment: 'jsdom', testTimeout: 600_000 },
});
