import type ts from 'typescript';
import type { Program } from '../compiler/compiler';
import { FUNCTIONS, type Syntax } from '../compiler/syntax';
import { createScope } from './callers';
import type { Definition } from './definitions';
import { Evaluator } from './evaluator';
import { evaluateMember, findMemberSource } from './members';
import { getConstituentTypes, isNamed } from './node-types';
import { getPropertyPathType } from './typing';
import { isCode, NO_SCOPE } from './values';

/** Bounds the search of one atom's effects. */
const MAX_EFFECT_NODE_COUNT = 5000;

/**
 * Decides from syntax alone, if possible. `calls` is how many times `node` is called to produce the
 * value.
 */
function isSyntacticallyAsync(syntax: Syntax, node: ts.Node, calls: number): boolean | undefined {
  if (syntax.is(node, 'ObjectLiteralExpression', 'ArrayLiteralExpression')) return false;
  if (calls === 0 || !syntax.is(node, ...FUNCTIONS) || !node.body) return undefined;
  return syntax.hasModifier(node, 'Async') || isSyntacticallyAsync(syntax, node.body, calls - 1);
}

/** Whether `node`, or a function of the app that it calls or names, passes a promise to `setSelf`. */
function setsPromise(syntax: Syntax, node: ts.Node, visited: Set<ts.Node>): boolean {
  if (visited.has(node) || visited.size > MAX_EFFECT_NODE_COUNT) return false;
  visited.add(node);
  const { program } = syntax;
  if (syntax.is(node, 'CallExpression') && /\bsetSelf$/.test(node.expression.getText())) {
    const [argument] = node.arguments;
    return (
      !!argument &&
      getConstituentTypes(program, program.checker.getTypeAtLocation(argument)).some((type) =>
        isPromise(program, type),
      )
    );
  }
  const isEffectReference =
    syntax.is(node, 'Identifier', 'PropertyAccessExpression') &&
    syntax.is(node.parent, 'CallExpression', 'ArrayLiteralExpression', 'SpreadElement');
  const target = isEffectReference ? new Evaluator(syntax).evaluate(node, NO_SCOPE) : undefined;
  if (isCode(target) && syntax.is(target.node, ...FUNCTIONS, 'ArrayLiteralExpression')) {
    return setsPromise(syntax, target.node, visited);
  }
  return !!node.forEachChild((child) => setsPromise(syntax, child, visited));
}

function hasAsyncEffect(syntax: Syntax, { call, frames }: Definition): boolean {
  const evaluator = new Evaluator(syntax);
  const options = evaluator.evaluate(call.arguments[0], createScope(frames, evaluator));
  return ['effects', 'effects_UNSTABLE'].some((name) => {
    const effects = evaluateMember(evaluator, options, name);
    return isCode(effects) && setsPromise(syntax, effects.node, new Set());
  });
}

/** Whether a selector's getter, or an atom's default or effect, gives a promise. */
export const isAsync = (syntax: Syntax, definition: Definition): boolean =>
  hasAsyncValue(syntax, definition) || hasAsyncEffect(syntax, definition);

function hasAsyncValue(syntax: Syntax, { call, kind, frames }: Definition): boolean {
  const { program } = syntax;
  const [options] = call.arguments;
  const name = kind.startsWith('atom') ? 'default' : 'get';
  const evaluator = new Evaluator(syntax);
  const optionsValue = evaluator.evaluate(options, createScope(frames, evaluator));
  const source = findMemberSource(evaluator, optionsValue, name);
  if (!source) return false;
  // A factory's parameter resolves to the caller's function, which has the more precise type.
  const value = isCode(source) ? evaluator.evaluate(source.node, source.scope) : undefined;
  const written = isCode(value) ? value.node : isCode(source) && source.node;
  const calls = { atom: 0, atomFamily: 1, selector: 1, selectorFamily: 2 }[kind];
  const syntacticResult = written ? isSyntacticallyAsync(syntax, written, calls) : undefined;
  if (syntacticResult !== undefined) return syntacticResult;

  let type = written
    ? getPropertyPathType(program, written, [])
    : getPropertyPathType(program, options, [name]);
  for (let step = 0; step < calls; step++) {
    type = type?.getCallSignatures()[0]?.getReturnType() ?? type;
  }
  const results = type ? getConstituentTypes(program, type) : [];
  // Recoil's general getter type and React 19's `ReactNode` always include a promise.
  const isGeneral = results.some((result) => isNamed(result, ['WrappedValue', 'ReactPortal']));
  return !isGeneral && results.some((result) => isPromise(program, result));
}

function isPromise({ checker, enums }: Program, type: ts.Type): boolean {
  return !!(type.flags & enums.TypeFlags.Object) && !!checker.getPropertyOfType(type, 'then');
}
