import type ts from 'typescript';
import type { Syntax } from '../compiler/syntax';
import { isInstalled, readText } from '../../files';

/** As in `type User = z.infer<typeof schema>` and `type Pet = components['schemas']['Pet']`. */
const DERIVED =
  /\btype\s+[\w$]+\s*=\s*\(?(?:typeof\b|(?:[\w$.]+\s*<\s*)+(?:typeof\b|['"])|[\w$.]+\[['"])/;

const known = new WeakMap<Syntax, Map<ts.Type, string>>();

function findNames(syntax: Syntax): Map<ts.Type, string> {
  const { program } = syntax;
  const names = new Map<ts.Type, string>();
  const files = program.fileNames.filter(
    (file) => !isInstalled(file) && DERIVED.test(readText(file) ?? ''),
  );
  for (const statement of files
    .sort()
    .flatMap((file) => [...(program.getSourceFile(file)?.statements ?? [])])) {
    if (!syntax.is(statement, 'TypeAliasDeclaration') || !DERIVED.test(statement.getText()))
      continue;
    const type = program.checker.getTypeFromTypeNode(statement.type);
    if (!names.has(type)) names.set(type, statement.name.text);
  }
  return names;
}

/**
 * Returns the app's alias for a type derived from a schema or another type, which the checker
 * loses.
 */
export function getDerivedName(syntax: Syntax, type: ts.Type): string | undefined {
  return known.getOrInsertComputed(syntax, findNames).get(type);
}
