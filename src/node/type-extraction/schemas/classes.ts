import type ts from 'typescript';
import { formatDeclarationId, isTestFile, type ObjectSchema } from '../../../schema';
import { isInstalled } from '../../files';
import { getModuleId } from '../../instrumentation/module-id';
import { getNodeName, type Syntax } from '../compiler/syntax';
import type { SchemaVisitor } from './context';
import { isOptionalParameter, readField } from './fields';

type ClassDetails = Pick<
  ObjectSchema,
  'declaration' | 'isAbstract' | 'subclasses' | 'constructorParameters'
>;
type SubclassIndex = Map<ts.Symbol, ts.ClassDeclaration[]>;

const subclassIndexes = new WeakMap<Syntax, SubclassIndex>();

/** Indexes the app's top-level classes by the symbol of their direct base class. */
function createSubclassIndex(syntax: Syntax): SubclassIndex {
  const { program } = syntax;
  const index: SubclassIndex = new Map();
  for (const file of program.fileNames.filter((name) => !isInstalled(name)).toSorted()) {
    for (const statement of program.getSourceFile(file)?.statements ?? []) {
      if (!syntax.is(statement, 'ClassDeclaration')) continue;
      const clause = statement.heritageClauses?.find(
        ({ token }) => token === program.enums.SyntaxKind.ExtendsKeyword,
      );
      const base = clause && syntax.resolveSymbol(clause.types[0].expression);
      if (base) index.getOrInsert(base, []).push(statement);
    }
  }
  return index;
}

function findConcreteSubclasses(syntax: Syntax, base: ts.Symbol): ts.ClassDeclaration[] {
  const index = subclassIndexes.getOrInsertComputed(syntax, createSubclassIndex);
  const descendants = new Set(index.get(base));
  for (const { name } of descendants) {
    const symbol = name && syntax.resolveSymbol(name);
    for (const subclass of (symbol && index.get(symbol)) ?? []) descendants.add(subclass);
  }
  const concrete = [...descendants].filter((each) => !syntax.hasModifier(each, 'Abstract'));
  // Importing a subclass from a test file would run that file's tests.
  const outsideTests = concrete.filter((each) => !isTestFile(each.getSourceFile().fileName));
  return outsideTests.length > 0 ? outsideTests : concrete;
}

/** Reads what the generator needs to construct `symbol`, if the app declares that class. */
export function readClassDetails(symbol: ts.Symbol, visitor: SchemaVisitor): ClassDetails {
  const { syntax } = visitor;
  const { program } = syntax;
  const file = program.getDeclarationFile(symbol);
  if (!file || isInstalled(file)) return {};
  const node = program.getDeclarations(symbol).find((each) => syntax.is(each, 'ClassDeclaration'));
  if (!node) return {};
  const declaration = syntax.is(node.parent, 'SourceFile')
    ? formatDeclarationId(getModuleId(syntax.root, file), getNodeName(node) ?? 'default')
    : undefined;
  if (syntax.hasModifier(node, 'Abstract')) {
    const subclasses = findConcreteSubclasses(syntax, symbol).map((subclass) =>
      visitor.readSchema(program.checker.getTypeAtLocation(subclass)),
    );
    return { declaration, isAbstract: true, subclasses };
  }
  const [signature] = program.checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const required = (signature?.getParameters() ?? []).filter(
    (parameter) => !isOptionalParameter(program.getDeclarations(parameter)[0]),
  );
  const parameters = required.flatMap((parameter) => readField(parameter, visitor, true));
  return { declaration, constructorParameters: parameters.length > 0 ? parameters : undefined };
}
