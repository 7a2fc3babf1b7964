import { globSync, statSync } from 'node:fs';
import { runCommand } from '../../../src/node/cli/run-command';
import { createMinimalFiles, openProject } from '../projects';

export async function runCli({ directory }, commandLine) {
  const [out, errors] = [[], []];
  const output = { log: (text) => out.push(text), error: (text) => errors.push(text) };
  const code = await runCommand(commandLine.split(' ').filter(Boolean), directory, output);
  return { code, out: out.join('\n'), errors: errors.join('\n') };
}

export const MAIN_CONFIG = `export default {
  stories: ['../src/**/*.stories.@(ts|tsx)'],
  addons: [],
  framework: '@storybook/react-vite',
};
`;

/** An app with a Storybook and one atom. A file whose text is `null` is left out. */
export function openApp(files, dependencies = {}) {
  const allFiles = {
    ...createMinimalFiles("export const count = atom({ key: 'count', default: 0 });", {
      paths: { '@/*': ['./src/*'] },
    }),
    'package.json': { name: 'app', type: 'module', dependencies },
    '.storybook/main.ts': MAIN_CONFIG,
    ...files,
  };
  for (const [name, version] of Object.entries(dependencies)) {
    allFiles[`node_modules/${name}/package.json`] = { name, version };
  }
  return openProject(
    '7.1',
    Object.fromEntries(Object.entries(allFiles).filter(([, text]) => text !== null)),
  );
}

/** Returns the text of each of the project's own files. */
export function readAllFiles(project) {
  const paths = globSync(['**/*', '.storybook/*'], {
    cwd: project.directory,
    exclude: ['node_modules'],
  });
  const files = paths.filter((path) => statSync(project.resolvePath(path)).isFile());
  return Object.fromEntries(files.map((path) => [path, project.read(path)]));
}

/** Removes the line breaks and indentation between tags. */
export const collapseJsx = (code) => code.replace(/(?<=[>}])\s+(?=[<{])/g, '');
