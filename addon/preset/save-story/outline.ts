import type * as t from '@babel/types';
import type { CodeStyle, FileOutline, OutlinedStory } from '../../../src/devtools/protocol';
import { getName, unwrapExpression } from '../../../src/node/syntax';
import { findPathAliases } from './aliases';
import {
  getBindings,
  getExportedValue,
  getExports,
  getPropertyValue,
  getStringValue,
  getTopLevelVariables,
} from './module-exports';

/** The export that lists a file's stories. Storybook rejects a story that it lacks. */
export const EXPORT_ORDER = '__namedExportsOrder';

export const getImportStatements = ({ body }: t.Program): t.ImportDeclaration[] =>
  body.filter((statement) => statement.type === 'ImportDeclaration');

export const isValueImport = ({ importKind }: { importKind?: string | null }): boolean =>
  importKind !== 'type' && importKind !== 'typeof';

function getValueImports(statement: t.ImportDeclaration): FileOutline['imports'] {
  if (!isValueImport(statement)) return [];
  return statement.specifiers.flatMap((specifier) => {
    const isNamed = specifier.type === 'ImportSpecifier';
    if (isNamed ? !isValueImport(specifier) : specifier.type !== 'ImportDefaultSpecifier')
      return [];
    const imported = isNamed ? getName(specifier.imported) : 'default';
    return { source: statement.source.value, imported, local: specifier.local.name };
  });
}

function getDeclaredType({ id, init }: t.VariableDeclarator, text: string): OutlinedStory['type'] {
  const isSatisfied = init?.type === 'TSSatisfiesExpression';
  const annotation = 'typeAnnotation' in id ? id.typeAnnotation : undefined;
  const typedNode = isSatisfied ? init : annotation;
  if (!typedNode || !('typeAnnotation' in typedNode) || !typedNode.typeAnnotation) return undefined;
  return {
    text: text.slice(typedNode.typeAnnotation.start!, typedNode.typeAnnotation.end!),
    isSatisfied,
  };
}

function detectCodeStyle(program: t.Program, text: string): CodeStyle {
  const imports = getImportStatements(program);
  const relative = imports.map(({ source }) => source.value).filter((path) => path[0] === '.');
  const hasImportMatching = (pattern: RegExp): boolean =>
    relative.some((path) => pattern.test(path));
  const extension = hasImportMatching(/\.([cm]?tsx?|jsx)$/)
    ? 'own'
    : hasImportMatching(/\.[cm]?js$/)
      ? 'compiled'
      : 'none';
  return {
    quote: imports.length > 0 && text[imports[0].source.start!] === '"' ? '"' : "'",
    semicolons: program.body.some(({ end }) => text[end! - 1] === ';'),
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ',
    extension,
  };
}

/** Returns `'preview'` for `preview.type<Args>().meta`. */
function getChainStart(expression: t.Node): string {
  if (expression.type === 'MemberExpression') return getChainStart(expression.object);
  return expression.type === 'CallExpression'
    ? getChainStart(expression.callee)
    : getName(expression);
}

/** Finds the CSF meta: the `preview.meta()` call, or else the default export. */
export function findMeta(program: t.Program): { value: t.Node; isFactory: boolean } | undefined {
  const variables = getTopLevelVariables(program);
  const previewNames = getImportStatements(program)
    .flatMap(getValueImports)
    .filter(({ source }) => /preview/i.test(source))
    .map(({ local }) => local);
  for (const { init } of variables.values()) {
    const value = init && unwrapExpression(init);
    const callee = value?.type === 'CallExpression' ? value.callee : undefined;
    // Other libraries, such as zod, have a `meta()` too.
    if (
      callee?.type === 'MemberExpression' &&
      getName(callee.property) === 'meta' &&
      previewNames.includes(getChainStart(callee))
    ) {
      return { value: value!, isFactory: true };
    }
  }
  const exported = getExports(program).find(({ exportName }) => exportName === 'default');
  const value = exported && getExportedValue(program, exported, variables);
  return value && { value, isFactory: false };
}

export function createFileOutline(program: t.Program, text: string, file: string): FileOutline {
  const variables = getTopLevelVariables(program);
  const stories = getExports(program)
    .filter(({ exportName }) => exportName !== 'default' && exportName !== EXPORT_ORDER)
    .map(({ exportName, local }): OutlinedStory => {
      const variable = local === undefined ? undefined : variables.get(local);
      const name = getStringValue(getPropertyValue(variable?.init, 'name'));
      const id = getStringValue(
        getPropertyValue(getPropertyValue(variable?.init, 'parameters'), '__id'),
      );
      return { exportName, local, id, name, type: variable && getDeclaredType(variable, text) };
    });
  const imports = getImportStatements(program).flatMap(getValueImports);
  return {
    file,
    usesFactories: findMeta(program)?.isFactory ?? false,
    stories,
    bindings: program.body.flatMap(getBindings),
    imports,
    aliases: findPathAliases(file).filter(({ prefix }) =>
      imports.some(({ source }) => source.startsWith(prefix)),
    ),
    style: detectCodeStyle(program, text),
  };
}

/**
 * Returns the meta option (`includeStories` or `excludeStories`) that would hide `exportName`, if
 * any.
 */
export function findHidingOption(program: t.Program, exportName: string): string | undefined {
  const matchesOption = (option: string): boolean | undefined => {
    const value = getPropertyValue(findMeta(program)?.value, option);
    if (value?.type === 'RegExpLiteral')
      return new RegExp(value.pattern, value.flags).test(exportName);
    if (value?.type !== 'ArrayExpression') return undefined;
    return value.elements.some((item) => getStringValue(item) === exportName);
  };
  if (matchesOption('includeStories') === false) return 'includeStories';
  return matchesOption('excludeStories') ? 'excludeStories' : undefined;
}
