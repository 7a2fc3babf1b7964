import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isSamePath, toPosixPath } from './files';

/**
 * Returns the absolute path of a file in `dist`. The package name does not resolve when it is
 * installed as `recoil`.
 */
export const getDistPath = (name: string): string =>
  toPosixPath(join(dirname(fileURLToPath(import.meta.url)), name));

export const isDistFile = (file: string, name: string): boolean =>
  isSamePath(file, getDistPath(name));
