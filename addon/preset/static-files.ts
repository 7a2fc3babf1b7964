import { readdirSync, statSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { STATIC_FILES_KEY } from '../../src/network';
import type { AddonOptions } from './options';

type StaticDirectory = string | { from: string; to: string };

/** A larger directory is listed as a prefix, so that thousands of icons do not bloat the page. */
const MAX_DIRECTORY_ENTRY_COUNT = 200;

/** Splits Storybook's `from:to` form. The colon of a Windows drive is not a separator. */
function parseStaticDirectory(directory: StaticDirectory): { from: string; to: string } {
  if (typeof directory !== 'string') return directory;
  const [, from, to = '/'] = /^((?:\w:)?[^:]*)(?::(.*))?$/.exec(directory)!;
  return { from, to };
}

/** Returns the URL paths under which `source` is served. A path that ends in `/` is a prefix. */
function listServedPaths(source: string, urlPath: string): string[] {
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats) return [];
  if (stats.isFile()) return [urlPath.endsWith('/') ? urlPath + basename(source) : urlPath];
  const entries = readdirSync(source, { withFileTypes: true });
  if (entries.length > MAX_DIRECTORY_ENTRY_COUNT && urlPath !== '/')
    return [posix.join(urlPath, '/')];
  return entries
    .filter(
      ({ name }) => name !== 'node_modules' && (!name.startsWith('.') || name === '.well-known'),
    )
    .flatMap(({ name }) => listServedPaths(join(source, name), posix.join(urlPath, name)));
}

/** Lists the files that Storybook serves, whose requests the network block lets through. */
export async function previewBody(
  body = '',
  { configDir, presets }: AddonOptions,
): Promise<string> {
  const configured = ((await presets.apply('staticDirs', [])) ?? []) as StaticDirectory[];
  // Vite also serves the project's `public` directory.
  const paths = [...configured, '../public']
    .map(parseStaticDirectory)
    .filter(({ to }) => !/^\/?sb-/.test(to))
    .flatMap(({ from, to }) => listServedPaths(resolve(configDir, from), posix.join('/', to)));
  const json = JSON.stringify([...new Set(paths)]).replaceAll('<', '\\u003c');
  return `${body}\n<script>globalThis.${STATIC_FILES_KEY} = ${json};</script>`;
}
