import type ts from 'typescript';
import { getNodeName, type Syntax } from '../compiler/syntax';
import type { Evaluator } from './evaluator';
import { isCode, UNKNOWN, type Code, type Value } from './values';

/** Which of `Object.keys`, `Object.values` and `Object.entries` a node is a call of. */
export function getEnumerationMethod(syntax: Syntax, node: ts.Node): string | undefined {
  if (!syntax.is(node, 'CallExpression')) return undefined;
  return /^Object\.(keys|values|entries)$/.exec(node.expression.getText())?.[1];
}

/** The name and the value of a property or of an enum's member, as `Object.entries` gives them. */
export function evaluateEntry(evaluator: Evaluator, { node, scope }: Code): Value[] {
  const { initializer, name } = node as ts.PropertyAssignment;
  return [getNodeName(node) ?? UNKNOWN, evaluator.evaluate(initializer ?? name, scope)];
}

function getObjectMembers(evaluator: Evaluator, { node, scope }: Code): Code[] | undefined {
  const { syntax } = evaluator;
  const object = evaluator.evaluate(node, scope);
  if (isCode(object) && syntax.is(object.node, 'ObjectLiteralExpression')) {
    const { properties } = object.node;
    if (properties.some((each) => syntax.is(each, 'SpreadAssignment'))) return undefined;
    return properties.map((property) => ({ node: property, scope: object.scope }));
  }
  const symbol = syntax.is(node, 'Identifier') ? syntax.resolveSymbol(node) : undefined;
  const [declaration] = symbol ? syntax.program.getDeclarations(symbol) : [];
  if (!syntax.is(declaration, 'EnumDeclaration')) return undefined;
  return declaration.members.map((member) => ({ node: member, scope }));
}

/** Evaluates `Object.keys`, `values` or `entries` of an object literal or an enum. */
export function evaluateEnumeration(
  evaluator: Evaluator,
  { node, scope }: Code,
): Value[] | undefined {
  const method = getEnumerationMethod(evaluator.syntax, node);
  const [object] = (node as ts.CallExpression).arguments;
  const members = object && getObjectMembers(evaluator, { node: object, scope });
  if (method === 'entries') return members;
  return members?.map((member) => evaluateEntry(evaluator, member)[method === 'keys' ? 0 : 1]);
}
