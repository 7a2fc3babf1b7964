import { resolve } from 'node:path';
import type * as t from '@babel/types';
import { findInstalledRecoil } from '../installed-recoil';
import { findUp, getRealPath, getRelativePath, isFile, listFiles } from '../files';
import { ModuleGraph } from './analysis/module-graph';
import { ModuleResolver } from './analysis/module-resolver';
import { CommandError } from './command';
import { findInstalledVersion, isVersionBelow } from './dependencies';
import { findConfigObject, resolveLiteral } from './analysis/config-syntax';
import { findNodes, findProperty, getName } from '../syntax';

const CONFIG_EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'];
const OUTPUT_DIRECTORY = /\/(dist|build|out|coverage|public|storybook-static)(?=\/)/g;

const STORY_FILE = /\.stor(y|ies)\.[cm]?[jt]sx?$/;
const TEST_FILE =
  /\.(test|spec|cy|d)\.[cm]?[jt]sx?$|(^|\/)(__tests__|__mocks__|__fixtures__|e2e)\//;

/** A TypeScript app with a Storybook, as `init` and `stories` see it. */
export interface Project {
  root: string;
  configDirectory: string;
  mainFile: string;
  graph: ModuleGraph;
  /** The app's modules, without tests and stories. */
  sourceFiles: string[];
  storyFiles: string[];
  /** The name under which this package is installed. */
  packageName: string;
  /** The package that exports Storybook's `Meta` and `Decorator` types, if the app's `tsc` can resolve them. */
  storybookTypesPackage: string | undefined;
}

export const findConfigFile = (pathWithoutExtension: string): string | undefined =>
  CONFIG_EXTENSIONS.map((extension) => `${pathWithoutExtension}.${extension}`).find(isFile);

/** Returns the value of `name` in Storybook's main file, if that is an object literal. */
export function findMainProperty(
  { graph, mainFile }: Pick<Project, 'graph' | 'mainFile'>,
  name: string,
): t.Node | undefined {
  const module = graph.getModule(mainFile);
  const config = module && findConfigObject(module);
  const value = config && findProperty(config, name);
  return value && resolveLiteral(module, value);
}

/** Whether `file` is in an output directory of a package. `src/coverage` is not one. */
const isBuildOutput = (root: string, file: string): boolean =>
  file
    .matchAll(OUTPUT_DIRECTORY)
    .some(
      ({ index }) =>
        index === root.length ||
        (index > root.length && isFile(`${file.slice(0, index)}/package.json`)),
    );

function findTypesPackage(
  project: Pick<Project, 'root' | 'graph' | 'mainFile'>,
): string | undefined {
  // An import that does not resolve would fail the app's own type check, and with it the build.
  if (project.graph.resolver.ignoresExports && !isVersionBelow(project.root, 'storybook', 10))
    return undefined;
  const framework = findMainProperty(project, 'framework');
  const names = framework ? findNodes(framework, 'StringLiteral').map(getName) : [];
  const frameworkName = names.find((name) => /storybook/.test(name));
  // Frameworks re-export the renderer's types from Storybook 9 on.
  const exportsTypes = !isVersionBelow(project.root, 'storybook', 9);
  return exportsTypes && frameworkName ? frameworkName : '@storybook/react';
}

export function loadProject(
  workingDirectory: string,
  configDirectoryOption = '.storybook',
): Project {
  const root = getRealPath(workingDirectory);
  const configDirectory = getRealPath(resolve(root, configDirectoryOption));
  const mainFile = findConfigFile(`${configDirectory}/main`);
  if (!mainFile) {
    throw new CommandError(
      `There is no Storybook: ${configDirectoryOption}/main.ts does not exist. ` +
        'Run "npm create storybook@latest" first, or pass --config-dir.',
    );
  }
  if (['storybook', '@storybook/react'].some((name) => isVersionBelow(root, name, 8, 6))) {
    throw new CommandError(
      'The addon needs Storybook 8.6 or later. Run "npx storybook@latest upgrade" first.',
    );
  }
  const tsconfigFile = findUp(root, 'tsconfig.json');
  if (!tsconfigFile) {
    throw new CommandError(
      'There is no tsconfig.json, and generated stories need the types of a TypeScript project. ' +
        `To use fixtures in JavaScript, add 'recoil-stage' to "addons" in ${getRelativePath(root, mainFile)} ` +
        "and set parameters.recoil.fixtures in each story. In a monorepo, run this in the app's directory.",
    );
  }
  const graph = new ModuleGraph(new ModuleResolver(tsconfigFile));
  const files = listFiles(root).filter(
    (file) => /\.[jt]sx?$/.test(file) && !isBuildOutput(root, file),
  );
  const isAliased =
    findInstalledRecoil(root) === 'alias' &&
    findInstalledVersion(root, 'recoil-stage') === undefined;
  return {
    root,
    configDirectory,
    mainFile,
    graph,
    sourceFiles: files
      .filter((file) => !STORY_FILE.test(file) && !TEST_FILE.test(getRelativePath(root, file)))
      .sort(),
    storyFiles: files.filter((file) => STORY_FILE.test(file)),
    packageName: isAliased ? 'recoil' : 'recoil-stage',
    storybookTypesPackage: findTypesPackage({ root, graph, mainFile }),
  };
}
