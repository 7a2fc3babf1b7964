import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { runCommand } from './run.js';

export function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Returns the path of the first of `names` that is on PATH. */
export function findOnPath(...names) {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const directories = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => directories.map((directory) => join(directory, name + suffix)))
    .find(isExecutable);
}

/** Returns the path in the environment variable `variable`. Throws if it is not executable. */
export function readExecutablePath(variable, programName) {
  const path = process.env[variable];
  if (!path || isExecutable(path)) return path;
  throw new Error(
    `[recoil-stage] ${variable} is "${path}", which is not an executable file. ` +
      `Point it at ${programName}, or unset it to use the one on PATH.`,
  );
}

/** Does nothing unless the user is root and `apt-get` is on PATH. */
export function installDebianPackage(packageName) {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return;
  runCommand(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ${packageName}`);
}
