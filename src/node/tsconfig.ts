import { posix } from 'node:path';
import { parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { isFile, joinPath } from './files';

/** Returns the config at `path` and the configs that it references, each with `extends` applied. */
export function loadConfigs(path: string, seen = new Set<string>()): TsConfigResult[] {
  if (seen.has(path) || !isFile(path)) return [];
  seen.add(path);
  const config = parseTsconfig(path);
  const references = (config.references ?? []).flatMap((reference) => {
    const target = joinPath(posix.dirname(path), reference.path);
    return loadConfigs(target.endsWith('.json') ? target : `${target}/tsconfig.json`, seen);
  });
  return [{ path, config }, ...references];
}
