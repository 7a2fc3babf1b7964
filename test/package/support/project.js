import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from '../../../scripts/run.js';
import { getScratchDirectory } from './scratch.js';

const NPM_12 = 'npm exec --yes --prefer-offline npm@12.2.3 --';

const installCommands = {
  npm: 'npm install --prefer-offline --strict-peer-deps --no-audit --no-fund',
  'npm 12': `${NPM_12} install --prefer-offline --no-audit --no-fund`,
  'npm 12 without scripts': `${NPM_12} install --prefer-offline --no-audit --ignore-scripts`,
  'npm by force': 'npm install --prefer-offline --legacy-peer-deps --no-audit --no-fund',
  // Yarn 4 does not read npm's settings, and under CI does not write a first lock file.
  yarn:
    'YARN_NPM_REGISTRY_SERVER=$(npm config get registry) YARN_ENABLE_TELEMETRY=0 ' +
    'npm exec --yes --prefer-offline @yarnpkg/cli-dist@4.19.0 -- install --no-immutable',
  pnpm: 'npm exec --yes --prefer-offline pnpm@12.31.0 -- install --prefer-offline',
};

/** A user's environment: nothing of the test runner, and none of the checkout's tools. */
function createEnvironment(directory) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|npm_(package|lifecycle)_)/.test(name),
  );
  const path = process.env.PATH.split(delimiter).filter((entry) => !entry.startsWith(root));
  return {
    ...Object.fromEntries(inherited),
    PATH: [join(directory, 'node_modules/.bin'), ...path].join(delimiter),
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    STORYBOOK_DISABLE_TELEMETRY: '1',
  };
}

/** Starts a shell command. `finished` gives its output, and rejects with that if it fails. */
export function startCommand(command, directory) {
  // In a process group of its own, so that `stop` also reaches what the shell started.
  const child = spawn(command, {
    cwd: directory,
    env: createEnvironment(directory),
    shell: true,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  const killProcessGroup = () => process.kill(-child.pid, 'SIGKILL');
  process.on('exit', killProcessGroup);
  const closed = once(child, 'close').finally(() => process.off('exit', killProcessGroup));
  return {
    output: () => output,
    async finished() {
      const [status] = await closed;
      if (status !== 0) throw new Error(`"${command}" failed in ${directory}:\n${output}`);
      return output;
    },
    async stop() {
      if (child.exitCode === null && child.signalCode === null) killProcessGroup();
      await closed;
    },
  };
}

export const runCommand = (command, directory) => startCommand(command, directory).finished();

/** Makes a project outside the checkout from directories of the checkout, and installs it. */
export async function createProject({
  templates = [],
  dependencies,
  manifest,
  files = {},
  installer = 'npm',
}) {
  const directory = mkdtempSync(join(getScratchDirectory(), 'project-'));
  for (const template of templates) cpSync(join(root, template), directory, { recursive: true });
  const fields = { name: 'app', private: true, type: 'module', dependencies, ...manifest };
  writeFileSync(join(directory, 'package.json'), JSON.stringify(fields, null, 2));
  for (const [path, text] of Object.entries(files)) writeFileSync(join(directory, path), text);
  await runCommand(installCommands[installer], directory);
  return { directory, run: (command) => runCommand(command, directory) };
}
