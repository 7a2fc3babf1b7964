import type ts from 'typescript';
import type { StringSchema } from '../../../schema';
import type { Syntax } from '../compiler/syntax';
import { readComments } from './comments';
import type { Context } from './context';

/** The options of a type as written, without parentheses and `readonly`. */
function flattenTypeNode(syntax: Syntax, node: ts.TypeNode | undefined): ts.TypeNode[] {
  if (syntax.is(node, 'ParenthesizedType', 'TypeOperator'))
    return flattenTypeNode(syntax, node.type);
  if (syntax.is(node, 'UnionType'))
    return node.types.flatMap((type) => flattenTypeNode(syntax, type));
  return node ? [node] : [];
}

/** How a type argument was written: the `Id` of `Id[]`, or of `Set<Id> | null`. */
export function getArgumentNode(
  { syntax, typeNode }: Context,
  index: number,
): ts.TypeNode | undefined {
  for (const node of flattenTypeNode(syntax, typeNode)) {
    if (syntax.is(node, 'ArrayType')) return node.elementType;
    if (syntax.is(node, 'TypeReference') && node.typeArguments) return node.typeArguments[index];
  }
  return undefined;
}

/** Reads the alias by which a primitive is referenced, as `Email` for `type Email = string`. */
export function readAlias(
  { syntax, typeNode }: Context,
  type: ts.Type,
): Pick<StringSchema, 'name' | 'constraints'> {
  for (const node of flattenTypeNode(syntax, typeNode)) {
    if (!syntax.is(node, 'TypeReference') || node.typeArguments) continue;
    if (syntax.program.checker.getTypeFromTypeNode(node) !== type) continue;
    const name = syntax.is(node.typeName, 'Identifier') ? node.typeName : node.typeName.right;
    const symbol = syntax.resolveSymbol(name);
    const [declaration] = symbol ? syntax.program.getDeclarations(symbol) : [];
    return { name: name.text, constraints: declaration && readComments(declaration).constraints };
  }
  return {};
}

/** The type that a declaration is annotated with, or that an alias stands for. */
export const getAnnotation = (declaration: ts.Node | undefined): ts.TypeNode | undefined =>
  (declaration as { type?: ts.TypeNode } | undefined)?.type;
