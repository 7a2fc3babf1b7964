import { posix } from 'node:path';
import type { CacheEntry } from './cache';
import { collectTypes } from './collect';
import { loadCompiler } from './compiler/load';
import { recordInputs } from './inputs';
import { describeCompilerErrors } from './diagnostics';
import { findModuleImports } from './module-imports';
import type { EntryPoints } from './project/configs';
import { findProjects } from './project/projects';
import { searchProjects } from './project/search';

/** Extracts the types with the compiler whose `package.json` is `manifest`. */
export async function extractUncached(
  root: string,
  start: EntryPoints,
  manifest: string,
): Promise<CacheEntry> {
  const since = Date.now();
  using compiler = await loadCompiler(manifest, root);
  const projects = findProjects(start, compiler);
  const { compiled, factories } = searchProjects(projects, compiler, root, start.needsComponents);
  const types = collectTypes(compiled);
  const files = [
    manifest,
    ...projects.flatMap(({ config }) => config.sources),
    ...compiled.flatMap(({ syntax }) => syntax.program.fileNames),
  ];
  const sources = new Map(projects.flatMap((project) => [...project.sources]));
  const roots = [root, ...projects.map(({ file }) => posix.dirname(file))];
  return {
    result: {
      types,
      note: describeCompilerErrors(projects, compiled, types, root),
      imports: findModuleImports(types, root, [...sources.keys()]),
    },
    inputs: recordInputs({ files, sources, roots, factories, since }),
  };
}
