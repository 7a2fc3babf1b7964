import type ts from 'typescript';
import { FUNCTIONS, type Syntax } from '../compiler/syntax';
import { Evaluator } from './evaluator';
import { evaluateItems } from './members';
import { isCode, NO_SCOPE, UNKNOWN, type Scope, type Value } from './values';

export type Call = ts.CallExpression | ts.NewExpression;

/** One step on the path to a definition: a call of its factory, or one iteration of its loop. */
export interface Frame {
  node: ts.Node;
  /** Absent for a loop iteration. */
  call?: Call;
  enter(evaluator: Evaluator, outer: Scope): Scope;
}

const LIST_METHODS = ['map', 'flatMap', 'forEach'];

/** Creates the scope at a definition. `frames` are ordered from the definition outwards. */
export const createScope = (frames: Frame[], evaluator: Evaluator): Scope =>
  frames.reduceRight((scope, frame) => frame.enter(evaluator, scope), NO_SCOPE);

/** The function, class or loop that gives a parameter or a loop variable its value. */
export function getVariableOwner(syntax: Syntax, variable: ts.Node): ts.Node {
  if (!syntax.is(variable, 'Parameter')) return variable.parent.parent;
  return syntax.is(variable.parent, 'Constructor') ? variable.parent.parent : variable.parent;
}

export function createCallFrame(call: Call): Frame {
  return {
    node: call,
    call,
    enter(evaluator, outer) {
      const callee = evaluator.evaluate(call.expression, outer);
      if (!isCode(callee)) return outer;
      const scope = new Map([...outer, ...callee.scope]);
      return evaluator.bind({ node: callee.node, scope }, call, outer);
    },
  };
}

/** Returns the list that a `for...of` or a `map` callback iterates over. */
function getIteratedList(syntax: Syntax, owner: ts.Node): ts.Expression | undefined {
  if (syntax.is(owner, 'ForOfStatement')) return owner.expression;
  const { parent } = owner;
  if (!syntax.is(owner, ...FUNCTIONS) || !syntax.is(parent, 'CallExpression')) return undefined;
  const method = parent.expression;
  return syntax.is(method, 'PropertyAccessExpression') && LIST_METHODS.includes(method.name.text)
    ? method.expression
    : undefined;
}

/** Returns a frame for each item, if `owner` iterates over a constant list. */
export function createLoopFrames(syntax: Syntax, owner: ts.Node): Frame[] {
  const list = getIteratedList(syntax, owner);
  const getItems = (evaluator: Evaluator, scope: Scope): Value[] =>
    evaluateItems(evaluator, evaluator.evaluate(list, scope)) ?? [];
  return getItems(new Evaluator(syntax), NO_SCOPE).map((_, index) => ({
    node: owner,
    enter(evaluator, outer) {
      const variables: readonly ts.Node[] = syntax.is(owner, 'ForOfStatement')
        ? (owner.initializer as ts.VariableDeclarationList).declarations
        : evaluator.getParameters(owner);
      const values = [() => getItems(evaluator, outer)[index], () => index];
      const scope = new Map(outer);
      variables.forEach((variable, position) =>
        scope.set(variable, values[position] ?? (() => UNKNOWN)),
      );
      return scope;
    },
  }));
}
