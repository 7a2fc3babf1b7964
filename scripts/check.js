import { buildPackage, installDependencies } from './setup.js';
import { selectSteps, runSteps } from './steps.js';

const steps = selectSteps({
  format: 'prettier --check .',
  lint: 'eslint --max-warnings 0',
  types: 'tsc',
  size: 'size-limit',
  unused: 'knip',
});

installDependencies();
installDependencies('test/react18');
buildPackage({ types: false });
await runSteps(steps);
