import * as fs from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import type { StoryIndex } from './story-index';

/**
 * Returns the absolute path of the file that defines `storyId`. Throws for virtual files and files
 * in node_modules.
 */
export async function resolveStoryFile(storyId: string, { entries }: StoryIndex): Promise<string> {
  const importPath = Object.hasOwn(entries, storyId) ? entries[storyId].importPath : undefined;
  if (!importPath || importPath.startsWith('virtual:')) {
    throw new Error('This story has no file in this project. Copy or download its state instead.');
  }
  const file = resolve(importPath);
  // Compare real paths, because workspace packages are symlinked into node_modules.
  const fromProject = relative(await fs.realpath('.'), await fs.realpath(file));
  const directoryFromProject = relative(await fs.realpath('.'), await fs.realpath(dirname(file)));
  if (
    [fromProject, directoryFromProject].some((path) => path.split(sep).includes('node_modules'))
  ) {
    throw new Error(
      'This story belongs to a package in node_modules, where the next install would undo the ' +
        'change. Copy or download its state instead.',
    );
  }
  return file;
}
