import type ts from 'typescript';

/**
 * The subset of TypeScript that extraction uses. Versions 5 and 6 share one API. 7.1 has a similar
 * syntax tree and checker, so both are described with the types of version 6.
 */
export interface Compiler extends Disposable {
  /** The numeric values of these enums differ between versions. */
  enums: Pick<
    typeof ts,
    'SyntaxKind' | 'TypeFlags' | 'ObjectFlags' | 'SymbolFlags' | 'ElementFlags'
  >;
  /** From TypeScript 6, `strict` is on unless a config disables it. */
  isStrictByDefault: boolean;
  parseConfig(file: string): Config;
  createProgram(roots: string[], options: ts.CompilerOptions): Program;
}

export interface Config {
  fileNames: readonly string[];
  options: ts.CompilerOptions;
  /** The config files or directories of the referenced projects. */
  references: string[];
  /** The config's own file, and those that it extends. */
  sources: string[];
  errors: string[];
}

export interface CompilerDiagnostic {
  code: number;
  position: number;
  text: string;
}

type Checker = Pick<
  ts.TypeChecker,
  | 'getAliasedSymbol'
  | 'getAwaitedType'
  | 'getBaseConstraintOfType'
  | 'getIndexInfosOfType'
  | 'getPropertiesOfType'
  | 'getPropertyOfType'
  | 'getResolvedSignature'
  | 'getShorthandAssignmentValueSymbol'
  | 'getSymbolAtLocation'
  | 'getTypeArguments'
  | 'getTypeAtLocation'
  | 'getTypeFromTypeNode'
  | 'getTypeOfSymbol'
  | 'isArrayType'
  | 'isTupleType'
>;

export interface Program {
  enums: Compiler['enums'];
  checker: Checker;
  fileNames: readonly string[];
  getSourceFile(name: string): ts.SourceFile | undefined;
  getSyntaxErrors(file: ts.SourceFile): CompilerDiagnostic[];
  getTypeErrors(file: ts.SourceFile): CompilerDiagnostic[];

  /** Fetches the types of `symbols` in one batch, where the compiler supports that. */
  prefetchTypes?(symbols: readonly ts.Symbol[]): void;
  getDeclarations(symbol: ts.Symbol): readonly ts.Declaration[];
  /** The file of a symbol's first declaration, which is cheaper to get than the declaration. */
  getDeclarationFile(symbol: ts.Symbol): string | undefined;
  getAliasSymbol(type: ts.Type): ts.Symbol | undefined;
  getAliasArguments(type: ts.Type): readonly ts.Type[];
  /** The members of a union or an intersection, or the placeholders of a template literal type. */
  getMemberTypes(type: ts.Type): readonly ts.Type[];
  /** The union as declared, before nested unions were flattened. */
  getUnionOrigin(type: ts.Type): ts.Type | undefined;
  getTargetType(type: ts.Type): ts.Type;
  getTupleLabels(target: ts.TupleType): readonly (ts.Node | undefined)[];
  getIndexTypes(index: ts.IndexInfo): [key: ts.Type, value: ts.Type];
  /** Whether `type` is the `any` that replaces an unresolved type. */
  isErrorType(type: ts.Type): boolean;
  getCallTypeArguments(signature: ts.Signature): readonly ts.Type[];
}
