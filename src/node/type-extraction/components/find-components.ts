import type ts from 'typescript';
import { formatDeclarationId, isTestFile, type ComponentType } from '../../../schema';
import { getModuleId } from '../../instrumentation/module-id';
import { getNodeName, WRAPPERS, FUNCTIONS, type Syntax } from '../compiler/syntax';
import { findExportName } from '../nodes/declaration';
import type { SchemaReader } from '../schemas/reader';
import { findProps, readPropsSchema } from './props';

/** A declaration that may be a component, judged by its syntax. */
interface Candidate {
  /** The identifier or expression whose type is the component's. */
  node: ts.Node;
  name: string;
  statement: ts.Node;
}

/** Rules out literals and `new`, because requesting a type is slow. */
function mayBeComponent(syntax: Syntax, expression: ts.Node | undefined): boolean {
  if (syntax.is(expression, ...WRAPPERS)) return mayBeComponent(syntax, expression.expression);
  return syntax.is(
    expression,
    ...FUNCTIONS,
    'CallExpression',
    'ClassExpression',
    'TaggedTemplateExpression',
  );
}

function getCandidates(syntax: Syntax, statement: ts.Node): Candidate[] {
  if (syntax.is(statement, 'ExportAssignment')) {
    const node = statement.expression;
    return mayBeComponent(syntax, node) ? [{ node, name: 'default', statement }] : [];
  }
  if (syntax.is(statement, 'VariableStatement')) {
    return statement.declarationList.declarations
      .filter(({ initializer }) => mayBeComponent(syntax, initializer))
      .map((each) => ({ node: each.name, name: getNodeName(each) ?? '', statement }));
  }
  const isImplementation =
    (syntax.is(statement, 'FunctionDeclaration') && statement.body) ||
    (syntax.is(statement, 'ClassDeclaration') && statement.heritageClauses);
  if (!isImplementation) return [];
  return [{ node: statement, name: getNodeName(statement) ?? 'default', statement }];
}

function findCandidates(syntax: Syntax, file: ts.SourceFile): Candidate[] {
  const candidates: Candidate[] = [];
  // Only a test or a story can pass a component that is declared inside a function to this package.
  const isRecursive = isTestFile(file.fileName);
  function visitNode(node: ts.Node): void {
    candidates.push(...getCandidates(syntax, node));
    if (isRecursive) node.forEachChild(visitNode);
  }
  file.forEachChild(visitNode);
  return candidates.filter(({ name }) => /^\p{Lu}|^default$/u.test(name));
}

function describeComponent(
  { node, name, statement }: Candidate,
  syntax: Syntax,
  reader: SchemaReader,
): ComponentType | undefined {
  const props = findProps(syntax, node);
  if (!props) return undefined;
  const isTopLevel = syntax.is(statement.parent, 'SourceFile');
  const moduleId = getModuleId(syntax.root, node.getSourceFile().fileName);
  const exportName = name === 'default' ? name : findExportName(syntax, statement, name);
  return {
    name,
    declaration: isTopLevel ? formatDeclarationId(moduleId, name) : undefined,
    ...syntax.getLocation(node),
    exportedAs: exportName === undefined ? undefined : [exportName],
    props: reader.readWith({ syntax, isInProps: true }, (visitor) =>
      readPropsSchema(props, visitor),
    ),
  };
}

/** Returns the types file entries for the components that `file` declares. */
export function findComponents(
  syntax: Syntax,
  file: ts.SourceFile,
  reader: SchemaReader,
): ComponentType[] {
  return findCandidates(syntax, file).flatMap((candidate) => {
    try {
      return describeComponent(candidate, syntax, reader) ?? [];
    } catch (error) {
      // The compiler can overflow the stack on one type. The other components are still extracted.
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
}
