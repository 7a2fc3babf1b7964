import type * as t from '@babel/types';
import { printImports, printSpecifier, type Import } from '../../../src/devtools/backend';
import type { PathAlias } from '../../../src/devtools/protocol';
import { unwrapExpression } from '../../../src/node/syntax';
import type { FormatCode } from './formatter';
import { EXPORT_ORDER, getImportStatements, isValueImport } from './outline';
import { getTopLevelVariables } from './module-exports';

interface Addition {
  exportName: string;
  story: string;
  imports: Import[];
  aliases?: PathAlias[];
}

interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** Imports that contain a comment are not extended, because reprinting could move the comment. */
function canExtendImport(statement: t.ImportDeclaration, text: string): boolean {
  const list = text.slice(statement.start!, statement.source.start!);
  const isNamed = statement.specifiers.some(({ type }) => type === 'ImportSpecifier');
  return isNamed && isValueImport(statement) && !list.includes('/');
}

/** Returns the import statement with `added` specifiers. Sorted specifiers stay sorted. */
function addImportSpecifiers(
  statement: t.ImportDeclaration,
  text: string,
  added: Import[],
): string {
  const named = statement.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const present = named.map(({ start, end }) => text.slice(start!, end!));
  const compareNames = (a: string, b: string): number => a.localeCompare(b, 'en');
  const isSorted = present.every(
    (name, index) => index === 0 || compareNames(present[index - 1], name) < 0,
  );
  const names = [...present, ...added.map(printSpecifier)];
  const before = text.slice(statement.start!, named[0].start!);
  const separator = `,${/\s*\n\s*$/.exec(before)?.[0] ?? ' '}`;
  const after = text.slice(named.at(-1)!.end!, statement.end!);
  return before + (isSorted ? names.sort(compareNames) : names).join(separator) + after;
}

/**
 * Returns the offset of the end of the line, so that a trailing comment stays with its statement.
 */
function findLineEnd(text: string, position: number): number {
  return (
    position + (/^[ \t]*(\/\/[^\r\n]*)?(?=\r?\n|$)/.exec(text.slice(position))?.[0].length ?? 0)
  );
}

async function getImportReplacements(
  program: t.Program,
  text: string,
  { imports, aliases = [] }: Addition,
  format: FormatCode,
): Promise<Replacement[]> {
  const statements = getImportStatements(program);
  const changes: Replacement[] = [];
  let remaining = imports;
  for (const statement of statements.filter((found) => canExtendImport(found, text))) {
    const added = remaining.filter(
      ({ source, imported }) => source === statement.source.value && imported !== 'default',
    );
    if (added.length === 0) continue;
    remaining = remaining.filter((other) => !added.includes(other));
    const extendedImport = await format(addImportSpecifiers(statement, text, added), {
      isWritten: true,
    });
    changes.push({ start: statement.start!, end: statement.end!, text: extendedImport });
  }

  // Order: packages, aliases, relative paths. A new import follows the last import of its rank.
  const getImportRank = (source: string): number =>
    source.startsWith('.') ? 2 : Number(aliases.some(({ prefix }) => source.startsWith(prefix)));
  for (const rank of [0, 1, 2]) {
    const lines = printImports(remaining.filter(({ source }) => getImportRank(source) === rank));
    if (lines.length === 0) continue;
    const code = await format(lines.join('\n'));
    const previous = statements.findLast(({ source }) => getImportRank(source.value) <= rank);
    const start = previous ? findLineEnd(text, previous.end!) : findCodeStart(program);
    changes.push({ start, end: start, text: previous ? `\n${code}` : `${code}\n` });
  }
  return changes;
}

/**
 * Returns the offset of the first statement, including its leading comment unless it is an import.
 */
function findCodeStart({ body: [first] }: t.Program): number {
  const comment = first.type === 'ImportDeclaration' ? undefined : first.leadingComments?.at(-1);
  return (comment?.loc?.end.line === first.loc!.start.line - 1 ? comment : first).start!;
}

/** Adds the story to the end of `__namedExportsOrder`, in the style of the last element. */
function getExportOrderReplacements(
  program: t.Program,
  text: string,
  { exportName }: Addition,
): Replacement[] {
  const { init } = getTopLevelVariables(program).get(EXPORT_ORDER) ?? {};
  const list = init && unwrapExpression(init);
  const last = list?.type === 'ArrayExpression' ? list.elements.at(-1) : undefined;
  if (last?.type !== 'StringLiteral') return [];
  const quote = text[last.start!];
  const separator = /\r?\n[ \t]*$/.exec(text.slice(list!.start!, last.start!))?.[0] ?? ' ';
  return [{ start: last.end!, end: last.end!, text: `,${separator}${quote}${exportName}${quote}` }];
}

/** Returns `text` with the story appended and its imports added. All other bytes are unchanged. */
export async function appendStory(
  program: t.Program,
  text: string,
  addition: Addition,
  format: FormatCode,
): Promise<string> {
  const gap = /\n[ \t]*\r?\n$/.test(text) ? '' : text.endsWith('\n') ? '\n' : '\n\n';
  const changes = [
    ...getExportOrderReplacements(program, text, addition),
    ...(await getImportReplacements(program, text, addition, format)),
    { start: text.length, end: text.length, text: `${gap}${await format(addition.story)}\n` },
  ];
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? '\n';
  let result = '';
  let position = 0;
  for (const change of changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, change.start) + change.text.replace(/\r?\n/g, lineBreak);
    position = change.end;
  }
  return result;
}
