import type * as t from '@babel/types';
import { findProperty, unwrapExpression } from '../../syntax';
import { findAttribute } from '../analysis/wrappers';

export const getJsxChildren = ({ children }: t.JSXElement | t.JSXFragment): t.Node[] =>
  children.filter((child) => !/^JSX(Text|EmptyExpression)$/.test(unwrapExpression(child).type));

const findLongest = (nodes: t.Node[]): t.Node | undefined =>
  nodes
    .toSorted((first, second) => second.end! - second.start! - (first.end! - first.start!))
    .at(0);

/** Returns the `element` or `Component` of the largest top-level route that has children. */
export function findLayout(routes: t.Node): t.Node | undefined {
  if (routes.type === 'ArrayExpression') {
    const route = findLongest(
      routes.elements
        .filter((node) => node?.type === 'ObjectExpression')
        .filter((node) => findProperty(node, 'children')),
    ) as t.ObjectExpression | undefined;
    return route && (findProperty(route, 'element') ?? findProperty(route, 'Component'));
  }
  if (routes.type !== 'JSXElement' && routes.type !== 'JSXFragment') return undefined;
  const children = getJsxChildren(routes);
  const layout =
    routes.type === 'JSXElement' &&
    (findAttribute(routes.openingElement, 'element') ??
      findAttribute(routes.openingElement, 'Component'));
  if (layout) return children.length > 0 ? layout : undefined;
  const parent = findLongest(children.filter(findLayout));
  return parent && findLayout(parent);
}
