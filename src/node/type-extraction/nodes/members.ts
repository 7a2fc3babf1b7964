import type ts from 'typescript';
import { getNodeName } from '../compiler/syntax';
import type { Evaluator } from './evaluator';
import { evaluateEntry, evaluateEnumeration, getEnumerationMethod } from './enumeration';
import { PLACEHOLDER, isCode, toText, UNKNOWN, type Code, type Scope, type Value } from './values';

/** The expression that defines a member. `undefined` means that there is no such member. */
type Source = Code | undefined | typeof UNKNOWN;

export function evaluateMember(evaluator: Evaluator, owner: Value, name: string): Value {
  const { syntax } = evaluator;
  if (isCode(owner) && /^\d+$/.test(name) && !syntax.is(owner.node, 'ObjectLiteralExpression')) {
    const items = evaluateItems(evaluator, owner);
    return items ? items[Number(name)] : UNKNOWN;
  }
  const source = findMemberSource(evaluator, owner, name);
  if (!isCode(source)) return source;
  return syntax.is(source.node, 'Parameter')
    ? evaluator.evaluateDeclaration(source.node, source.scope)
    : evaluator.evaluate(source.node, source.scope);
}

export function findMemberSource(evaluator: Evaluator, owner: Value, name: string): Source {
  if (owner === undefined) return undefined;
  if (!isCode(owner) || name.includes(PLACEHOLDER)) return UNKNOWN;
  const { syntax } = evaluator;
  const { node, scope } = owner;
  if (syntax.is(node, 'ObjectLiteralExpression'))
    return findObjectMember(evaluator, node, scope, name);
  if (syntax.is(node, 'ClassDeclaration')) return findClassMember(evaluator, node, scope, name);
  if (syntax.is(node, 'BindingElement')) {
    // The `rest` of `{ key, ...rest }` has every property that the pattern does not name.
    const named = node.parent.elements.map((each) => {
      const { propertyName } = each as { propertyName?: { text?: string } };
      return propertyName?.text ?? getNodeName(each);
    });
    if (named.includes(name)) return undefined;
    return findMemberSource(
      evaluator,
      evaluator.evaluateDeclaration(node.parent.parent, scope),
      name,
    );
  }
  // A defining call represents its node, and other keys are often derived from `node.key`.
  return syntax.is(node, 'CallExpression') && name === 'key'
    ? findMemberSource(evaluator, evaluator.evaluate(node.arguments[0], scope), name)
    : UNKNOWN;
}

function findObjectMember(
  evaluator: Evaluator,
  object: ts.ObjectLiteralExpression,
  scope: Scope,
  name: string,
): Source {
  const { syntax } = evaluator;
  let source: Source;
  for (const property of [...object.properties].reverse()) {
    if (syntax.is(property, 'SpreadAssignment')) {
      // A spread of an unknown object is assumed not to override explicit properties.
      const spread = findMemberSource(
        evaluator,
        evaluator.evaluate(property.expression, scope),
        name,
      );
      if (isCode(spread)) return spread;
      source ??= spread;
    } else if (
      (getNodeName(property) ?? toText(evaluator.evaluate(property.name, scope))) === name
    ) {
      if (syntax.is(property, 'PropertyAssignment')) return { node: property.initializer, scope };
      const isShorthand = syntax.is(property, 'ShorthandPropertyAssignment');
      return { node: isShorthand ? property.name : property, scope };
    }
  }
  return source;
}

function findClassMember(
  evaluator: Evaluator,
  owner: ts.ClassDeclaration,
  scope: Scope,
  name: string,
): Source {
  const { syntax } = evaluator;
  const sources = owner.members.flatMap((member): (ts.Node | undefined)[] => {
    if (syntax.is(member, 'Constructor')) {
      const assigned = member.body?.statements.map((each) =>
        findThisAssignment(evaluator, each, name),
      );
      const declared = member.parameters.filter(
        (each) => each.modifiers && getNodeName(each) === name,
      );
      return [...(assigned ?? []), ...declared];
    }
    if (getNodeName(member) !== name) return [];
    return [syntax.is(member, 'PropertyDeclaration') ? member.initializer : member];
  });
  const node = sources.find(Boolean);
  return node ? { node, scope } : UNKNOWN;
}

/** The right side, if the statement is `this.name = ...`. */
function findThisAssignment(
  { syntax }: Evaluator,
  statement: ts.Node,
  name: string,
): ts.Node | undefined {
  const assignment = syntax.is(statement, 'ExpressionStatement') ? statement.expression : undefined;
  if (!syntax.is(assignment, 'BinaryExpression')) return undefined;
  const { left, right } = assignment;
  const isOwn =
    syntax.is(left, 'PropertyAccessExpression') && syntax.is(left.expression, 'ThisKeyword');
  return isOwn && getNodeName(left) === name ? right : undefined;
}

/**
 * Evaluates the items of an array literal or an enumeration such as `Object.keys`, or the arguments
 * of a call.
 */
export function evaluateItems(evaluator: Evaluator, list: Value): Value[] | undefined {
  const { syntax } = evaluator;
  if (!isCode(list)) return undefined;
  const { node, scope } = list;
  if (getEnumerationMethod(syntax, node)) return evaluateEnumeration(evaluator, list);
  if (syntax.is(node, 'PropertyAssignment', 'ShorthandPropertyAssignment', 'EnumMember')) {
    return evaluateEntry(evaluator, list);
  }
  if (!syntax.is(node, 'ArrayLiteralExpression', 'CallExpression', 'NewExpression'))
    return undefined;
  const items: Value[] = [];
  for (const item of syntax.is(node, 'ArrayLiteralExpression')
    ? node.elements
    : (node.arguments ?? [])) {
    const values: Value[] | undefined = syntax.is(item, 'SpreadElement')
      ? evaluateItems(evaluator, evaluator.evaluate(item.expression, scope))
      : [evaluator.evaluate(item, scope)];
    if (!values) return undefined;
    items.push(...values);
  }
  return items;
}

/** The names under which an object, an array or an instance may hold nodes. */
export function getMemberNames(evaluator: Evaluator, { node }: Code): string[] {
  const { syntax } = evaluator;
  if (syntax.is(node, 'ArrayLiteralExpression')) return node.elements.map((_, index) => `${index}`);
  if (!syntax.is(node, 'ObjectLiteralExpression', 'ClassDeclaration')) return [];
  const members: readonly ts.Node[] = syntax.is(node, 'ClassDeclaration')
    ? node.members
    : node.properties;
  return members.flatMap((member) => getNodeName(member) ?? []);
}
