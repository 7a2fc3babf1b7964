import { posix } from 'node:path';
import type ts from 'typescript';
import type { Config } from '../compiler/compiler';
import { listFiles, findUp, isFile, readText, getRealPath, joinPath } from '../../files';
import { JAVASCRIPT_PROJECT_NOTE, type ExtractionRequest } from '../request';
import { TypesUnavailableError } from '../unavailable';
import { mayGenerateProps } from './candidates';
import { isTypeScript } from './imports';

/** `path` is a config file or its directory. */
export const resolveConfigPath = (path: string): string =>
  getRealPath(isFile(path) || path.endsWith('.json') ? path : `${path}/tsconfig.json`);

export const findNearestConfig = (file: string): string | undefined =>
  findUp(posix.dirname(file), 'tsconfig.json');

/** The configs and extra files that extraction starts from. Finding them needs no compiler. */
export interface EntryPoints {
  configs: string[];
  extras: string[];
  /** Whether to read components even if no TypeScript source uses their props. */
  needsComponents: boolean;
}

export function findEntryPoints({
  root,
  from = root,
  projects,
  extras: patterns = [],
  isForTests,
}: ExtractionRequest): EntryPoints {
  const matches = patterns.flatMap(({ directory, pattern }) => {
    const [start, expression] = [getRealPath(directory), new RegExp(pattern)];
    return listFiles(start).filter(
      (file) => /\.[cm]?[jt]sx?$/.test(file) && expression.test(file.slice(start.length + 1)),
    );
  });
  const extras = matches.filter(isTypeScript);
  const needsComponents =
    !isForTests || matches.some((file) => mayGenerateProps(readText(file) ?? ''));
  const nearest = [findUp(from, 'tsconfig.json'), ...extras.map(findNearestConfig)];
  const configs = [...new Set(projects ?? nearest.flatMap((file) => file ?? []))].map(
    resolveConfigPath,
  );
  const missing = configs.find((file) => !isFile(file));
  if (missing) throw new TypesUnavailableError(`There is no config at ${missing}.`);
  if (configs.length === 0) throw new TypesUnavailableError(JAVASCRIPT_PROJECT_NOTE);
  return { configs, extras, needsComponents };
}

/**
 * Returns the compiler options with absolute `paths`, so that the aliases of several configs can be
 * merged.
 */
export function withAbsolutePaths({ options }: Config, file: string): ts.CompilerOptions {
  const base = options.baseUrl ?? (options.pathsBasePath as string) ?? posix.dirname(file);
  const isAbsolute = (target: string): boolean => /^([a-z]:)?\//i.test(target);
  const paths = Object.entries(options.paths ?? {}).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => (isAbsolute(target) ? target : joinPath(base, target))),
  ]);
  return { ...options, paths: Object.fromEntries(paths), pathsBasePath: base };
}
