import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { exitWithError, root } from '../../scripts/run.js';

/** Runs a shell command in a checkout of this project, with that checkout's tools. */
export function runInCheckout(directory, command, variables) {
  const env = { ...process.env, ...variables, STORYBOOK_DISABLE_TELEMETRY: '1' };
  try {
    execFileSync('npm', ['exec', '--call', command], { cwd: directory, env, stdio: 'inherit' });
  } catch {
    exitWithError(`"${command}" failed in ${directory}; see above.`);
  }
}

/** Returns the installed checkout that `name`, a directory or a commit, refers to. */
export function prepareBaseline(name) {
  if (existsSync(join(name, 'package.json'))) return resolve(name);
  const runGit = (...args) => execFileSync('git', args, { cwd: root, maxBuffer: Infinity });
  let commit;
  try {
    commit = String(runGit('rev-parse', '--verify', '--quiet', `${name}^{commit}`)).trim();
  } catch {
    exitWithError(`--baseline is "${name}", which is neither a checkout nor a commit.`);
  }
  const directory = join(tmpdir(), `recoil-stage-${commit}`);
  if (!existsSync(join(directory, 'node_modules/.package-lock.json'))) {
    mkdirSync(directory, { recursive: true });
    execFileSync('tar', ['-x', '-C', directory], { input: runGit('archive', commit) });
    runInCheckout(directory, 'npm ci --ignore-scripts');
  }
  return directory;
}
