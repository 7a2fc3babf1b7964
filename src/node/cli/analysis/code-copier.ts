import type * as t from '@babel/types';
import {
  isDeclaration,
  isFromPackage,
  isHookName,
  RECOIL_PACKAGE,
  type ModuleGraph,
} from './module-graph';
import { findExportName, getSourceText, type Import, type SourceModule } from './source-module';
import {
  applyEdits,
  findNameUses,
  findNodes,
  getBoundNames,
  getName,
  isFunction,
  type NameUse,
  type TextEdit,
} from '../../syntax';

/** The location of an expression in the app's source. */
export interface Scope {
  module: SourceModule;
  /** The parameters and variables of the enclosing function. */
  locals?: Map<string, t.Node>;
  /** The conditions of its early returns, which are copied with the variable that they test. */
  guards?: t.Expression[];
}

interface CopiedCode {
  /** Maps each name in the new file to the identity of what it refers to. */
  names: Map<string, unknown>;
  imports: Map<string, Import>;
  topLevelStatements: string[];
  bodyStatements: string[];
  /** The early returns and what follows them. They go last, so that no hook is conditional. */
  guardedStatements: string[];
}

/** Modules that throw in a browser. */
const SERVER_MODULE = /^(node:|next\/headers$|[\w-]+\/server$)/;

class NotCopyableError extends Error {}

/** Copies expressions from the app into a new file, with the imports and declarations they need. */
export class CodeCopier {
  private code: CopiedCode = {
    names: new Map(),
    imports: new Map(),
    topLevelStatements: [],
    bodyStatements: [],
    guardedStatements: [],
  };

  constructor(
    private readonly graph: ModuleGraph,
    private readonly targetFile: string,
    reservedNames: string[],
    /** A module that starts the app when it is imported. */
    private readonly entryFile?: string,
  ) {
    for (const name of reservedNames) this.code.names.set(name, name);
  }

  get topLevelStatements(): string[] {
    return this.code.topLevelStatements;
  }

  /** The variables that must be declared inside the component that holds the copies. */
  get bodyStatements(): string[] {
    return [...this.code.bodyStatements, ...this.code.guardedStatements];
  }

  /** Returns the local name of the import, which has a number appended if `name` is taken. */
  addImport(name: string, source: Import): string {
    const identity = `${source.specifier} ${source.importedName}`;
    const { names, imports } = this.code;
    const [existingName] = [...names].find(([, other]) => other === identity) ?? [];
    if (existingName) return existingName;
    let localName = name;
    for (let suffix = 2; names.has(localName); suffix++) localName = `${name}${suffix}`;
    names.set(localName, identity);
    imports.set(localName, source);
    return localName;
  }

  addNamedImport(name: string, specifier: string, isType = false): string {
    return this.addImport(name, { specifier, importedName: name, isType });
  }

  addJsxImport(): void {
    if (this.graph.resolver.usesClassicJsx)
      this.addImport('React', { specifier: 'react', importedName: 'default' });
  }

  /** Returns the code of `node` for the new file, or `undefined` if it depends on runtime values. */
  copy(node: t.Node, scope: Scope): string | undefined {
    const { names, imports, topLevelStatements, bodyStatements, guardedStatements } = this.code;
    const checkpoint = {
      names: new Map(names),
      imports: new Map(imports),
      topLevelStatements: [...topLevelStatements],
      bodyStatements: [...bodyStatements],
      guardedStatements: [...guardedStatements],
    };
    try {
      return this.copyOrThrow(node, scope);
    } catch (error) {
      if (!(error instanceof NotCopyableError)) throw error;
      this.code = checkpoint;
      return undefined;
    }
  }

  private copyOrThrow(node: t.Node, scope: Scope): string {
    const isComponentCode =
      findNodes(node, 'ThisExpression').length > 0 && !node.type.startsWith('Class');
    const isAwaited = findNodes(node, 'AwaitExpression', (child) => !isFunction(child)).length > 0;
    if (isComponentCode || (isAwaited && !isFunction(node))) throw new NotCopyableError();
    const edits = findNameUses(node).flatMap((use) => this.copyNameUse(use, scope, node.start!));
    return applyEdits(getSourceText(scope.module, node), edits);
  }

  private copyNameUse({ identifier, parent }: NameUse, scope: Scope, offset: number): TextEdit[] {
    const name = this.provideName(identifier.name, scope);
    if (name === identifier.name) return [];
    const isShorthand = parent?.type === 'ObjectProperty' && parent.shorthand;
    const start = identifier.start! - offset;
    const text = isShorthand ? `${identifier.name}: ${name}` : name;
    return [{ start, end: start + identifier.name.length, text }];
  }

  /** Makes `name` of `scope` available in the new file, and returns its name there. */
  private provideName(name: string, scope: Scope): string {
    const { module, locals } = scope;
    const { resolver } = this.graph;
    const local = locals?.get(name);
    if (local) return this.copyLocal(name, local, scope);
    const source = module.imports.get(name);
    if (source) {
      if (SERVER_MODULE.test(source.specifier)) throw new NotCopyableError();
      if (this.entryFile && resolver.resolve(source.specifier, module.file) === this.entryFile) {
        const binding = this.graph.resolveName(module, name);
        if (!isDeclaration(binding)) throw new NotCopyableError();
        return this.provideName(binding.name, { module: binding.module });
      }
      const specifier = resolver.moveSpecifier(source.specifier, module.file, this.targetFile);
      return this.addImport(name, { ...source, specifier });
    }
    const declaration = module.declarations.get(name);
    if (!declaration) return name;
    const importedName = findExportName(declaration);
    if (importedName && module.file !== this.entryFile) {
      const specifier = resolver.createSpecifier(module.file, this.targetFile);
      const isType = /^TS(Interface|TypeAlias)/.test(declaration.node.type);
      return this.addImport(name, { specifier, importedName, isType });
    }
    // A copy of a context or a node would be another object than the one that the app reads.
    const createsIdentity = this.graph
      .getReferences(declaration)
      .some(
        ({ binding, call }) =>
          call && /^(createContext|(atom|selector)(Family)?)$/.test(binding.name),
      );
    if (createsIdentity) throw new NotCopyableError();
    return this.copyDeclaration(name, declaration.node, { module }, this.code.topLevelStatements);
  }

  private copyLocal(name: string, node: t.Node, scope: Scope): string {
    const { names, bodyStatements, guardedStatements } = this.code;
    const { module, guards = [] } = scope;
    if (names.get(name) === node) return name;
    this.assertIndependentOfProviders(node, module);
    const isGuarded = guards.some(({ start }) => start! < node.start!);
    this.copyDeclaration(name, node, scope, isGuarded ? guardedStatements : bodyStatements);
    for (const guard of guards) {
      const uses = findNameUses(guard).filter(({ identifier }) => identifier.name !== 'undefined');
      if (
        uses.length > 0 &&
        uses.every(({ identifier }) =>
          getBoundNames((node as t.VariableDeclarator).id).includes(identifier.name),
        )
      )
        guardedStatements.push(`if (${getSourceText(module, guard)}) return <></>;`);
    }
    return name;
  }

  /** A copied variable is evaluated above all providers, where only these hooks work. */
  private assertIndependentOfProviders(
    node: t.Node,
    module: SourceModule,
    checkedHooks = new Set<unknown>(),
  ): void {
    for (const { callee } of findNodes(node, 'CallExpression')) {
      if (!isHookName(getName(callee))) continue;
      const hook = this.graph.resolveNode(module, callee);
      if (checkedHooks.has(hook)) continue;
      checkedHooks.add(hook);
      const isStateHook = isFromPackage(hook, /^react$/) && !/^use(Context)?$/.test(hook.name);
      if (isDeclaration(hook) && isFunction(hook.value))
        this.assertIndependentOfProviders(hook.value, hook.module, checkedHooks);
      else if (!isStateHook && !isFromPackage(hook, RECOIL_PACKAGE)) throw new NotCopyableError();
    }
  }

  private copyDeclaration(name: string, node: t.Node, scope: Scope, statements: string[]): string {
    const { names } = this.code;
    if (names.get(name) === node) return name;
    const isVariable = node.type === 'VariableDeclarator';
    if (!('id' in node) || (isVariable && !node.init)) throw new NotCopyableError();
    for (const boundName of getBoundNames(node.id)) {
      if (names.has(boundName)) throw new NotCopyableError();
      names.set(boundName, node);
    }
    const code = this.copyOrThrow(node, scope);
    statements.push(isVariable ? `const ${code};` : code);
    return name;
  }

  printImports(): string[] {
    const groups = Map.groupBy(this.code.imports, ([, { specifier }]) => specifier);
    const isRelative = (specifier: string): number => Number(specifier.startsWith('.'));
    return [...groups]
      .sort(([first], [second]) => isRelative(first) - isRelative(second))
      .flatMap(([specifier, imports]) => printImportGroup(specifier, imports));
  }
}

/** Returns a single-quoted string literal. */
export const quoteString = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;

function printImportGroup(specifier: string, imports: [string, Import][]): string[] {
  const isTypeOnly = imports.every(([, { isType }]) => isType);
  const clauses: string[] = [];
  const namedImports: string[] = [];
  for (const [name, { importedName, isType }] of imports) {
    if (importedName === '*') clauses.push(`* as ${name}`);
    else if (importedName === 'default') clauses.push(name);
    else {
      const prefix = isType && !isTypeOnly ? 'type ' : '';
      namedImports.push(prefix + (importedName === name ? name : `${importedName} as ${name}`));
    }
  }
  if (namedImports.length > 0) {
    const hasDefault = !isTypeOnly && /^[^*]+$/.test(clauses.at(-1) ?? '');
    clauses.push(`${hasDefault ? `${clauses.pop()}, ` : ''}{ ${namedImports.join(', ')} }`);
  }
  return clauses.map(
    (clause) => `import ${isTypeOnly ? 'type ' : ''}${clause} from ${quoteString(specifier)};`,
  );
}
