import { posix } from 'node:path';
import { findUp, isInstalled, readJson, getRealPath } from '../../files';
import { resolveSourceFile } from './imports';

interface Manifest {
  name?: string;
  source?: string;
  types?: string;
  typings?: string;
  module?: string;
  main?: string;
  exports?: unknown;
}

/** This package and the packages that it replaces. */
const LIBRARIES = ['recoil', 'recoil-stage', '@types/recoil'];

export const isLibraryName = (name: string | undefined): boolean => LIBRARIES.includes(name ?? '');

const names = new Map<string, string | undefined>();

/** The name of the package that a file belongs to. */
export function getPackageName(file: string): string | undefined {
  const directory = posix.dirname(file);
  if (directory === file) return undefined;
  if (!names.has(directory)) {
    names.set(
      directory,
      readJson<Manifest>(`${directory}/package.json`)?.name ?? getPackageName(directory),
    );
  }
  return names.get(directory);
}

export interface WorkspaceImport {
  manifest: string;
  /** The source file that the import resolves to, whether or not the package has been built. */
  source?: string;
}

/** Every path in a value of `exports`, whatever its conditions. */
function getExportTargets(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(getExportTargets) : [];
}

function getEntryPaths(subpath: string, manifest: Manifest): string[] {
  const { source, types, typings, module, main, exports } = manifest;
  const listed = Object.entries(exports ?? {}).filter(([key]) => key.startsWith('.'));
  const exported = listed.flatMap(([key, value]) => {
    const [start, end] = key.split('*');
    if (end === undefined) return key === subpath ? getExportTargets(value) : [];
    if (!subpath.startsWith(start) || !subpath.endsWith(end)) return [];
    const middle = subpath.slice(start.length, subpath.length - end.length);
    return getExportTargets(value).map((target) => target.replace('*', () => middle));
  });
  if (subpath !== '.') return [...exported, subpath];
  const whole = listed.length ? exported : getExportTargets(exports);
  return [...whole, ...getExportTargets([source, types, typings, module, main]), 'index'];
}

/** `dist/esm/a.js` may have been built from `src/esm/a.ts`, `src/a.ts` or `a.ts`. */
function findEntrySource(entry: string, directory: string): string | undefined {
  const segments = posix.normalize(entry).split('/');
  const tails = segments.map((_, index) => segments.slice(index).join('/'));
  const guesses = [tails[0], ...tails.map((tail) => `src/${tail}`), ...tails.slice(1)];
  return guesses.map((guess) => resolveSourceFile(`${directory}/${guess}`)).find(Boolean);
}

/** Resolves `specifier` if it names a workspace package that the package manager has linked. */
export function findWorkspaceImport(specifier: string, from: string): WorkspaceImport | undefined {
  const name = /^(@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0];
  const link = name && findUp(from, `node_modules/${name}/package.json`);
  const manifest = link && getRealPath(link);
  if (!manifest || isInstalled(manifest)) return undefined;
  const content = readJson<Manifest>(manifest) ?? {};
  if (isLibraryName(content.name)) return undefined;
  const entries = getEntryPaths(`.${specifier.slice(name.length)}`, content);
  const sources = entries.map((entry) => findEntrySource(entry, posix.dirname(manifest)));
  return { manifest, source: sources.find(Boolean) };
}
