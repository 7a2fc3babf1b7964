import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runCommand, exitWithError } from './run.js';

const readLockedPackages = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

function matchesLockFile(directory, installedLockFile) {
  const installed = readLockedPackages(installedLockFile);
  return Object.entries(readLockedPackages(join(root, directory, 'package-lock.json'))).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/** Brings a directory's node_modules in line with its lock file, and does nothing if it already is. */
export function installDependencies(directory = '.') {
  const installedLockFile = join(root, directory, 'node_modules/.package-lock.json');
  const isFresh = !existsSync(installedLockFile);
  if (!isFresh && matchesLockFile(directory, installedLockFile)) return;
  const command = `npm ${isFresh ? 'ci' : 'install --no-save'} --include=dev --ignore-scripts`;
  if (!runCommand(command, directory))
    exitWithError(`"${command}" failed in ${join(root, directory)}; see above.`);
}

export function buildPackage({ types }) {
  if (!runCommand(`npm run --silent ${types ? 'build' : 'build:js'}`))
    exitWithError('The build failed; see above.');
}
