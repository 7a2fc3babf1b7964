import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject } from '../package/support/project.js';
import { createGitDependency, createTarballDependencies } from '../package/support/sources.js';

export function replaceText(file, text, replacement) {
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll(text, replacement));
}

/** Installs one of the cases of cases.js. */
export async function createStorybookProject({
  names = ['recoil-stage'],
  appImports = names[0],
  framework = '@storybook/react-vite',
  addons = [],
  overlay,
  fromGit,
  isJavaScript,
  installer,
  dependencies,
}) {
  const project = await createProject({
    templates: ['storybook', overlay].filter(Boolean).map((name) => `test/matrix/${name}`),
    dependencies: {
      ...dependencies,
      ...(fromGit ? await createGitDependency(names[0]) : createTarballDependencies(...names)),
    },
    installer,
    // pnpm fails the install until the build script of Storybook's esbuild is approved.
    files:
      installer === 'pnpm' ? { 'pnpm-workspace.yaml': 'allowBuilds: { esbuild: true }\n' } : {},
  });
  const resolvePath = (path) => join(project.directory, path);
  const addonName = names.at(-1);

  for (const file of ['state.js', 'order-state.ts', 'Basket.jsx', 'Orders.jsx']) {
    replaceText(resolvePath(`src/${file}`), "'recoil'", `'${appImports}'`);
  }
  for (const file of ['Basket.stories.jsx', 'Orders.stories.jsx']) {
    replaceText(resolvePath(`src/${file}`), "'recoil-stage/", `'${addonName}/`);
  }
  if (isJavaScript) rmSync(resolvePath('tsconfig.json'));

  const main = {
    framework,
    stories: ['../src/*.stories.jsx'],
    addons: [...addons, addonName],
    core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  };
  mkdirSync(resolvePath('.storybook'), { recursive: true });
  writeFileSync(resolvePath('.storybook/main.js'), `export default ${JSON.stringify(main)};\n`);
  return project;
}
