import type ts from 'typescript';
import type { NodeType, TypeSchema, SourceLocation, UnreadNode } from '../../../schema';
import { type Syntax } from '../compiler/syntax';
import { readComments } from '../schemas/comments';
import type { SchemaReader } from '../schemas/reader';
import { createScope } from './callers';
import { getCallSite, type Definition } from './definitions';
import { Evaluator } from './evaluator';
import { findDeclaration } from './declaration';
import { isAsync } from './is-async';
import { findMemberSource } from './members';
import { getConstituentTypes, getPromisedType } from './node-types';
import { findNodePath, getNodeTyping } from './typing';
import { PLACEHOLDER, isCode } from './values';

/** A key pattern with fewer constant letters than this would match unrelated nodes. */
const MIN_KNOWN_LETTER_COUNT = 2;

/** Returns the types file entry for `definition`. */
export function describeNode(
  definition: Definition,
  syntax: Syntax,
  shapes: SchemaReader,
): NodeType | UnreadNode {
  const call = getCallSite(definition);
  const path = findNodePath(syntax, definition);
  const { declaration, variable, exportedAs } = findDeclaration(syntax, call, path);
  const location: SourceLocation = {
    ...syntax.getLocation(call),
    exportName: variable,
    exportedAs,
  };

  const parts = definition.key.split(new RegExp(`${PLACEHOLDER}+`));
  const letters = definition.key.match(/[\p{L}\p{N}]/gu) ?? [];
  if (parts.length > 1 && letters.length < MIN_KNOWN_LETTER_COUNT) {
    const reason = definition.isUncalled
      ? 'its key is an argument, and no call that gives it was found'
      : 'its key is not a constant';
    return { ...location, reason };
  }

  try {
    return {
      key: parts.join('*'),
      keyPattern: parts.length > 1 ? parts : undefined,
      kind: definition.kind,
      ...location,
      ...readComments(declaration),
      ...extractNodeSchemas(definition, path, syntax, shapes),
    };
  } catch (error) {
    // The compiler can overflow the stack on one type. The other nodes are still extracted.
    return { ...location, reason: `the compiler failed on its type: ${(error as Error).message}` };
  }
}

/**
 * Whether the default is `null` although `type` excludes it, as in `atom<User>({ default: null })`.
 */
function hasUndeclaredNullDefault(
  syntax: Syntax,
  { call, frames }: Definition,
  type: ts.Type,
): boolean {
  const { program } = syntax;
  const { Any, Unknown, Null } = program.enums.TypeFlags;
  const evaluator = new Evaluator(syntax);
  const options = evaluator.evaluate(call.arguments[0], createScope(frames, evaluator));
  const start = findMemberSource(evaluator, options, 'default');
  return (
    isCode(start) &&
    start.node.kind === program.enums.SyntaxKind.NullKeyword &&
    !getConstituentTypes(program, type).some(({ flags }) => flags & (Any | Unknown | Null))
  );
}

function extractNodeSchemas(
  definition: Definition,
  path: string[] | undefined,
  syntax: Syntax,
  shapes: SchemaReader,
): Pick<NodeType, 'async' | 'parameter' | 'shape'> {
  const call = getCallSite(definition);
  const typing = getNodeTyping(syntax, definition, path);
  const written = typing?.annotations ?? (path?.length === 0 ? call.typeArguments : undefined);
  // `selector<Promise<User>>` is a common mistake; its readers still receive a `User`.
  const awaited = typing && getPromisedType(syntax.program, typing.value);
  const readSchema = (type: ts.Type | undefined, index: number): TypeSchema => {
    if (!type) return { kind: 'unknown', reason: typing ? 'any' : 'unresolved' };
    return shapes.read(type, { syntax, bindings: typing?.bindings, typeNode: written?.[index] });
  };
  const shape = readSchema(awaited ?? typing?.value, 0);
  const isNullable =
    typing && syntax.isLoose && hasUndeclaredNullDefault(syntax, definition, typing.value);
  return {
    async: !!awaited || isAsync(syntax, definition) || undefined,
    parameter: definition.kind.endsWith('Family') ? readSchema(typing?.parameter, 1) : undefined,
    shape: isNullable ? { kind: 'union', options: [shape, { kind: 'null' }] } : shape,
  };
}
