import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { Syntax } from '../compiler/syntax';
import { findDefinitions, type Definition } from '../nodes/definitions';
import {
  createDefinitionFilter,
  createSubclassFilter,
  findFactoryAliases,
  hasGlobalDeclarations,
  mayDeclareComponents,
  mayGenerateProps,
  maySendRequests,
} from './candidates';
import { getCompilerOptions, getTransitiveProjects, type Project } from './projects';

/** A project with a program that includes the files that may hold nodes, components or requests. */
export interface CompiledProject {
  project: Project;
  syntax: Syntax;
  /** The project's own files that may define nodes. */
  files: ts.SourceFile[];
  componentFiles: ts.SourceFile[];
  requestFiles: ts.SourceFile[];
  /** Includes the definitions of its dependencies, whose factories it may call. */
  definitions: Definition[];
}

type SourceFilter = (text: string, file: string) => boolean;

function filterSources({ sources }: Project, test: SourceFilter): string[] {
  return [...sources].flatMap(([file, text]) => (test(text, file) ? [file] : []));
}

const findCandidates = (project: Project, test: SourceFilter): string[] =>
  filterSources(project, (text, file) => !/\.d\.[cm]?ts$/.test(file) && test(text, file));

/**
 * Compiles only the candidate files and their imports. Each new factory may add candidates, so the
 * search repeats until a fixed point.
 */
export function searchProjects(
  projects: Project[],
  compiler: Compiler,
  root: string,
  needsComponents: boolean,
): { compiled: CompiledProject[]; factories: string[] } {
  const compiled = new Map<Project, CompiledProject & { candidateCount: number }>();
  const factories = new Set<string>();
  const texts = projects.flatMap(({ sources }) => [...sources.values()]);
  const readsComponents = needsComponents || texts.some(mayGenerateProps);
  const mayDeclareSubclass = createSubclassFilter(texts);

  /** Reuses the project's previous program if that contains all of `files`. */
  function compileFiles(project: Project, files: string[]): Syntax {
    const previous = compiled.get(project)?.syntax;
    if (previous && new Set(files).isSubsetOf(new Set(previous.program.fileNames))) return previous;
    const unimported = getTransitiveProjects(project).flatMap((each) =>
      filterSources(each, (text) => hasGlobalDeclarations(text) || mayDeclareSubclass(text)),
    );
    const roots = [...new Set([...files, ...unimported])];
    const program = compiler.createProgram(roots, getCompilerOptions(project));
    const { strict = compiler.isStrictByDefault, strictNullChecks = strict } = project.options;
    return new Syntax(program, !strictNullChecks, root);
  }

  function searchProject(project: Project, candidates: Map<Project, string[]>): void {
    const own = candidates.get(project)!;
    const all = getTransitiveProjects(project).flatMap((each) => candidates.get(each)!);
    if (compiled.get(project)?.candidateCount === all.length) return;
    const componentFiles = readsComponents ? findCandidates(project, mayDeclareComponents) : [];
    const requestFiles = findCandidates(project, maySendRequests);
    const roots = [...own, ...componentFiles, ...requestFiles];
    if (roots.length === 0) return;
    const syntax = compileFiles(project, roots);
    const getSourceFiles = (names: string[]): ts.SourceFile[] =>
      names.flatMap((name) => syntax.program.getSourceFile(name) ?? []);
    const found = findDefinitions(syntax, own.length > 0 ? getSourceFiles(all) : []);
    compiled.set(project, {
      project,
      syntax,
      files: getSourceFiles(own),
      componentFiles: getSourceFiles(componentFiles),
      requestFiles: getSourceFiles(requestFiles),
      definitions: found.definitions,
      candidateCount: all.length,
    });
    for (const name of found.factories) factories.add(name);
  }

  for (let knownCount = -1; knownCount < factories.size;) {
    knownCount = factories.size;
    const mayDefine = createDefinitionFilter(factories);
    const candidates = new Map(projects.map((each) => [each, findCandidates(each, mayDefine)]));
    for (const project of projects) searchProject(project, candidates);
    for (const [{ sources }, files] of candidates) {
      const names = files.flatMap((file) => findFactoryAliases(sources.get(file)!, factories));
      for (const name of names) factories.add(name);
    }
  }
  return { compiled: [...compiled.values()], factories: [...factories] };
}
