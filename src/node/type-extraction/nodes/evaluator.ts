import type ts from 'typescript';
import { FUNCTIONS, WRAPPERS, type FunctionNode, type Syntax } from '../compiler/syntax';
import { evaluateDeclaration, evaluateName } from './names';
import { evaluateItems, evaluateMember } from './members';
import { callBuiltIn, evaluateConditional, evaluateBinary } from './operations';
import { isCode, isDefiner, toText, UNKNOWN, type Code, type Scope, type Value } from './values';

/** Bounds the evaluation of recursive functions. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 100;

/**
 * Partially evaluates expressions from constants, without running the app's code, to follow literal
 * arguments into keys. Use a new instance for each query.
 */
export class Evaluator {
  /** The parameters and loop variables that the evaluation needed but no scope bound. */
  readonly unbound = new Set<ts.Node>();
  #steps = 0;
  #depth = 0;

  constructor(
    readonly syntax: Syntax,
    /** With `usesInitialValues`, a `let` evaluates to its initializer. */
    readonly options: { usesInitialValues?: boolean } = {},
  ) {}

  evaluate(node: ts.Node | undefined, scope: Scope): Value {
    if (!node) return undefined;
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return UNKNOWN;
    this.#depth++;
    const value = this.#compute(node, scope);
    this.#depth--;
    return value;
  }

  evaluateDeclaration(node: ts.Node, scope: Scope): Value {
    return evaluateDeclaration(this, node, scope);
  }

  #compute(node: ts.Node, scope: Scope): Value {
    const { syntax } = this;
    if (syntax.is(node, 'StringLiteral', 'NoSubstitutionTemplateLiteral')) return node.text;
    if (syntax.is(node, 'NumericLiteral')) return Number(node.text);
    if (syntax.is(node, ...WRAPPERS, 'ComputedPropertyName')) {
      return this.evaluate(node.expression, scope);
    }
    if (syntax.is(node, ...FUNCTIONS, 'ClassDeclaration')) return { node, scope };
    if (syntax.is(node, 'ObjectLiteralExpression', 'ArrayLiteralExpression'))
      return { node, scope };
    if (syntax.is(node, 'Identifier')) return evaluateName(this, node, scope);
    if (syntax.is(node, 'BinaryExpression')) return evaluateBinary(this, node, scope);
    if (syntax.is(node, 'ConditionalExpression')) return evaluateConditional(this, node, scope);
    if (syntax.is(node, 'CallExpression', 'NewExpression')) return this.#call(node, scope);
    if (syntax.is(node, 'TemplateExpression')) {
      const parts = node.templateSpans.map(
        (span) => toText(this.evaluate(span.expression, scope)) + span.literal.text,
      );
      return node.head.text + parts.join('');
    }
    if (syntax.is(node, 'PropertyAccessExpression')) {
      const owner = this.evaluate(node.expression, scope);
      if (isCode(owner)) return evaluateMember(this, owner, node.name.text);
      // A module, namespace or enum has no `Value`, but the compiler resolves its members.
      if (owner !== UNKNOWN) return undefined;
      return syntax.is(node.expression, 'Identifier', 'PropertyAccessExpression')
        ? evaluateName(this, node.name, scope)
        : UNKNOWN;
    }
    if (syntax.is(node, 'ElementAccessExpression')) {
      const name = this.evaluate(node.argumentExpression, scope);
      return evaluateMember(this, this.evaluate(node.expression, scope), toText(name));
    }
    if (syntax.is(node, 'ThisKeyword')) {
      const owner = syntax.findAncestor(node, 'ClassDeclaration');
      return owner ? { node: owner, scope } : UNKNOWN;
    }
    const { TrueKeyword, FalseKeyword } = syntax.program.enums.SyntaxKind;
    return node.kind === TrueKeyword || (node.kind === FalseKeyword ? false : UNKNOWN);
  }

  #call(call: ts.CallExpression | ts.NewExpression, scope: Scope): Value {
    const { syntax } = this;
    const callee = this.evaluate(call.expression, scope);
    if (isDefiner(callee)) return { node: call, scope };
    if (!isCode(callee)) return callBuiltIn(this, call, scope);
    const inner = this.bind(callee, call, scope);
    if (syntax.is(callee.node, 'ClassDeclaration')) return { node: callee.node, scope: inner };
    return syntax.is(callee.node, ...FUNCTIONS)
      ? this.#evaluateReturnValue(callee.node, inner)
      : UNKNOWN;
  }

  /**
   * Evaluates the last `return` statement. An early return usually returns a cached copy of the
   * same object.
   */
  #evaluateReturnValue({ body }: FunctionNode, scope: Scope): Value {
    const { syntax } = this;
    if (!syntax.is(body, 'Block')) return body ? this.evaluate(body, scope) : UNKNOWN;
    const last = body.statements[body.statements.length - 1];
    if (!syntax.is(last, 'ReturnStatement')) return UNKNOWN;
    const result = this.evaluate(last.expression, scope);
    const hasEarlyReturn = (node: ts.Node): boolean =>
      !syntax.is(node, ...FUNCTIONS) &&
      ((node !== last && syntax.is(node, 'ReturnStatement')) ||
        !!node.forEachChild(hasEarlyReturn));
    return isCode(result) || !hasEarlyReturn(body) ? result : UNKNOWN;
  }

  /** The parameters of a function, or of a class's constructor. */
  getParameters(node: ts.Node): readonly ts.ParameterDeclaration[] {
    const { syntax } = this;
    const owner = syntax.is(node, 'ClassDeclaration')
      ? node.members.find((member) => syntax.is(member, 'Constructor') && member.body)
      : node;
    return syntax.is(owner, ...FUNCTIONS, 'Constructor') ? owner.parameters : [];
  }

  /** Creates the scope inside `callee` for `call`. */
  bind(callee: Code, call: ts.CallExpression | ts.NewExpression, outer: Scope): Scope {
    const scope = new Map(callee.scope);
    const hasSpread = call.arguments?.some((each) => this.syntax.is(each, 'SpreadElement'));
    this.getParameters(callee.node).forEach((parameter, index) => {
      scope.set(parameter, () => {
        // A rest parameter is represented by the call, whose arguments are its items.
        if (parameter.dotDotDotToken) return index === 0 ? { node: call, scope: outer } : UNKNOWN;
        if (!hasSpread) return this.evaluate(call.arguments?.[index], outer);
        const argumentValues = evaluateItems(this, { node: call, scope: outer });
        return argumentValues ? argumentValues[index] : UNKNOWN;
      });
    });
    return scope;
  }
}
