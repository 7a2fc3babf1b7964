import type * as t from '@babel/types';
import { isDeclaration, isFromPackage, type ModuleGraph } from '../analysis/module-graph';
import type { Declaration } from '../analysis/source-module';
import { findNodes, getName, unwrapExpression } from '../../syntax';
import { ROUTER_PACKAGE } from '../init/story-router';

const NEXT_APP_ROUTER = /^next\/navigation$/;
const IDENTIFYING_KEY = /^(id|slug)$|[a-z](Id|ID|_id|Slug)$/;

/** Returns the names in `useParams<{ id: string }>()`, `useParams<Params>()` or `useParams<'id'>()`. */
function getTypeKeys(
  graph: ModuleGraph,
  { module }: Declaration,
  call: t.CallExpression,
): string[] {
  const [type] = (call.typeArguments?.params ?? []) as t.Node[];
  const alias =
    type?.type === 'TSTypeReference' ? graph.resolveNode(module, type.typeName) : undefined;
  const definition = isDeclaration(alias) ? alias.value : type;
  if (!definition) return [];
  const keys = findNodes(definition, 'TSPropertySignature').map(({ key }) => key);
  return (keys.length > 0 ? keys : findNodes(definition, 'StringLiteral')).map(getName);
}

/** Returns the keys that are read from `isSource` expressions: by destructuring, or as members. */
function getAccessedKeys({ value }: Declaration, isSource: (node: t.Node) => boolean): string[] {
  const patterns = findNodes(value, 'VariableDeclarator')
    .filter(({ init }) => init && isSource(unwrapExpression(init)))
    .map(({ id }) => id);
  const isAlias = (node: t.Node): boolean =>
    node.type === 'Identifier' && patterns.some((pattern) => getName(pattern) === node.name);
  const destructuredKeys = patterns
    .flatMap((pattern) => (pattern.type === 'ObjectPattern' ? pattern.properties : []))
    .flatMap((property) => ('key' in property ? property.key : []));
  const members = [
    ...findNodes(value, 'MemberExpression'),
    ...findNodes(value, 'OptionalMemberExpression'),
  ].filter(({ object }) => isSource(object) || isAlias(object));
  return [...destructuredKeys, ...members].map(getName);
}

/** Returns the parameters of each `<Route path="/users/:id">`, which supplies them to its children. */
const findNestedRouteParams = (declarations: Declaration[]): string[] =>
  declarations
    .flatMap(({ value }) => findNodes(value, 'JSXAttribute'))
    .filter(({ name }) => name.name === 'path')
    .flatMap((attribute) => [
      ...findNodes(attribute, 'StringLiteral').map(({ value }) => value),
      ...findNodes(attribute, 'TemplateElement').map(({ value }) => value.raw),
    ])
    .flatMap((path) => path.match(/(?<=:)\w+/g) ?? []);

/** Returns the route parameters that `declarations` read: a component, and then what it uses. */
export function findRouteParams(graph: ModuleGraph, declarations: Declaration[]): string[] {
  const [ownNames, ...childNames] = declarations.map((declaration) =>
    graph.getReferences(declaration).flatMap(({ binding, call }) => {
      if (!call) return [];
      if (isFromPackage(binding, /^next\/router$/)) {
        // `query` also holds optional search parameters, which must stay absent.
        return getAccessedKeys(declaration, (node) => getName(node) === 'query').filter((key) =>
          IDENTIFYING_KEY.test(key),
        );
      }
      const isRouterHook =
        isFromPackage(binding, ROUTER_PACKAGE) || isFromPackage(binding, NEXT_APP_ROUTER);
      if (!isRouterHook || binding.name !== 'useParams') return [];
      const accessedKeys = getAccessedKeys(declaration, (node) => node === call);
      return accessedKeys.length > 0 ? accessedKeys : getTypeKeys(graph, declaration, call);
    }),
  );
  const nestedParams = findNestedRouteParams(declarations);
  const names = [...ownNames, ...childNames.flat().filter((name) => !nestedParams.includes(name))];
  return [...new Set(names)].filter((name) => /^\w+$/.test(name));
}

/** Storybook mounts Next's App Router only for a story that sets `nextjs.appDirectory`. */
export const usesAppRouter = (graph: ModuleGraph, declarations: Declaration[]): boolean =>
  declarations.some((declaration) =>
    graph.getReferences(declaration).some(({ binding }) => isFromPackage(binding, NEXT_APP_ROUTER)),
  );
