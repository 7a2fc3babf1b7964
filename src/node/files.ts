/// <reference lib="esnext" />
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

/** Extraction uses forward slashes in every path, as TypeScript does. */
export const toPosixPath = (path: string): string => path.replaceAll('\\', '/');

/** Unlike `posix.join`, this keeps the two leading slashes of a UNC path on Windows. */
export const joinPath = (...segments: string[]): string => toPosixPath(join(...segments));

/** On Windows, tools disagree about the case of a drive letter. */
export const isSamePath = (a: string, b: string): boolean => relative(a, b) === '';

export const getRelativePath = (root: string, file: string): string =>
  toPosixPath(relative(root, file));

export const isInstalled = (path: string): boolean => path.includes('/node_modules/');

export const hashText = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

export function readText(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

export function readJson<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Content;
  } catch {
    return undefined;
  }
}

export function readDirectory(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** An absolute path without symbolic links, so that each file has one name. */
export function getRealPath(path: string): string {
  try {
    return toPosixPath(realpathSync(path));
  } catch {
    return toPosixPath(resolve(path));
  }
}

/**
 * Returns the file at relative `path` in the directory `from` or its nearest ancestor that has one.
 */
export function findUp(from: string, path: string): string | undefined {
  for (let directory = resolve(from); ; directory = dirname(directory)) {
    if (isFile(join(directory, path))) return toPosixPath(join(directory, path));
    if (dirname(directory) === directory) return undefined;
  }
}

export const isSourceDirectory = (entry: Dirent): boolean =>
  entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.');

/** Lists the files in `directory` recursively, skipping `node_modules` and hidden directories. */
export function listFiles(directory: string): string[] {
  return readDirectory(directory).flatMap((entry) => {
    const path = `${directory}/${entry.name}`;
    if (isSourceDirectory(entry)) return listFiles(path);
    return entry.isFile() ? [path] : [];
  });
}

/**
 * A file modified after `since` may have been read before the change, so its stamp never matches.
 */
export function getFileStamp(file: string, since = Infinity): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    return ctimeMs > since ? 'being edited' : `${mtimeMs}/${ctimeMs}/${size}`;
  } catch {
    return 'missing';
  }
}
