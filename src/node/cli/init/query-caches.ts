import type * as t from '@babel/types';
import type { CodeCopier, Scope } from '../analysis/code-copier';
import {
  isDeclaration,
  isFromPackage,
  type Binding,
  type ModuleGraph,
  type PackageExport,
} from '../analysis/module-graph';
import { findNodes, getName } from '../../syntax';
import { findAttribute, type Wrapper } from '../analysis/wrappers';
import type { TreeLayer } from './app-tree';

/** The providers whose `client` holds a cache, and the client's class. */
const CLIENT_CLASSES = new Map([
  ['QueryClientProvider', 'QueryClient'],
  ['ApolloProvider', 'ApolloClient'],
]);

export const containsCache = (binding: Binding | undefined): binding is PackageExport =>
  isFromPackage(binding, /./) && (CLIENT_CLASSES.has(binding.name) || binding.name === 'SWRConfig');

/** Gives each story its own query caches, so that no story shows the data of another. */
export class QueryCaches {
  /** The declarations of the clients, for the body of `Providers`. */
  readonly statements: string[] = [];
  private hasSwrCache = false;

  constructor(
    private readonly graph: ModuleGraph,
    private readonly copier: CodeCopier,
  ) {}

  /** Returns no wrapper after the first call. */
  createSwrWrapper(): Wrapper[] {
    if (this.hasSwrCache) return [];
    this.hasSwrCache = true;
    const tag = this.copier.addNamedImport('SWRConfig', 'swr');
    return [{ tag, attributes: ['value={{ provider: () => new Map() }}'] }];
  }

  /** Returns a `client` attribute that evaluates the app's `new QueryClient(…)` once per story. */
  replaceClient({ element, scope }: TreeLayer, provider: PackageExport): Record<string, string> {
    const { copier } = this;
    const className = CLIENT_CLASSES.get(provider.name);
    const client = findAttribute(element, 'client');
    if (!className || !client) return {};
    const [definition, definitionScope] = this.findDefinition(client, scope);
    const creation = findNodes(definition, 'NewExpression').find(
      ({ callee }) => getName(callee) === className,
    );
    let code = creation && copier.copy(creation, definitionScope);
    if (className === 'QueryClient') {
      code ??= `new ${copier.addNamedImport(className, provider.packageSpecifier)}()`;
    }
    if (!code) return {};
    const name = `story${className}${this.statements.length || ''}`;
    this.statements.push(
      `const [${name}] = ${copier.addNamedImport('useState', 'react')}(() => ${code});`,
    );
    return { client: name };
  }

  private findDefinition(client: t.Node, scope: Scope): [t.Node, Scope] {
    const local = scope.locals?.get(getName(client));
    const binding = local ? undefined : this.graph.resolveNode(scope.module, client);
    return isDeclaration(binding)
      ? [binding.value, { module: binding.module }]
      : [local ?? client, scope];
  }
}
