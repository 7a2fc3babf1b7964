import { posix } from 'node:path';
import { readText } from '../../files';
import {
  isDeclaration,
  isFromPackage,
  isHookName,
  RECOIL_PACKAGE,
  type ModuleGraph,
  type Reference,
} from '../analysis/module-graph';
import { findExportName, type Declaration } from '../analysis/source-module';
import { findNodes, getName, isFunction } from '../../syntax';
import type { Project } from '../project';

export interface Component {
  declaration: Declaration;
  /** A valid component name, also for an anonymous default export. */
  name: string;
  exportName: string;
}

/** The roots of a Next app, which `init` turns into providers. */
const FRAMEWORK_FILE = /\/(pages\/_(app|document)|app\/layout)\.[jt]sx?$/;

/** The declarations that a higher-order component such as `memo(Row)` wraps. */
function getWrappedDeclarations(graph: ModuleGraph, { module, value }: Declaration): Declaration[] {
  if (value.type !== 'CallExpression' && value.type !== 'Identifier') return [];
  const calls = findNodes(value, 'CallExpression', (node) => !isFunction(node));
  return [value, ...calls.flatMap((call) => call.arguments)]
    .map((node) => (node.type === 'Identifier' ? graph.resolveNode(module, node) : undefined))
    .filter(isDeclaration)
    .filter((wrapped) => wrapped.module === module && /^[A-Z]/.test(wrapped.name));
}

const isStateHookCall = ({ binding, call }: Reference): boolean =>
  !!call && isFromPackage(binding, RECOIL_PACKAGE) && isHookName(binding.name);

/** Follows hooks, and the private components of the same module, which cannot have a story. */
function readsState(graph: ModuleGraph, component: Declaration): boolean {
  return graph
    .findReachable([component], (target, { call, element }, source) => {
      if (call)
        return (
          isHookName(target.name) || target.name === 'default' || target.module === source.module
        );
      if (element) return !findExportName(target);
      return getWrappedDeclarations(graph, source).includes(target);
    })
    .some((declaration) => graph.getReferences(declaration).some(isStateHookCall));
}

function getComponentName(
  graph: ModuleGraph,
  declaration: Declaration,
  exportName: string,
): string {
  if (exportName !== 'default') return exportName;
  const [name] = [declaration, ...getWrappedDeclarations(graph, declaration)]
    .map(({ name }) => name)
    .filter((name) => name !== 'default');
  if (name) return name;
  const { dir, name: fileName } = posix.parse(declaration.module.file);
  const words =
    (fileName === 'index' ? posix.basename(dir) : fileName).match(/[\p{L}\p{N}]+/gu) ?? [];
  const joined = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  return isHookName(fileName) ? fileName : joined.replace(/^(?![A-Z])/, 'Page');
}

function isComponent({ value }: Declaration, name: string): boolean {
  return (
    /^[A-Z]/.test(name) &&
    (isFunction(value) || /^(CallExpression|ClassDeclaration|Identifier)$/.test(value.type))
  );
}

/** Returns the exported components of `files` that call a Recoil hook, directly or through hooks. */
export function findConnectedComponents({ graph }: Project, files: string[]): Component[] {
  return files.flatMap((file) => {
    const mayCallHooks = !FRAMEWORK_FILE.test(file) && /\buse[A-Z]/.test(readText(file) ?? '');
    const module = mayCallHooks ? graph.getModule(file) : undefined;
    const components = [...(module?.declarations.values() ?? [])].flatMap((declaration) => {
      const exportName = findExportName(declaration);
      if (!exportName) return [];
      const name = getComponentName(graph, declaration, exportName);
      return isComponent(declaration, name) && readsState(graph, declaration)
        ? [{ declaration, name, exportName }]
        : [];
    });
    // `export function Row` and `export default memo(Row)` are one component.
    return components.filter(({ declaration }) =>
      getWrappedDeclarations(graph, declaration).every(
        (wrapped) => !components.some((other) => other.declaration === wrapped),
      ),
    );
  });
}

/** Returns the components that already have stories: each file's `component`, or else what it renders. */
export function findComponentsWithStories({ graph, storyFiles }: Project): Set<Declaration> {
  const componentsWithStories = storyFiles.flatMap((file) => {
    const module = graph.getModule(file);
    if (!module) return [];
    const declared = findNodes(module.program, 'ObjectProperty')
      .filter(({ key }) => getName(key) === 'component')
      .flatMap(({ value }) => graph.findReferences(module, value))
      .filter(({ binding }) => isDeclaration(binding) && binding.module !== module);
    const references =
      declared.length > 0
        ? declared
        : graph.findReferences(module, module.program).filter(({ element }) => element);
    return references.map(({ binding }) => binding).filter(isDeclaration);
  });
  return new Set(
    componentsWithStories.flatMap((declaration) => [
      declaration,
      ...getWrappedDeclarations(graph, declaration),
    ]),
  );
}
