import { readdir, readFile, stat } from 'node:fs/promises';
import type { NodeExport, ProjectOutline } from '../../../src/devtools/protocol';
import { getName, parseModule, SCRIPT_FILE, unwrapExpression } from '../../../src/node/syntax';
import { createFileOutline } from './outline';
import {
  getExportedValue,
  getExports,
  getPropertyValue,
  getStringValue,
  getTopLevelVariables,
} from './module-exports';

const IGNORED_DIRECTORY =
  /^(\..*|node_modules|dist|build|out|coverage|storybook-static|__mocks__|__tests__)$/;
const IGNORED_FILE = /\.(d|test|spec|stories|story)\.\w+$/;
const STORY_FILE = /(^|[./])(stories|story)\.\w+$/;
const NODE_FACTORY_PATTERN = /\b(atom|selector)(Family)?\b/;
const MAX_FILE_COUNT = 20_000;
/** Larger files are assumed to be bundles. */
const MAX_FILE_BYTES = 500_000;

/** Lists the project's script files breadth-first, as relative paths. Symlinks are not followed. */
async function listScriptFiles(): Promise<string[]> {
  const files: string[] = [];
  const directories = [''];
  for (const directory of directories) {
    const found = await readdir(`./${directory}`, { withFileTypes: true }).catch(() => []);
    for (const item of found) {
      if (item.isDirectory() && !IGNORED_DIRECTORY.test(item.name))
        directories.push(`${directory}${item.name}/`);
      if (item.isFile() && SCRIPT_FILE.test(item.name)) files.push(directory + item.name);
    }
    if (files.length > MAX_FILE_COUNT) break;
  }
  return files;
}

/**
 * Concatenates the results of `read` for each file. Oversized, unreadable and invalid files are
 * skipped.
 */
async function flatMapFiles<T>(
  files: string[],
  read: (text: string, file: string) => T[],
): Promise<T[]> {
  const results: T[] = [];
  for (const file of files) {
    try {
      if ((await stat(file)).size <= MAX_FILE_BYTES)
        results.push(...read(await readFile(file, 'utf8'), file));
    } catch {
      continue;
    }
  }
  return results;
}

function findNodeExports(text: string, file: string): ProjectOutline['exports'] {
  if (!NODE_FACTORY_PATTERN.test(text)) return [];
  const program = parseModule(text, file);
  const variables = getTopLevelVariables(program);
  return getExports(program).flatMap((exported): [string, NodeExport][] => {
    const value = getExportedValue(program, exported, variables);
    const call = value && unwrapExpression(value);
    if (call?.type !== 'CallExpression') return [];
    const key = NODE_FACTORY_PATTERN.test(getName(call.callee))
      ? getStringValue(getPropertyValue(call, 'key'))
      : undefined;
    return key === undefined ? [] : [[key, { file, exportName: exported.exportName }]];
  });
}

/**
 * Finds exported nodes whose `key` is a string literal, without TypeScript. A duplicate key appears
 * twice.
 */
export async function findExportedNodes(files?: string[]): Promise<ProjectOutline['exports']> {
  const candidates = (files ?? (await listScriptFiles())).filter(
    (file) => !IGNORED_FILE.test(file),
  );
  return flatMapFiles(candidates, findNodeExports);
}

/** Collects the data that "Copy as story" needs in a static build, where there is no dev server. */
export async function createProjectOutline(): Promise<ProjectOutline> {
  const files = await listScriptFiles();
  return {
    files: await flatMapFiles(
      files.filter((file) => STORY_FILE.test(file)),
      (text, file) => [createFileOutline(parseModule(text, file), text, file)],
    ),
    exports: await findExportedNodes(files),
  };
}
