import type ts from 'typescript';
import type { NodeType } from '../../../schema';
import { FUNCTIONS, getNodeName, type Syntax } from '../compiler/syntax';
import { isLibraryName, getPackageName } from '../project/packages';
import type { Evaluator } from './evaluator';
import { evaluateMember } from './members';
import { toText, UNKNOWN, type Definer, type Scope, type Value } from './values';

const DEFINERS = ['atom', 'selector', 'atomFamily', 'selectorFamily'];

/** The same in every version of the compiler. */
const CONST_FLAG = 2;

const toDefiner = (name: string | undefined): Definer | undefined =>
  DEFINERS.includes(name ?? '') ? { defines: name as NodeType['kind'] } : undefined;

/** Recognizes an unresolved import from Recoil, so that its nodes can be reported. */
function findUnresolvedDefiner(syntax: Syntax, name: ts.Node): Definer | undefined {
  const symbol = syntax.program.checker.getSymbolAtLocation(name);
  const [declaration] = symbol ? syntax.program.getDeclarations(symbol) : [];
  if (!syntax.is(declaration, 'ImportSpecifier')) return undefined;
  const from = syntax.findAncestor(declaration, 'ImportDeclaration')?.moduleSpecifier;
  if (!syntax.is(from, 'StringLiteral') || !isLibraryName(from.text)) return undefined;
  return toDefiner(declaration.propertyName?.text ?? getNodeName(declaration));
}

/** A callee is never a constant, and requesting its type would check all the surrounding code. */
function isCalled(syntax: Syntax, name: ts.Node): boolean {
  const { parent } = name;
  const callee =
    syntax.is(parent, 'PropertyAccessExpression') && parent.name === name ? parent : name;
  return syntax.is(callee.parent, 'CallExpression') && callee.parent.expression === callee;
}

/** The value of a variable, a parameter, or a member of a module or an enum. */
export function evaluateName(evaluator: Evaluator, name: ts.MemberName, scope: Scope): Value {
  if (name.text === 'undefined') return undefined;
  const { syntax } = evaluator;
  const { program } = syntax;
  const symbol = syntax.resolveSymbol(name);
  const file = symbol && program.getDeclarationFile(symbol);
  if (!symbol || !file) return findUnresolvedDefiner(syntax, name) ?? UNKNOWN;
  if (toDefiner(symbol.name) && isLibraryName(getPackageName(file))) return toDefiner(symbol.name);

  const { Variable, EnumMember, Property } = program.enums.SymbolFlags;
  const declarations = /\.d\.[cm]?ts$/.test(file) ? [] : program.getDeclarations(symbol);
  for (const declaration of declarations) {
    const value = evaluateDeclaration(evaluator, declaration, scope);
    if (value !== UNKNOWN) return value;
  }
  if (!(symbol.flags & (Variable | EnumMember | Property)) || isCalled(syntax, name))
    return UNKNOWN;
  // An enum's member, or a constant that is only declared, has its value in its type.
  const { value } = program.checker.getTypeOfSymbol(symbol) as Partial<ts.LiteralType>;
  return typeof value === 'string' || typeof value === 'number' ? value : UNKNOWN;
}

export function evaluateDeclaration(evaluator: Evaluator, node: ts.Node, scope: Scope): Value {
  const { syntax } = evaluator;
  if (syntax.is(node, ...FUNCTIONS)) return node.body ? { node, scope } : UNKNOWN;
  if (syntax.is(node, 'ClassDeclaration')) return { node, scope };
  if (syntax.is(node, 'ExportAssignment')) return evaluator.evaluate(node.expression, scope);
  if (!syntax.is(node, 'Parameter', 'BindingElement', 'VariableDeclaration')) return UNKNOWN;

  if (syntax.is(node, 'VariableDeclaration') && node.initializer) {
    const value = evaluator.evaluate(node.initializer, scope);
    // A `let` that holds a primitive is usually a counter.
    const isFixed = node.parent.flags & CONST_FLAG || evaluator.options.usesInitialValues;
    return isFixed || typeof value === 'object' ? value : UNKNOWN;
  }
  const boundValue = syntax.is(node, 'BindingElement')
    ? evaluateBindingElement(evaluator, node, scope)
    : getBoundValue(evaluator, node, scope);
  return boundValue === undefined ? evaluator.evaluate(node.initializer, scope) : boundValue;
}

function getBoundValue(evaluator: Evaluator, variable: ts.Node, scope: Scope): Value {
  const bound = scope.get(variable);
  if (bound) return bound();
  evaluator.unbound.add(variable);
  return UNKNOWN;
}

function evaluateBindingElement(
  evaluator: Evaluator,
  element: ts.BindingElement,
  scope: Scope,
): Value {
  const { syntax } = evaluator;
  const pattern = element.parent;
  const whole = evaluateDeclaration(evaluator, pattern.parent, scope);
  if (!syntax.is(pattern, 'ObjectBindingPattern')) {
    const index = pattern.elements.findIndex((each) => each === element);
    return element.dotDotDotToken ? UNKNOWN : evaluateMember(evaluator, whole, String(index));
  }
  if (element.dotDotDotToken) return { node: element, scope };
  const name = element.propertyName ?? element.name;
  const text = syntax.is(name, 'Identifier') ? name.text : toText(evaluator.evaluate(name, scope));
  return evaluateMember(evaluator, whole, text);
}
