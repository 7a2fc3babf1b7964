import type ts from 'typescript';
import type { Evaluator } from './evaluator';
import { getEnumerationMethod } from './enumeration';
import { evaluateItems } from './members';
import { isConstant, toText, UNKNOWN, type Scope, type Value } from './values';

const STRING_METHODS = ['toUpperCase', 'toLowerCase', 'trim', 'toString'] as const;

function getTruthiness(value: Value): boolean | undefined {
  if (isConstant(value)) return Boolean(value);
  return typeof value === 'object' || undefined;
}

/** The operators that keys are built with. */
export function evaluateBinary(
  evaluator: Evaluator,
  node: ts.BinaryExpression,
  scope: Scope,
): Value {
  const { SyntaxKind } = evaluator.syntax.program.enums;
  const left = evaluator.evaluate(node.left, scope);
  const evaluateRight = (): Value => evaluator.evaluate(node.right, scope);
  switch (node.operatorToken.kind) {
    case SyntaxKind.PlusToken:
      return addValues(left, evaluateRight());
    case SyntaxKind.QuestionQuestionToken:
      return left === undefined ? evaluateRight() : left;
    case SyntaxKind.BarBarToken:
      return getTruthiness(left) === false ? evaluateRight() : left;
    default:
      return UNKNOWN;
  }
}

function addValues(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  const isText = typeof left === 'string' || typeof right === 'string';
  return isText ? toText(left) + toText(right) : UNKNOWN;
}

export function evaluateConditional(
  evaluator: Evaluator,
  node: ts.ConditionalExpression,
  scope: Scope,
): Value {
  const truth = getTruthiness(evaluator.evaluate(node.condition, scope));
  if (truth === undefined) return UNKNOWN;
  return evaluator.evaluate(truth ? node.whenTrue : node.whenFalse, scope);
}

/** Evaluates the built-in functions that keys are commonly built with. */
export function callBuiltIn(
  evaluator: Evaluator,
  call: ts.CallExpression | ts.NewExpression,
  scope: Scope,
): Value {
  const { expression: callee } = call;
  const { syntax } = evaluator;
  const evaluateArgument = (): Value => evaluator.evaluate(call.arguments?.[0], scope);
  if (syntax.is(callee, 'Identifier') && callee.text === 'String')
    return toText(evaluateArgument());
  if (!syntax.is(callee, 'PropertyAccessExpression')) return UNKNOWN;
  if (getEnumerationMethod(syntax, call)) return { node: call, scope };
  const method = callee.name.text;
  if (method === 'freeze') return evaluateArgument();
  const textMethod = STRING_METHODS.find((name) => name === method);
  if (!textMethod && method !== 'join') return UNKNOWN;
  const owner = evaluator.evaluate(callee.expression, scope);
  if (textMethod) return toText(owner)[textMethod]();
  return (
    evaluateItems(evaluator, owner)
      ?.map(toText)
      .join(toText(evaluateArgument() ?? ',')) ?? UNKNOWN
  );
}
