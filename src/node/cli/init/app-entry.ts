import type * as t from '@babel/types';
import { readText } from '../../files';
import { isDeclaration } from '../analysis/module-graph';
import type { SourceModule } from '../analysis/source-module';
import { findNodes, getLocalDeclarations, getName } from '../../syntax';
import { findConfigFile, type Project } from '../project';
import { chooseBranch, countProviders, TreeWalker, type TreeLayer } from './app-tree';
import { findLinkedSource, readAppHtml } from './html-files';

export interface AppTree {
  entry: SourceModule;
  layers: TreeLayer[];
}

const NEXT_ENTRIES = ['pages/_app', 'src/pages/_app', 'app/layout', 'src/app/layout', 'app/root'];
const COMMON_ENTRIES = ['src/main', 'src/index', 'src/bootstrap', 'src/entry-client'];
const RENDER_CALL = /\b(createRoot|hydrateRoot|ReactDOM\.(render|hydrate))\(|^(render|hydrate)\(/im;

function walkRenderCall(walker: TreeWalker, module: SourceModule): TreeLayer[] {
  const calls = findNodes(module.program, 'CallExpression').filter(({ callee }) =>
    /^(render|hydrate|hydrateRoot)$/.test(getName(callee)),
  );
  const functions = (
    ['FunctionDeclaration', 'ArrowFunctionExpression'] as const
  ).flatMap<t.Function>((type) => findNodes(module.program, type));
  return chooseBranch(
    calls.map((call) => {
      const enclosing = functions.filter(
        ({ start, end }) => start! < call.start! && call.end! <= end!,
      );
      const locals = new Map(enclosing.flatMap((node) => [...getLocalDeclarations(node)]));
      return walker.walk(call, { module, locals });
    }),
  );
}

const findHtmlEntries = (root: string): string[] =>
  (readAppHtml(root).match(/<script[^>]*>/gi) ?? []).flatMap(
    (tag) => findLinkedSource(root, tag) ?? [],
  );

/** Finds the tree of a Vite or Create React App entry, or of Next's `_app` or root layout. */
export function findAppTree({ root, graph, sourceFiles }: Project): AppTree | undefined {
  const walker = new TreeWalker(graph);
  const findFiles = (paths: string[]): string[] =>
    paths.flatMap((path) => findConfigFile(`${root}/${path}`) ?? []);
  const layoutFiles = sourceFiles.filter((file) =>
    /^(src\/)?app\/[^/]+\/layout\.[jt]sx$/.test(file.slice(root.length + 1)),
  );
  const frameworkTrees = [...findFiles(NEXT_ENTRIES), ...layoutFiles].flatMap((file) => {
    const entry = graph.getModule(file);
    const component = entry && graph.resolveExport(entry, 'default');
    return entry && isDeclaration(component)
      ? { entry, layers: walker.walkComponent(component) }
      : [];
  });
  // A root layout may only pass its children on to the layout of `[locale]` or of a route group.
  const frameworkTree =
    frameworkTrees.find(({ layers }) => countProviders(layers) > 0) ?? frameworkTrees.at(0);
  if (frameworkTree) return frameworkTree;
  for (const file of [...findHtmlEntries(root), ...findFiles(COMMON_ENTRIES), ...sourceFiles]) {
    const entry = RENDER_CALL.test(readText(file) ?? '') ? graph.getModule(file) : undefined;
    const layers = entry ? walkRenderCall(walker, entry) : [];
    if (entry && layers.length > 0) return { entry, layers };
  }
  return undefined;
}
