import type ts from 'typescript';
import type { SourceLocation } from '../../../schema';
import { getRelativePath } from '../../files';
import type { Program } from './compiler';

/** The syntax kinds that extraction distinguishes. */
interface Nodes {
  ArrayLiteralExpression: ts.ArrayLiteralExpression;
  ArrayType: ts.ArrayTypeNode;
  ArrowFunction: ts.ArrowFunction;
  AsExpression: ts.AsExpression;
  AwaitExpression: ts.AwaitExpression;
  BinaryExpression: ts.BinaryExpression;
  BindingElement: ts.BindingElement;
  Block: ts.Block;
  CallExpression: ts.CallExpression;
  ClassDeclaration: ts.ClassDeclaration;
  ClassExpression: ts.ClassExpression;
  ComputedPropertyName: ts.ComputedPropertyName;
  ConditionalExpression: ts.ConditionalExpression;
  Constructor: ts.ConstructorDeclaration;
  ElementAccessExpression: ts.ElementAccessExpression;
  EnumDeclaration: ts.EnumDeclaration;
  EnumMember: ts.EnumMember;
  ExportAssignment: ts.ExportAssignment;
  ExportDeclaration: ts.ExportDeclaration;
  ExpressionStatement: ts.ExpressionStatement;
  ForOfStatement: ts.ForOfStatement;
  FunctionDeclaration: ts.FunctionDeclaration;
  FunctionExpression: ts.FunctionExpression;
  Identifier: ts.Identifier;
  ImportDeclaration: ts.ImportDeclaration;
  ImportSpecifier: ts.ImportSpecifier;
  MethodDeclaration: ts.MethodDeclaration;
  NamedExports: ts.NamedExports;
  NewExpression: ts.NewExpression;
  NoSubstitutionTemplateLiteral: ts.NoSubstitutionTemplateLiteral;
  NonNullExpression: ts.NonNullExpression;
  NumericLiteral: ts.NumericLiteral;
  ObjectBindingPattern: ts.ObjectBindingPattern;
  ObjectLiteralExpression: ts.ObjectLiteralExpression;
  Parameter: ts.ParameterDeclaration;
  ParenthesizedExpression: ts.ParenthesizedExpression;
  ParenthesizedType: ts.ParenthesizedTypeNode;
  PropertyAccessExpression: ts.PropertyAccessExpression;
  PropertyAssignment: ts.PropertyAssignment;
  PropertyDeclaration: ts.PropertyDeclaration;
  ReturnStatement: ts.ReturnStatement;
  SatisfiesExpression: ts.SatisfiesExpression;
  ShorthandPropertyAssignment: ts.ShorthandPropertyAssignment;
  SourceFile: ts.SourceFile;
  SpreadAssignment: ts.SpreadAssignment;
  SpreadElement: ts.SpreadElement;
  StringLiteral: ts.StringLiteral;
  TaggedTemplateExpression: ts.TaggedTemplateExpression;
  TemplateExpression: ts.TemplateExpression;
  ThisKeyword: ts.ThisExpression;
  TypeAliasDeclaration: ts.TypeAliasDeclaration;
  TypeAssertionExpression: ts.TypeAssertion;
  TypeOperator: ts.TypeOperatorNode;
  TypeReference: ts.TypeReferenceNode;
  UnionType: ts.UnionTypeNode;
  VariableDeclaration: ts.VariableDeclaration;
  VariableStatement: ts.VariableStatement;
}

export type FunctionNode = Nodes[(typeof FUNCTIONS)[number]];

export const FUNCTIONS = [
  'ArrowFunction',
  'FunctionDeclaration',
  'FunctionExpression',
  'MethodDeclaration',
] as const;

/** Expressions whose value is that of the expression inside. */
export const WRAPPERS = [
  'AsExpression',
  'NonNullExpression',
  'ParenthesizedExpression',
  'SatisfiesExpression',
  'TypeAssertionExpression',
] as const;

/** Syntax and symbol queries that work with every compiler version. */
export class Syntax {
  constructor(
    readonly program: Program,
    /** Whether the app's config disables `strictNullChecks`. Extraction always enables it. */
    readonly isLoose: boolean,
    /** The directory that locations and module ids are relative to. */
    readonly root: string,
  ) {}

  getLocation(node: ts.Node): SourceLocation {
    const file = node.getSourceFile();
    return {
      file: getRelativePath(this.root, file.fileName),
      line: getLineNumber(file, node.getStart()),
    };
  }

  is<Kind extends keyof Nodes>(
    node: ts.Node | undefined,
    ...kinds: readonly Kind[]
  ): node is Nodes[Kind] {
    const { SyntaxKind } = this.program.enums;
    return node !== undefined && kinds.some((kind) => node.kind === SyntaxKind[kind]);
  }

  /** Returns the nearest ancestor of `node` that has one of `kinds`. */
  findAncestor<Kind extends keyof Nodes>(
    node: ts.Node,
    ...kinds: readonly Kind[]
  ): Nodes[Kind] | undefined {
    for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
      if (this.is(ancestor, ...kinds)) return ancestor;
    }
    return undefined;
  }

  hasModifier(
    node: ts.Node,
    ...keywords: ('Abstract' | 'Async' | 'Export' | 'Default' | 'Private' | 'Protected')[]
  ): boolean {
    const { SyntaxKind } = this.program.enums;
    const { modifiers } = node as { modifiers?: readonly ts.Node[] };
    return keywords.some((word) =>
      modifiers?.some(({ kind }) => kind === SyntaxKind[`${word}Keyword`]),
    );
  }

  /** Returns the symbol of `name`, following imports and re-exports. */
  resolveSymbol(name: ts.Node): ts.Symbol | undefined {
    const { checker, enums } = this.program;
    const symbol = this.is(name.parent, 'ShorthandPropertyAssignment')
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & enums.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
  }
}

/** The name of a declaration or a property, unless it is computed or a pattern. */
export function getNodeName(node: ts.Node): string | undefined {
  return (node as { name?: { text?: string } }).name?.text;
}

export function getLineNumber(file: ts.SourceFile, position: number): number {
  return file.getLineAndCharacterOfPosition(position).line + 1;
}
