import { cpSync, mkdtempSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/run.js';
import { runCommand } from './project.js';
import { getScratchDirectory, findTarball } from './scratch.js';

/** Dependencies on the tarball, one under each name. */
export const createTarballDependencies = (...names) =>
  Object.fromEntries(names.map((name) => [name, `file:${findTarball()}`]));

const generated = ['.git', '.cache', 'node_modules', 'dist', 'test-results', 'storybook-static'];

/** A dependency on a new repository of the working tree, so that uncommitted work is tested too. */
export async function createGitDependency(name) {
  const directory = mkdtempSync(join(getScratchDirectory(), 'repository-'));
  cpSync(root, directory, {
    recursive: true,
    filter: (path) => !generated.includes(basename(path)),
  });
  const git = 'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false';
  await runCommand(
    `git init && git add . && ${git} commit --no-verify --message Source`,
    directory,
  );
  return { [name]: `git+${pathToFileURL(directory)}` };
}
