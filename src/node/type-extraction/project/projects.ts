import { posix } from 'node:path';
import type ts from 'typescript';
import type { Compiler, Config } from '../compiler/compiler';
import { isFile, isInstalled, readText } from '../../files';
import {
  findNearestConfig,
  resolveConfigPath,
  withAbsolutePaths,
  type EntryPoints,
} from './configs';
import { createImportResolver, findImportSpecifiers } from './imports';
import { findWorkspaceImport, type WorkspaceImport } from './packages';

/** A config, with the source files whose nodes are read under its options. */
export interface Project {
  file: string;
  config: Config;
  options: ts.CompilerOptions;
  /** The text of each file. A file belongs to one project only. */
  sources: Map<string, string>;
  /** The imported workspace packages, by specifier. */
  imports: Map<string, WorkspaceImport | undefined>;
  /** The other projects whose files it imports. */
  uses: Set<Project>;
}

/** The app's projects: its configs, those they refer to, and those of its workspace packages. */
export function findProjects(start: EntryPoints, compiler: Compiler): Project[] {
  const projects = new Map<string, Project>();
  const owners = new Map<string, Project>();

  function openProject(file: string): Project {
    const known = projects.get(file);
    if (known) return known;
    const config = compiler.parseConfig(file);
    const options = withAbsolutePaths(config, file);
    const project: Project = {
      ...{ file, config, options },
      ...{ sources: new Map(), imports: new Map(), uses: new Set() },
    };
    projects.set(file, project);
    // Open references first: a root config often includes their files, but their own options are
    // more accurate.
    config.references.map(resolveConfigPath).filter(isFile).forEach(openProject);
    for (const name of config.fileNames) {
      if (!isInstalled(name) && !name.endsWith('.json')) owners.getOrInsert(name, project);
    }
    return project;
  }

  /** Assigns a file that no config lists to the nearest config, or else to `fallback`. */
  function adoptFile(file: string, fallback: Project): Project {
    const config = owners.has(file) ? undefined : findNearestConfig(file);
    const isAbove = config && fallback.file.startsWith(`${posix.dirname(config)}/`);
    return owners.getOrInsert(
      file,
      config && !isAbove ? withSources(openProject(config)) : fallback,
    );
  }

  /** A config with only references has no useful options, so its first reference is used. */
  function withSources(project: Project): Project {
    const { fileNames, references } = project.config;
    return (
      (fileNames.length === 0 && projects.get(references.map(resolveConfigPath)[0])) || project
    );
  }

  const [first] = start.configs.map(openProject);
  for (const file of start.extras) adoptFile(file, withSources(first));

  const resolvers = new Map<Project, ReturnType<typeof createImportResolver>>();
  // The loop also visits files that are added to `owners` during iteration.
  for (const [file, project] of owners) {
    const text = readText(file) ?? '';
    project.sources.set(file, text);
    const resolveImport = resolvers.getOrInsertComputed(project, () =>
      createImportResolver(project.options),
    );
    for (const specifier of findImportSpecifiers(text)) {
      const target =
        resolveImport(specifier, file) ?? resolveWorkspaceImport(specifier, file, project);
      if (target) project.uses.add(adoptFile(target, project));
    }
  }
  return [...projects.values()];
}

function resolveWorkspaceImport(
  specifier: string,
  importer: string,
  { imports }: Project,
): string | undefined {
  if (specifier.startsWith('.')) return undefined;
  return imports.getOrInsertComputed(specifier, () =>
    findWorkspaceImport(specifier, posix.dirname(importer)),
  )?.source;
}

/** Returns `project` and its transitive dependencies. */
export function getTransitiveProjects(project: Project): Project[] {
  const all = new Set([project]);
  for (const { uses } of all) uses.forEach((used) => all.add(used));
  return [...all];
}

/**
 * Workspace packages are aliased to their sources, because their output may be missing or stale and
 * has no factory bodies. Their own aliases are merged in.
 */
export function getCompilerOptions(project: Project): ts.CompilerOptions {
  const paths: Record<string, string[]> = {};
  const addPaths = (pattern: string, targets: string[]): void => {
    paths[pattern] = [...new Set([...(paths[pattern] ?? []), ...targets])];
  };
  for (const { options, imports } of getTransitiveProjects(project)) {
    for (const [pattern, targets] of Object.entries(options.paths ?? {}))
      addPaths(pattern, targets);
    for (const [specifier, found] of imports)
      if (found?.source) addPaths(specifier, [found.source]);
  }
  // Without `strictNullChecks` the compiler drops `| null` from types.
  return { ...project.options, paths, strictNullChecks: true, noEmit: true, composite: false };
}
