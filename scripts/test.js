import { selectSteps, prepareTests, runSteps } from './steps.js';

const steps = selectSteps({
  unit: 'vitest run',
  types: 'tsc --project test/types && tsc --project test/types/tsconfig.recoil.json',
  stories: 'vitest run --config vitest.stories.config.ts',
  browser: 'playwright test',
  package: 'vitest run --config test/package/vitest.config.js',
  packed: 'playwright test --config test/matrix --grep "Storybook 11 with Vite"',
});

prepareTests();
await runSteps(steps);
