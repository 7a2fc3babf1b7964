import type ts from 'typescript';
import type { Field } from '../../../schema';
import { isInstalled } from '../../files';
import type { Program } from '../compiler/compiler';
import { readComments } from './comments';
import { createUnknownSchema, type SchemaVisitor } from './context';
import { getAnnotation } from './type-syntax';

export function isOptionalParameter(declaration: ts.Node | undefined): boolean {
  const { questionToken, initializer, dotDotDotToken } = (declaration ??
    {}) as ts.ParameterDeclaration;
  return !!(questionToken ?? initializer ?? dotDotDotToken);
}

/** Whether `symbol` is an optional property that a package declares. */
export const isPackageOption = (program: Program, symbol: ts.Symbol): boolean =>
  !!(symbol.flags & program.enums.SymbolFlags.Optional) &&
  isInstalled(program.getDeclarationFile(symbol) ?? '');

/** Reads a property or a parameter. Returns no field for a private or `never` property. */
export function readField(symbol: ts.Symbol, visitor: SchemaVisitor, isParameter = false): Field[] {
  const { syntax } = visitor;
  const { program } = syntax;
  const [declaration] = program.getDeclarations(symbol);
  if (declaration && syntax.hasModifier(declaration, 'Private', 'Protected') && !isParameter) {
    return [];
  }
  const optional = isParameter
    ? isOptionalParameter(declaration)
    : !!(symbol.flags & program.enums.SymbolFlags.Optional);
  const type = program.checker.getTypeOfSymbol(symbol);
  // `other?: never` only makes the options of a union mutually exclusive.
  const { Never, Null, Undefined } = program.enums.TypeFlags;
  if (optional && !isParameter && type.flags & (Never | Undefined)) return [];
  // Without `strictNullChecks`, `{ user: null }` does not reveal the type of `user`.
  if (
    syntax.isLoose &&
    syntax.is(declaration, 'PropertyAssignment') &&
    type.flags & (Null | Undefined)
  ) {
    return [
      { name: symbol.name, ...readComments(declaration), shape: createUnknownSchema('never') },
    ];
  }
  // A library's method documentation is no hint for data, and would dominate the file's size.
  const isLibraryMethod =
    !!(symbol.flags & program.enums.SymbolFlags.Method) &&
    isInstalled(program.getDeclarationFile(symbol) ?? '');
  return [
    {
      name: symbol.name,
      optional: optional || undefined,
      ...(declaration && !isLibraryMethod && readComments(declaration)),
      shape: (optional ? visitor.readDefinedSchema : visitor.readSchema)(
        type,
        getAnnotation(declaration),
      ),
    },
  ];
}
