import type ts from 'typescript';
import type { Program } from '../compiler/compiler';
import type { Syntax } from '../compiler/syntax';
import type { Bindings } from '../schemas/context';
import { getTypeAnnotations } from './annotations';
import { createScope, type Frame } from './callers';
import { evaluateKey, getCallSite, type Definition } from './definitions';
import { Evaluator } from './evaluator';
import { getMemberNames, evaluateMember } from './members';
import { getNodeTypeArguments, type NodeArguments } from './node-types';
import { isCode, NO_SCOPE, type Value } from './values';

export interface Typing extends NodeArguments {
  /** The type arguments bound to the factories' type parameters. */
  bindings?: Bindings;
  /** The type nodes of the value and the parameter, if the definition declares them. */
  annotations?: readonly ts.TypeNode[];
}

const MAX_PATH = 3;

/**
 * Returns the property path from the outermost call's result to the node, if the node is returned.
 */
export function findNodePath(syntax: Syntax, definition: Definition): string[] | undefined {
  const callSite = getCallSite(definition);
  if (callSite === definition.call) return [];
  const { frames } = definition;
  const outer = frames.slice(frames.findLastIndex((frame) => frame.call) + 1);
  const evaluator = new Evaluator(syntax);

  function searchValue(value: Value, path: string[]): string[] | undefined {
    if (!isCode(value)) return undefined;
    if (value.node === definition.call) {
      return evaluateKey(evaluator, definition.call, value.scope) === definition.key
        ? path
        : undefined;
    }
    for (const name of path.length < MAX_PATH ? getMemberNames(evaluator, value) : []) {
      const found = searchValue(evaluateMember(evaluator, value, name), [...path, name]);
      if (found) return found;
    }
    return undefined;
  }
  return searchValue(evaluator.evaluate(callSite, createScope(outer, evaluator)), []);
}

export function getPropertyPathType(
  { checker }: Program,
  node: ts.Node,
  path: string[],
): ts.Type | undefined {
  return path.reduce<ts.Type | undefined>((type, name) => {
    const property = type && checker.getPropertyOfType(type, name);
    return property && checker.getTypeOfSymbol(property);
  }, checker.getTypeAtLocation(node));
}

function getTypeBindings(syntax: Syntax, frames: Frame[]): Bindings | undefined {
  const { program } = syntax;
  const bindings = new Map<ts.Type, ts.Type>();
  for (const call of frames.flatMap((frame) => frame.call ?? [])) {
    const callee = new Evaluator(syntax).evaluate(call.expression, NO_SCOPE);
    const parameters = isCode(callee) && (callee.node as ts.SignatureDeclaration).typeParameters;
    const signature = parameters && program.checker.getResolvedSignature(call);
    if (!signature) continue;
    program.getCallTypeArguments(signature).forEach((type, index) => {
      if (parameters[index])
        bindings.set(program.checker.getTypeAtLocation(parameters[index]), type);
    });
  }
  return bindings.size > 0 ? bindings : undefined;
}

const isAny = ({ enums: { TypeFlags } }: Program, type: ts.Type): boolean =>
  !!(type.flags & (TypeFlags.Any | TypeFlags.Unknown));

/**
 * Inside a factory the node's type is a bare `T`, so the factory call's return type is used. For a
 * node that the factory does not return, the call's type arguments are substituted.
 */
export function getNodeTyping(
  syntax: Syntax,
  definition: Definition,
  path: string[] | undefined,
): Typing | undefined {
  const { program } = syntax;
  let callSite: ts.Node = getCallSite(definition);
  while (syntax.is(callSite.parent, 'AsExpression', 'ParenthesizedExpression'))
    callSite = callSite.parent;
  // The call in `const a: RecoilState<Item[]> = atom({ default: [] })` infers only `never[]`.
  const declaration = callSite.parent;
  const declared =
    syntax.is(declaration, 'VariableDeclaration', 'PropertyDeclaration') && declaration.type;
  const declaredType = declared && path && getPropertyPathType(program, declared, path);
  const asDeclared = declaredType && getNodeTypeArguments(program, declaredType);
  if (asDeclared && !isAny(program, asDeclared.value)) return asDeclared;

  const annotations =
    callSite === definition.call ? getTypeAnnotations(syntax, definition) : undefined;
  if (annotations) {
    // Annotations avoid type-checking the whole call, which is most of the compiler's work.
    const [value, parameter] = annotations.map((node) => program.checker.getTypeFromTypeNode(node));
    const isFamily = definition.kind.endsWith('Family');
    if (!getNodeTypeArguments(program, value)) return { value, parameter, isFamily, annotations };
  }
  const returned = path && getPropertyPathType(program, callSite, path);
  const outside = returned && getNodeTypeArguments(program, returned);
  if (outside) return outside;
  const inside = getNodeTypeArguments(program, program.checker.getTypeAtLocation(definition.call));
  return inside && { ...inside, bindings: getTypeBindings(syntax, definition.frames) };
}
