import type * as t from '@babel/types';
import { readText } from '../../files';
import type { ModuleResolver } from './module-resolver';
import {
  createSourceModule,
  type Declaration,
  type Import,
  type SourceModule,
} from './source-module';
import { findNameUses, findNodes, getName, SCRIPT_FILE, type NameUse } from '../../syntax';

/** An export of an installed package. */
export interface PackageExport {
  packageSpecifier: string;
  name: string;
}

export type Binding = Declaration | PackageExport;

export interface Reference {
  binding: Binding;
  /** The call whose callee is the binding. */
  call?: t.CallExpression;
  /** The tag that renders the binding, or a member of it such as `Context.Provider`. */
  element?: t.JSXOpeningElement;
}

/** Avoids searching all of a barrel file's modules for each name. */
interface StarExportIndex {
  specifiersByName: Map<string, string[]>;
  /** Packages, and modules that have `export *` statements of their own. */
  unindexed: string[];
}

export const isDeclaration = (binding: Binding | undefined): binding is Declaration =>
  binding !== undefined && 'module' in binding;

export const isFromPackage = (
  binding: Binding | undefined,
  pattern: RegExp,
): binding is PackageExport =>
  binding !== undefined && !isDeclaration(binding) && pattern.test(binding.packageSpecifier);

export const RECOIL_PACKAGE = /^recoil(-stage)?$/;

/** The app's modules and the references between their declarations, parsed on demand. */
export class ModuleGraph {
  /** The syntax error of each file that was skipped. */
  readonly parseErrors = new Map<string, string>();
  private readonly modules = new Map<string, SourceModule | undefined>();
  private readonly starExportIndexes = new Map<SourceModule, StarExportIndex>();
  private readonly references = new Map<Declaration, Reference[]>();

  constructor(readonly resolver: ModuleResolver) {}

  getModule(file: string): SourceModule | undefined {
    if (!this.modules.has(file)) {
      const text = SCRIPT_FILE.test(file) ? readText(file) : undefined;
      try {
        this.modules.set(file, text === undefined ? undefined : createSourceModule(file, text));
      } catch (error) {
        this.modules.set(file, undefined);
        this.parseErrors.set(file, (error as Error).message);
      }
    }
    return this.modules.get(file);
  }

  resolveExport(module: SourceModule, name: string, seen = new Set<string>()): Binding | undefined {
    const key = `${module.file} ${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const target = module.exports.get(name);
    const local = typeof target === 'string' ? module.declarations.get(target) : undefined;
    const source = typeof target === 'string' ? module.imports.get(target) : target;
    if (target) return local ?? (source && this.resolveImport(module, source, seen));
    const candidates = this.findStarExports(module, name).map((specifier) =>
      this.resolveImport(module, { specifier, importedName: name }, seen),
    );
    return candidates.find(isDeclaration) ?? candidates.find(Boolean);
  }

  /** Returns the specifiers of the module's `export *` statements that may provide `name`. */
  private findStarExports(module: SourceModule, name: string): string[] {
    const { specifiersByName, unindexed } = this.starExportIndexes.getOrInsertComputed(module, () =>
      this.indexStarExports(module),
    );
    return [...(specifiersByName.get(name) ?? []), ...unindexed];
  }

  private indexStarExports({ starExports, file: importer }: SourceModule): StarExportIndex {
    const index: StarExportIndex = { specifiersByName: new Map(), unindexed: [] };
    for (const specifier of starExports) {
      const file = this.resolver.resolve(specifier, importer);
      const source = file === undefined ? undefined : this.getModule(file);
      if (!source || source.starExports.length > 0) index.unindexed.push(specifier);
      else
        for (const name of source.exports.keys())
          index.specifiersByName.getOrInsert(name, []).push(specifier);
    }
    return index;
  }

  private resolveImport(
    importer: SourceModule,
    source: Import,
    seen?: Set<string>,
  ): Binding | undefined {
    const file = this.resolver.resolve(source.specifier, importer.file);
    if (!file) return { packageSpecifier: source.specifier, name: source.importedName };
    const module = this.getModule(file);
    return module && this.resolveExport(module, source.importedName, seen);
  }

  /** Resolves a top-level `name`, or `name.member` where `name` is a namespace such as `React`. */
  resolveName(module: SourceModule, name: string, member?: string): Binding | undefined {
    const source = module.imports.get(name);
    if (!source) return module.declarations.get(name);
    const isNamespace =
      source.importedName === '*' ||
      (source.importedName === 'default' && /^(react|react-dom.*|recoil)$/.test(source.specifier));
    return this.resolveImport(
      module,
      isNamespace && member ? { ...source, importedName: member } : source,
    );
  }

  /** Resolves an identifier, or the object of a member expression, in JavaScript or JSX. */
  resolveNode(module: SourceModule, node: t.Node): Binding | undefined {
    if ('object' in node && 'property' in node) {
      return 'object' in node.object
        ? this.resolveNode(module, node.object)
        : this.resolveName(module, getName(node.object), getName(node.property));
    }
    return /Identifier$/.test(node.type) ? this.resolveName(module, getName(node)) : undefined;
  }

  private createReference(module: SourceModule, use: NameUse): Reference[] {
    const isMember = !!use.parent && 'object' in use.parent && use.parent.object === use.identifier;
    const [node, owner] = isMember ? [use.parent!, use.grandparent] : [use.identifier, use.parent];
    const binding = this.resolveNode(module, node);
    if (!binding || owner?.type === 'JSXClosingElement') return [];
    const call = owner?.type === 'CallExpression' && owner.callee === node ? owner : undefined;
    return [{ binding, call, element: owner?.type === 'JSXOpeningElement' ? owner : undefined }];
  }

  /** Resolves `lazy(() => import('./Page'))`, also with `.then((module) => module.Page)`. */
  private findLazyReferences({ module, value }: Declaration): Reference[] {
    if (value.type !== 'CallExpression') return [];
    const names = ['default', ...findNodes(value, 'MemberExpression').map(getName)];
    return findNodes(value, 'ImportExpression').flatMap(({ source }) =>
      names
        .map((importedName) =>
          this.resolveImport(module, { specifier: getName(source), importedName }),
        )
        .filter(isDeclaration)
        .map((binding) => ({ binding })),
    );
  }

  findReferences(module: SourceModule, node: t.Node): Reference[] {
    return findNameUses(node).flatMap((use) => this.createReference(module, use));
  }

  getReferences(declaration: Declaration): Reference[] {
    let references = this.references.get(declaration);
    if (!references) {
      references = [
        ...this.findReferences(declaration.module, declaration.value),
        ...this.findLazyReferences(declaration),
      ];
      this.references.set(declaration, references);
    }
    return references;
  }

  /** Returns `roots` and the declarations that they reach through references that `shouldFollow`. */
  findReachable(
    roots: Declaration[],
    shouldFollow: (
      target: Declaration,
      reference: Reference,
      source: Declaration,
    ) => boolean = isRenderDependency,
  ): Declaration[] {
    const reachable = new Set(roots);
    for (const source of reachable) {
      for (const reference of this.getReferences(source)) {
        const { binding } = reference;
        if (isDeclaration(binding) && shouldFollow(binding, reference, source))
          reachable.add(binding);
      }
    }
    return [...reachable];
  }
}

export const isHookName = (name: string): boolean => /^use([A-Z0-9]|$)/.test(name);

/** Whether `target` can run as part of a render: a hook, or code in a module with JSX. */
function isRenderDependency(target: Declaration, { call, element }: Reference): boolean {
  if (target.value.type.startsWith('TS')) return false;
  return !!call || !!element || /x$/.test(target.module.file);
}
