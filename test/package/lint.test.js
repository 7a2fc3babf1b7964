import { expect, it } from 'vitest';
import { join } from 'node:path';
import { root } from '../../scripts/run.js';
import { runCommand } from './support/project.js';
import { getScratchDirectory, findTarball } from './support/scratch.js';

const runLinter = (tool, flags) =>
  runCommand(
    `"${join(root, 'node_modules/.bin', tool)}" "${findTarball()}" ${flags}`,
    getScratchDirectory(),
  );

it('passes publint', async () => {
  expect(await runLinter('publint', '--strict')).toContain('All good');
});

// Only Storybook or a bundler loads the other three entries, and always as ESM.
it('has the right types under every module resolution', async () => {
  expect(await runLinter('attw', '--exclude-entrypoints manager preset devtools')).toContain(
    'No problems found',
  );
});
