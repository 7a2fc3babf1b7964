import type { ModuleImport } from '../type-extraction';

/** Resolves `specifier` from the file `importer` with the bundler's own resolver. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

/**
 * Prints the array of `ModuleLoader`s for `imports`. A library that does not resolve, as when only
 * its types are installed, is omitted so that it cannot fail the build.
 */
export async function printModuleLoaders(
  imports: ModuleImport[] = [],
  resolve: Resolver,
): Promise<string> {
  const loaders = await Promise.all(
    imports.map(async ({ id, specifier, importer, dependentIds }) => {
      const target = id === specifier ? await resolve(specifier, importer) : specifier;
      if (!target) return [];
      const data = JSON.stringify({ id, dependentIds }).slice(1, -1);
      return `{ ${data}, load: () => import(${JSON.stringify(target)}) }`;
    }),
  );
  return `[${loaders.flat().join(',\n')}]`;
}
