import type * as t from '@babel/types';
import type { Scope } from '../analysis/code-copier';
import { getReturnedExpressions } from '../analysis/config-syntax';
import {
  isDeclaration,
  isFromPackage,
  type Binding,
  type ModuleGraph,
} from '../analysis/module-graph';
import type { Declaration, SourceModule } from '../analysis/source-module';
import {
  findNodes,
  getLocalDeclarations,
  getName,
  isFunction,
  unwrapExpression,
} from '../../syntax';
import { findAttribute } from '../analysis/wrappers';
import { findLayout, getJsxChildren } from './layout-route';

/** An element on the path from the app's root to its pages. */
export interface TreeLayer {
  element: t.JSXOpeningElement;
  scope: Scope;
  binding: Binding | undefined;
  /** The childless elements beside the path, such as `<CssBaseline />`. */
  siblings: t.JSXElement[];
  hasChildren: boolean;
}

/** Elements below which the tree depends on the URL. */
const ROUTE_ELEMENT = /^(Routes|Switch|Route|Outlet)$/;
const MAX_DEPTH = 40;

/** Returns the function that renders a component, inside `memo()` and other higher-order calls. */
function findRenderFunction(
  graph: ModuleGraph,
  { module, value }: Pick<Declaration, 'module' | 'value'>,
  depth = 0,
): { module: SourceModule; node: t.Function } | undefined {
  if (isFunction(value)) return { module, node: value };
  if (value.type === 'ClassDeclaration') {
    const node = findNodes(value, 'ClassMethod').find(({ key }) => getName(key) === 'render');
    return node && { module, node };
  }
  const binding = value.type === 'Identifier' ? graph.resolveNode(module, value) : undefined;
  const candidates = isDeclaration(binding)
    ? [binding]
    : value.type === 'CallExpression'
      ? value.arguments.map((argument) => ({ module, value: unwrapExpression(argument) }))
      : [];
  if (depth > MAX_DEPTH) return undefined;
  return candidates
    .map((candidate) => findRenderFunction(graph, candidate, depth + 1))
    .find(Boolean);
}

export const countProviders = (layers: TreeLayer[]): number =>
  layers.filter(({ binding }) => /Provider|Router|Context|Root$/.test(binding?.name ?? '')).length;

/** Of `key ? <Analytics>{app}</Analytics> : app` takes `app`, and otherwise the branch with most providers. */
export function chooseBranch(branches: TreeLayer[][]): TreeLayer[] {
  const [deepest = [], ...others] = branches.toSorted(
    (first, second) =>
      countProviders(second) - countProviders(first) || second.length - first.length,
  );
  return (
    others.find(([first]) => first && deepest.some(({ element }) => element === first.element)) ??
    deepest
  );
}

/** Follows an app's JSX from its root, through its own components, to the routes or the page. */
export class TreeWalker {
  constructor(private readonly graph: ModuleGraph) {}

  walkComponent(component: Declaration, depth = 0): TreeLayer[] {
    const render = findRenderFunction(this.graph, component);
    if (!render) return [];
    const scope = { module: render.module, locals: getLocalDeclarations(render.node) };
    return chooseBranch(
      getReturnedExpressions(render.node).map((node) => this.walk(node, scope, depth + 1)),
    );
  }

  walk(expression: t.Node, scope: Scope, depth = 0): TreeLayer[] {
    if (depth > MAX_DEPTH) return [];
    const node = unwrapExpression(expression);
    const walkBranches = (branches: t.Node[]): TreeLayer[] =>
      chooseBranch(branches.map((branch) => this.walk(branch, scope, depth + 1)));
    switch (node.type) {
      case 'JSXElement':
      case 'JSXFragment':
        return this.walkElement(node, scope, depth);
      case 'ConditionalExpression':
        return walkBranches([node.consequent, node.alternate]);
      case 'LogicalExpression':
        return walkBranches([node.right]);
      case 'CallExpression':
        return walkBranches(node.arguments);
      case 'Identifier': {
        const local = scope.locals?.get(node.name);
        if (local)
          return walkBranches(
            local.type === 'VariableDeclarator' && local.init ? [local.init] : [],
          );
        const binding = this.graph.resolveNode(scope.module, node);
        return isDeclaration(binding)
          ? this.walk(binding.value, { module: binding.module }, depth + 1)
          : [];
      }
      default:
        return [];
    }
  }

  /** Estimates how much of the app `child` renders. The slot for the page outranks everything. */
  private getWeight(child: t.Node, { module, locals }: Scope): number {
    const names = [...findNodes(child, 'Identifier'), ...findNodes(child, 'JSXIdentifier')].map(
      getName,
    );
    if (names.some((name) => /^(children|Component|Outlet|RouterProvider)$/.test(name)))
      return Infinity;
    const roots = [child, ...names.flatMap((name) => locals?.get(name) ?? [])]
      .flatMap((node) => this.graph.findReferences(module, node))
      .map(({ binding }) => binding)
      .filter(isDeclaration);
    return this.graph.findReachable(roots).length + findNodes(child, 'JSXElement').length;
  }

  /** Follows the layout route of most pages, if there is one, since it may hold providers. */
  private walkLayoutRoute(routes: t.Node, scope: Scope, depth: number): TreeLayer[] {
    const binding = this.graph.resolveNode(scope.module, routes);
    if (depth > MAX_DEPTH) return [];
    if (isDeclaration(binding))
      return this.walkLayoutRoute(binding.value, { module: binding.module }, depth + 1);
    const layout = findLayout(routes);
    const nestedRoutes = routes.type === 'CallExpression' ? routes.arguments[0] : undefined;
    if (!layout) return nestedRoutes ? this.walkLayoutRoute(nestedRoutes, scope, depth + 1) : [];
    const component = this.graph.resolveNode(scope.module, layout);
    return isDeclaration(component)
      ? this.walkComponent(component, depth + 1)
      : this.walk(layout, scope, depth + 1);
  }

  private walkElement(
    node: t.JSXElement | t.JSXFragment,
    scope: Scope,
    depth: number,
  ): TreeLayer[] {
    const children = getJsxChildren(node);
    const element = node.type === 'JSXElement' ? node.openingElement : undefined;
    const isHostElement =
      element?.name.type === 'JSXIdentifier' && /^[a-z]/.test(element.name.name);
    const binding =
      element && !isHostElement ? this.graph.resolveNode(scope.module, element.name) : undefined;
    const isRouterElement = isFromPackage(binding, /router|wouter/);
    if (isRouterElement && ROUTE_ELEMENT.test(binding.name))
      return this.walkLayoutRoute(node, scope, depth);

    const [mainChild] =
      children.length < 2
        ? children
        : children
            .map((child) => ({ child, weight: this.getWeight(child, scope) }))
            .sort((first, second) => second.weight - first.weight || 0)
            .map(({ child }) => child);
    const siblings = children.filter(
      (child): child is t.JSXElement => child !== mainChild && child.type === 'JSXElement',
    );
    // A fragment's siblings need a layer too.
    const opening =
      element ?? ((node as t.JSXFragment).openingFragment as unknown as t.JSXOpeningElement);
    const layer = { element: opening, scope, binding, siblings, hasChildren: !!mainChild };
    const router = isRouterElement && findAttribute(opening, 'router');
    if (router) return [layer, ...this.walkLayoutRoute(router, scope, depth)];
    if (mainChild) return [layer, ...this.walk(mainChild, scope, depth + 1)];
    return [layer, ...(isDeclaration(binding) ? this.walkComponent(binding, depth + 1) : [])];
  }
}
