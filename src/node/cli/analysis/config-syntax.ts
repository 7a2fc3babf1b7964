import type * as t from '@babel/types';
import { getSourceText, type SourceModule } from './source-module';
import {
  findNodes,
  findProperty,
  getName,
  isFunction,
  unwrapExpression,
  type TextEdit,
} from '../../syntax';

/** Follows casts and top-level variables to the expression that they hold. */
export function resolveLiteral(module: SourceModule, node: t.Node, depth = 0): t.Node {
  const value = unwrapExpression(node);
  const declaration =
    value.type === 'Identifier' && depth < 10 && module.declarations.get(value.name);
  return declaration ? resolveLiteral(module, declaration.value, depth + 1) : value;
}

/** Returns the expressions that a function returns. */
export function getReturnedExpressions(node: t.Function): t.Node[] {
  if (node.body.type !== 'BlockStatement') return [node.body];
  return findNodes(node.body, 'ReturnStatement', (child) => !isFunction(child)).flatMap(
    ({ argument }) => argument ?? [],
  );
}

function findObject(module: SourceModule, node: t.Node): t.ObjectExpression | undefined {
  const value = resolveLiteral(module, node);
  if (value.type === 'ObjectExpression') return value;
  if (isFunction(value)) {
    const results = getReturnedExpressions(value);
    return results.length === 1 ? findObject(module, results[0]) : undefined;
  }
  if (value.type !== 'CallExpression') return undefined;
  if (!/^(define[A-Z]|mergeConfig$)/.test(getName(value.callee))) return undefined;
  return value.arguments.map((argument) => findObject(module, argument)).findLast(Boolean);
}

/** Returns the value of `export default` or of `module.exports =`. */
export function findDefaultExport(module: SourceModule): t.Node | undefined {
  for (const statement of module.program.body) {
    if (statement.type === 'ExportDefaultDeclaration')
      return resolveLiteral(module, statement.declaration);
    const expression = statement.type === 'ExpressionStatement' && statement.expression;
    if (!expression || expression.type !== 'AssignmentExpression') continue;
    if (getSourceText(module, expression.left) === 'module.exports')
      return resolveLiteral(module, expression.right);
  }
  const local = module.exports.get('default');
  return typeof local === 'string' ? module.declarations.get(local)?.value : undefined;
}

/** Returns the object literal that a config file exports, also inside `defineConfig(() => …)`. */
export function findConfigObject(module: SourceModule): t.ObjectExpression | undefined {
  const value = findDefaultExport(module);
  return value && findObject(module, value);
}

export const getLineBreak = ({ text }: SourceModule): string =>
  text.includes('\r\n') ? '\r\n' : '\n';

export const insertText = (offset: number, text: string): TextEdit => ({
  start: offset,
  end: offset,
  text,
});

/** Adds `code` as the last item of an array or object, in the layout of the existing items. */
export function appendItem(
  module: SourceModule,
  container: t.ArrayExpression | t.ObjectExpression,
  code: string,
): TextEdit {
  const isArray = container.type === 'ArrayExpression';
  const lastItem = (isArray ? container.elements : container.properties).findLast(Boolean);
  if (!lastItem) return insertText(container.start! + 1, isArray ? code : ` ${code},`);
  const { text } = module;
  const lineStart = text.slice(text.lastIndexOf('\n', lastItem.start!) + 1, lastItem.start!);
  const separator = lineStart.trim() ? ' ' : getLineBreak(module) + lineStart;
  const parenthesis = lastItem.extra?.parenthesized
    ? text.indexOf(')', lastItem.end!) + 1
    : undefined;
  const end = parenthesis ?? lastItem.end!;
  // Insert after a trailing comma and the comment on its line, which describes `lastItem`.
  const [trailing] = /^[ \t]*,([ \t]*\/\/[^\r\n]*)?/.exec(text.slice(end)) ?? [];
  const canFollow = trailing && (separator !== ' ' || !trailing.includes('//'));
  return canFollow
    ? insertText(end + trailing.length, `${separator}${code},`)
    : insertText(end, `,${separator}${code}`);
}

/** Adds `code` to the array `name` of `config`. Returns `undefined` if that is not a literal. */
export function appendToArrayProperty(
  module: SourceModule,
  config: t.ObjectExpression,
  name: string,
  code: string,
): TextEdit | undefined {
  const property = findProperty(config, name);
  if (!property) {
    // A new property would replace an array that a spread object provides.
    const hasSpread = config.properties.some(({ type }) => type === 'SpreadElement');
    return hasSpread ? undefined : appendItem(module, config, `${name}: [${code}]`);
  }
  const value = resolveLiteral(module, property);
  // As in `[react(), isDev && checker()].filter(Boolean)`.
  const callee = value.type === 'CallExpression' ? value.callee : undefined;
  const isFiltered = callee?.type === 'MemberExpression' && getName(callee) === 'filter';
  const array = isFiltered ? resolveLiteral(module, callee.object) : value;
  return array.type === 'ArrayExpression' ? appendItem(module, array, code) : undefined;
}

/** Returns `text` as a string literal with the quotes that the module uses. */
export function quoteInModuleStyle(module: SourceModule, text: string): string {
  const [literal] = findNodes(module.program, 'StringLiteral');
  const quote = literal ? module.text[literal.start!] : "'";
  return quote + text + quote;
}

/** Adds `import <clause> from <specifier>`, or a `require` in a CommonJS file. */
export function addImportStatement(
  module: SourceModule,
  clause: string,
  specifier: string,
): TextEdit {
  const { body, directives } = module.program;
  const lastImport = body.findLast(({ type }) => type === 'ImportDeclaration');
  const isCommonJs = !lastImport && /\bmodule\.exports\b/.test(module.text);
  const source = quoteInModuleStyle(module, specifier);
  const semicolon = !lastImport || module.text[lastImport.end! - 1] === ';' ? ';' : '';
  const statement =
    (isCommonJs ? `const ${clause} = require(${source})` : `import ${clause} from ${source}`) +
    semicolon;
  const lineBreak = getLineBreak(module);
  const previous = lastImport ?? directives.at(-1);
  if (previous) {
    const [comment] = /^([ \t]*\/\/[^\r\n]*)?/.exec(module.text.slice(previous.end!))!;
    return insertText(previous.end! + comment.length, lineBreak + statement);
  }
  // A byte order mark and triple-slash directives must stay first.
  const [header] = /^\uFEFF?((\/\/\/|\/\/ @ts-|#!).*\r?\n)*/.exec(module.text)!;
  return insertText(header.length, statement + lineBreak + lineBreak);
}
