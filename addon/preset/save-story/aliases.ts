import { createPathsMatcher, type TsConfigResult } from 'get-tsconfig';
import { dirname, resolve } from 'node:path';
import type { PathAlias } from '../../../src/devtools/protocol';
import { findUp, getRelativePath } from '../../../src/node/files';
import { loadConfigs } from '../../../src/node/tsconfig';

function getConfigAliases(tsconfig: TsConfigResult): PathAlias[] {
  const matchPaths = createPathsMatcher(tsconfig);
  const { paths = {} } = tsconfig.config.compilerOptions ?? {};
  return Object.entries(paths).flatMap(([pattern, [target]]): PathAlias[] => {
    if (!matchPaths || !pattern.endsWith('/*') || !target?.endsWith('/*')) return [];
    const prefix = pattern.slice(0, -1);
    const directory = getRelativePath('.', dirname(matchPaths(`${prefix}module`)[0]));
    return [{ prefix, directory: directory && `${directory}/` }];
  });
}

/**
 * Returns the `paths` aliases of the nearest tsconfig or jsconfig, or none if the config is
 * invalid.
 */
export function findPathAliases(file: string): PathAlias[] {
  const directory = dirname(resolve(file));
  const config = findUp(directory, 'tsconfig.json') ?? findUp(directory, 'jsconfig.json');
  try {
    return config ? loadConfigs(config).flatMap(getConfigAliases) : [];
  } catch {
    return [];
  }
}
