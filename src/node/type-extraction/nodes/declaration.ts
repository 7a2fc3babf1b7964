import type ts from 'typescript';
import { getNodeName, WRAPPERS, type Syntax } from '../compiler/syntax';

/** The declaration that a node is assigned to. */
export interface NodeDeclaration {
  /** The syntax node that carries the comment. */
  declaration: ts.Node;
  variable?: string;
  /** The export's name, then the properties that lead to the node. */
  exportedAs?: string[];
}

export function findExportName(
  syntax: Syntax,
  statement: ts.Node,
  variable: string,
): string | undefined {
  const file = statement.parent;
  if (!syntax.is(file, 'SourceFile')) return undefined;
  if (syntax.hasModifier(statement, 'Default')) return 'default';
  if (syntax.hasModifier(statement, 'Export')) return variable;
  const names = file.statements.flatMap((each) => {
    if (syntax.is(each, 'ExportAssignment')) {
      const { expression } = each;
      return syntax.is(expression, 'Identifier') && expression.text === variable ? ['default'] : [];
    }
    const list = syntax.is(each, 'ExportDeclaration') && !each.moduleSpecifier && each.exportClause;
    if (!list || !syntax.is(list, 'NamedExports')) return [];
    return list.elements
      .filter(({ propertyName, name }) => (propertyName ?? name).text === variable)
      .map(({ name }) => name.text);
  });
  return names[0];
}

/** Returns the variable that destructuring binds the node to, followed by the rest of `path`. */
function findBoundVariable(
  syntax: Syntax,
  name: ts.BindingName,
  path: string[],
): string[] | undefined {
  if (syntax.is(name, 'Identifier')) return [name.text, ...path];
  const element = (name.elements as readonly ts.BindingElement[]).find((each, index) => {
    const property = (each.propertyName as ts.Identifier | undefined)?.text ?? getNodeName(each);
    return (syntax.is(name, 'ObjectBindingPattern') ? property : `${index}`) === path[0];
  });
  return element?.name && findBoundVariable(syntax, element.name, path.slice(1));
}

/**
 * `innerPath` leads from the result of `call` to the node. It is undefined if the factory does not
 * return the node.
 */
export function findDeclaration(
  syntax: Syntax,
  call: ts.Node,
  innerPath: string[] | undefined,
): NodeDeclaration {
  const path = [...(innerPath ?? [])];
  let property: ts.Node | undefined;
  let ancestor = call.parent;
  for (; syntax.is(ancestor, ...WRAPPERS, 'PropertyAssignment', 'ObjectLiteralExpression');) {
    if (syntax.is(ancestor, 'PropertyAssignment')) {
      property ??= ancestor;
      path.unshift(getNodeName(ancestor) ?? '');
    }
    ancestor = ancestor.parent;
  }
  const isReachable = innerPath !== undefined && !path.includes('');
  if (syntax.is(ancestor, 'ExportAssignment')) {
    const exportedAs = isReachable ? ['default', ...path] : undefined;
    return { declaration: property ?? ancestor, exportedAs };
  }
  if (!syntax.is(ancestor, 'VariableDeclaration')) {
    const isField = syntax.is(ancestor, 'PropertyDeclaration');
    return { declaration: property ?? (isField ? ancestor : call) };
  }
  const statement = ancestor.parent.parent;
  const declaration = property ?? statement;
  const [variable, ...rest] = (isReachable && findBoundVariable(syntax, ancestor.name, path)) || [];
  if (variable === undefined) return { declaration };
  const name = findExportName(syntax, statement, variable);
  return {
    declaration,
    variable: rest.length === 0 ? variable : undefined,
    exportedAs: name === undefined ? undefined : [name, ...rest],
  };
}
