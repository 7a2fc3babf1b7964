import { posix } from 'node:path';
import type ts from 'typescript';
import { isFile, isInstalled, joinPath } from '../../files';

const SPECIFIER = /\b(?:from|import)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const EXTENSIONS = ['.ts', '.tsx', '/index.ts', '/index.tsx', '.mts', '.cts'];

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

/** Scans `text` without parsing it. A false match in a comment is harmless. */
export const findImportSpecifiers = (text: string): string[] =>
  Array.from(text.matchAll(SPECIFIER), (match) => match[1]);

/**
 * Returns the source file for a `path` whose extension is missing or is that of the compiled
 * output.
 */
export function resolveSourceFile(path: string): string | undefined {
  const stem = path.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  return EXTENSIONS.map((extension) => stem + extension).find(isFile);
}

function expandAlias(specifier: string, { paths = {}, baseUrl }: ts.CompilerOptions): string[] {
  const aliased = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [start, end] = pattern.split('*');
    if (end === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return targets.map((target) => target.replace('*', () => middle));
  });
  return baseUrl ? [...aliased, joinPath(baseUrl, specifier)] : aliased;
}

/**
 * Resolves imports and aliases to the app's own sources. The compiler would have to parse every
 * file and package to do the same.
 */
export function createImportResolver(
  options: ts.CompilerOptions,
): (specifier: string, importer: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  return (specifier, importer) => {
    const isRelative = specifier.startsWith('.');
    const id = isRelative ? joinPath(posix.dirname(importer), specifier) : specifier;
    return known.getOrInsertComputed(id, () => {
      const file = (isRelative ? [id] : expandAlias(id, options))
        .map(resolveSourceFile)
        .find(Boolean);
      return file && !isInstalled(file) ? file : undefined;
    });
  };
}
