import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';

export type FunctionNode = t.FunctionDeclaration | t.FunctionExpression | t.ArrowFunctionExpression;

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;

/** Throws a `SyntaxError` that names the line. */
export function parseModule(text: string, file: string, attachComment = false): t.Program {
  const plugins: ParserPlugin[] = [/\.[cm]?tsx?$/.test(file) ? 'typescript' : 'flow'];
  // In a .ts file `<T>value` is a cast.
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  plugins.push('decorators-legacy');
  return parse(text, { sourceType: 'module', attachComment, plugins }).program;
}

function getChildNodes(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  for (const value of Object.values(node) as unknown[]) {
    for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
      if (typeof (child as t.Node | null)?.type === 'string') children.push(child as t.Node);
    }
  }
  return children;
}

/** Returns the nodes of one type under `root`. `shouldEnter` can exclude subtrees. */
export function findNodes<Type extends t.Node['type']>(
  root: t.Node,
  type: Type,
  shouldEnter: (node: t.Node) => boolean = () => true,
): Extract<t.Node, { type: Type }>[] {
  const found: t.Node[] = [];
  const visitNode = (node: t.Node): void => {
    if (node.type === type) found.push(node);
    getChildNodes(node).filter(shouldEnter).forEach(visitNode);
  };
  visitNode(root);
  return found as Extract<t.Node, { type: Type }>[];
}

export const isFunction = (node: t.Node | null | undefined): node is FunctionNode =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node?.type ?? '');

/** Returns the expression inside casts and JSX braces. */
export function unwrapExpression(node: t.Node): t.Node {
  return /^((TS(As|Satisfies|NonNull)|TypeCast)Expression|JSXExpressionContainer)$/.test(node.type)
    ? unwrapExpression((node as t.TSAsExpression).expression)
    : node;
}

/** Returns the text of an identifier or a string literal, and the last name of `a.b`. */
export function getName(node: t.Node): string {
  if ('property' in node) return getName(node.property);
  const { name, value } = node as { name?: unknown; value?: unknown };
  return typeof name === 'string' ? name : typeof value === 'string' ? value : '';
}

export function findProperty(object: t.ObjectExpression, name: string): t.Node | undefined {
  const property = object.properties.find((found) => 'key' in found && getName(found.key) === name);
  return property && ('value' in property ? property.value : property);
}

/** Returns the names that a pattern such as `{ a, b: [c] }` binds. */
export function getBoundNames(pattern: t.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        getBoundNames('value' in property ? property.value : property),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap(getBoundNames);
    case 'AssignmentPattern':
      return getBoundNames(pattern.left);
    case 'RestElement':
      return getBoundNames(pattern.argument);
    default:
      return [];
  }
}

/** Maps each name that `node` declares, outside nested functions, to its declaring node. */
export function getLocalDeclarations(node: t.Function): Map<string, t.Node> {
  const locals = new Map<string, t.Node>();
  const declareNames = (pattern: t.Node | null | undefined, declaration: t.Node): void =>
    getBoundNames(pattern).forEach((name) => locals.set(name, declaration));
  const visitNode = (child: t.Node): void => {
    if (/^(VariableDeclarator|(Function|Class)Declaration)$/.test(child.type)) {
      declareNames((child as t.VariableDeclarator).id, child);
    }
    if (child.type === 'CatchClause') declareNames(child.param, child);
    if (!isFunction(child)) getChildNodes(child).forEach(visitNode);
  };
  node.params.forEach((parameter) => declareNames(parameter, parameter));
  visitNode(node.body);
  return locals;
}

/** A use of a name that is declared outside the inspected node. */
export interface NameUse {
  identifier: t.Identifier | t.JSXIdentifier;
  /** The ancestors of `identifier`, innermost first. */
  parent: t.Node | undefined;
  grandparent: t.Node | undefined;
}

function isReference(
  identifier: t.Identifier | t.JSXIdentifier,
  parent: t.Node | undefined,
): boolean {
  if (!parent) return true;
  const fields = parent as unknown as Record<string, unknown>;
  if (identifier.type === 'JSXIdentifier' && parent.type !== 'JSXMemberExpression') {
    return parent.type !== 'JSXAttribute' && /^[A-Z]/.test(identifier.name);
  }
  if (fields.key === identifier || fields.property === identifier) return fields.computed === true;
  if (parent.type === 'TSQualifiedName') return parent.left === identifier;
  return fields.id !== identifier && fields.label !== identifier && fields.meta !== identifier;
}

export function findNameUses(root: t.Node): NameUse[] {
  const uses: NameUse[] = [];
  const scopes: Map<string, t.Node>[] = [];
  const visitNode = (node: t.Node, parent?: t.Node, grandparent?: t.Node): void => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const isLocal = scopes.some((scope) => scope.has(node.name));
      if (!isLocal && isReference(node, parent))
        uses.push({ identifier: node, parent, grandparent });
    }
    const opensScope = isFunction(node) || /^(Class|Object)Method$/.test(node.type);
    if (opensScope) scopes.push(getLocalDeclarations(node as t.Function));
    for (const child of getChildNodes(node)) visitNode(child, node, parent);
    if (opensScope) scopes.pop();
  };
  visitNode(root);
  return uses;
}

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** `edits` must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  return edits
    .toSorted((first, second) => first.start - second.start)
    .reduceRight(
      (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
      text,
    );
}
