import type * as t from '@babel/types';
import { getBoundNames, getName, parseModule, unwrapExpression } from '../../syntax';

/** A top-level declaration of one of the app's modules. */
export interface Declaration {
  module: SourceModule;
  /** `default` for an anonymous default export. */
  name: string;
  /** The function, class or type, or the variable's initializer. */
  value: t.Node;
  /** The node that declares `name`. */
  node: t.Node;
}

export interface Import {
  specifier: string;
  /** `*` for a namespace. */
  importedName: string;
  isType?: boolean;
}

export interface SourceModule {
  file: string;
  text: string;
  program: t.Program;
  declarations: Map<string, Declaration>;
  /** By local name. */
  imports: Map<string, Import>;
  /** By exported name: a local name, or a re-export. */
  exports: Map<string, string | Import>;
  /** The specifiers of `export * from`. */
  starExports: string[];
}

function addDeclarations(module: SourceModule, statement: t.Node): string[] {
  const nodes = statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
  return nodes.flatMap((node) => {
    const value = node.type === 'VariableDeclarator' && node.init ? node.init : node;
    const names = 'id' in node ? getBoundNames(node.id) : [];
    for (const name of names) {
      // A type may have the name of a value.
      if (node.type.startsWith('TS') && module.declarations.has(name)) continue;
      module.declarations.set(name, { module, name, node, value: unwrapExpression(value) });
    }
    return names;
  });
}

function addImports({ imports }: SourceModule, statement: t.ImportDeclaration): void {
  for (const specifier of statement.specifiers) {
    const isNamed = specifier.type === 'ImportSpecifier';
    const unnamed = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    imports.set(specifier.local.name, {
      specifier: statement.source.value,
      importedName: isNamed ? getName(specifier.imported) : unnamed,
      isType: statement.importKind === 'type' || (isNamed && specifier.importKind === 'type'),
    });
  }
}

function addNamedExports(module: SourceModule, statement: t.ExportNamedDeclaration): void {
  const { declaration, specifiers, source } = statement;
  for (const name of declaration ? addDeclarations(module, declaration) : []) {
    module.exports.set(name, name);
  }
  for (const specifier of specifiers) {
    const name = 'local' in specifier ? getName(specifier.local) : '*';
    const target = source ? { specifier: source.value, importedName: name } : name;
    module.exports.set(getName(specifier.exported), target);
  }
}

function addDefaultExport(module: SourceModule, statement: t.ExportDefaultDeclaration): void {
  const value = unwrapExpression(statement.declaration);
  const [name] = value.type === 'Identifier' ? [value.name] : addDeclarations(module, value);
  if (!name) module.declarations.set('default', { module, name: 'default', node: value, value });
  module.exports.set('default', name ?? 'default');
}

export function createSourceModule(file: string, text: string): SourceModule {
  const module: SourceModule = {
    file,
    text,
    program: parseModule(text, file),
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    starExports: [],
  };
  for (const statement of module.program.body) {
    if (statement.type === 'ImportDeclaration') addImports(module, statement);
    else if (statement.type === 'ExportNamedDeclaration') addNamedExports(module, statement);
    else if (statement.type === 'ExportDefaultDeclaration') addDefaultExport(module, statement);
    else if (statement.type === 'ExportAllDeclaration')
      module.starExports.push(statement.source.value);
    else addDeclarations(module, statement);
  }
  return module;
}

/** Returns the name under which the module exports `declaration`, preferring a named export. */
export function findExportName({ module, name }: Declaration): string | undefined {
  const names = [...module.exports].filter(([, local]) => local === name).map(([key]) => key);
  return names.find((exportName) => exportName !== 'default') ?? names[0];
}

export const getSourceText = ({ text }: SourceModule, node: t.Node): string =>
  text.slice(node.start!, node.end!);
