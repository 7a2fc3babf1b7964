import type * as t from '@babel/types';
import { findProperty, getBoundNames, getName, unwrapExpression } from '../../../src/node/syntax';

/** Returns the value of property `name` in an object literal, or in the first argument of a call. */
export function getPropertyValue(
  container: t.Node | null | undefined,
  name: string,
): t.Node | undefined {
  const value = container && unwrapExpression(container);
  if (value?.type === 'CallExpression') return getPropertyValue(value.arguments[0], name);
  const property = value?.type === 'ObjectExpression' ? findProperty(value, name) : undefined;
  return property && unwrapExpression(property);
}

export function getStringValue(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  const isPlain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0].value.cooked ?? undefined) : undefined;
}

/** Returns the declarators of a variable statement, or else the statement without its `export`. */
function getDeclarations(statement: t.Statement): t.Node[] {
  const declaration = ('declaration' in statement && statement.declaration) || statement;
  return declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
}

export function getTopLevelVariables({ body }: t.Program): Map<string, t.VariableDeclarator> {
  const declarators = body
    .flatMap(getDeclarations)
    .filter((node) => node.type === 'VariableDeclarator');
  return new Map(
    declarators.flatMap((node) => (node.id.type === 'Identifier' ? [[node.id.name, node]] : [])),
  );
}

/** Returns the names that a top-level statement declares or imports. */
export function getBindings(statement: t.Statement): string[] {
  if (statement.type === 'ImportDeclaration')
    return statement.specifiers.map(({ local }) => local.name);
  return getDeclarations(statement).flatMap((node) => ('id' in node ? getBoundNames(node.id) : []));
}

export interface Export {
  exportName: string;
  /** The local variable. Absent for re-exports and exported expressions. */
  local?: string;
}

/** Lists the value exports of a module. */
export function getExports({ body }: t.Program): Export[] {
  return body.flatMap((statement): Export[] => {
    if (statement.type === 'ExportDefaultDeclaration') {
      const value = unwrapExpression(statement.declaration);
      return [
        { exportName: 'default', local: value.type === 'Identifier' ? value.name : undefined },
      ];
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') return [];
    if (statement.declaration) {
      return getBindings(statement).map((local) => ({ exportName: local, local }));
    }
    return statement.specifiers.map((specifier) => ({
      exportName: getName(specifier.exported),
      local: 'local' in specifier && !statement.source ? getName(specifier.local) : undefined,
    }));
  });
}

export function getExportedValue(
  program: t.Program,
  { exportName, local }: Export,
  variables: Map<string, t.VariableDeclarator>,
): t.Node | undefined {
  if (local) return variables.get(local)?.init ?? undefined;
  const statement = program.body.find((found) => found.type === 'ExportDefaultDeclaration');
  return exportName === 'default' ? statement?.declaration : undefined;
}
