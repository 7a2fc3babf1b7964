import {
  getChildSchemas,
  isTestFile,
  resolveSchema,
  type ObjectSchema,
  type SchemaTable,
  type TypeSchema,
  type TypesFile,
} from '../../schema';
import { getRelativePath } from '../files';
import { getModuleId } from '../instrumentation/module-id';
import type { ModuleImport } from './request';

/** Returns the instance schemas that a generated value of any of `roots` may contain. */
function findInstances(roots: TypeSchema[], table: SchemaTable): ObjectSchema[] {
  const reachable = new Set(roots.map((root) => resolveSchema(root, table)));
  for (const schema of reachable) {
    // A function's arguments come from the app, so only its result is generated.
    const children = schema.kind === 'function' ? [schema.result] : getChildSchemas(schema);
    for (const child of children) reachable.add(resolveSchema(child, table));
  }
  return [...reachable].filter((schema): schema is ObjectSchema => schema.kind === 'instance');
}

/** Whether the class holds data. A service or an API client is faked, so it is never imported. */
function isDataClass({ fields, constructorParameters }: ObjectSchema, table: SchemaTable): boolean {
  const members = fields.map(({ shape }) => resolveSchema(shape, table));
  const asyncCount = members.filter((member) => member.kind === 'function' && member.async).length;
  const hasData = members.some(({ kind }) => kind !== 'function') || !!constructorParameters;
  return hasData && (asyncCount === 0 || asyncCount * 2 < members.length);
}

/**
 * Lists the class modules and libraries that generated values need, each with the modules whose
 * nodes, props or requests need it. A type-only import does not load them. `files` are the app's
 * sources, as absolute paths.
 */
export function findModuleImports(types: TypesFile, root: string, files: string[]): ModuleImport[] {
  const { nodes, components = [], requests = [], shapes } = types;
  const entries = [...nodes, ...requests, ...components.map((c) => ({ ...c, shape: c.props }))];
  const entriesByFile = Map.groupBy(entries, ({ file }) => file);
  const importableFiles = new Map(
    files
      .filter((file) => !isTestFile(file) && !/\.d\.[cm]?ts$/.test(file))
      .map((file) => [getModuleId(root, file), file]),
  );
  const imports = new Map<string, ModuleImport>();
  for (const importer of files) {
    const roots = entriesByFile.get(getRelativePath(root, importer))?.map(({ shape }) => shape);
    if (!roots) continue;
    const dependentId = getModuleId(root, importer);
    for (const instance of findInstances(roots, shapes)) {
      const { library, declaration } = instance;
      const id = library ?? (isDataClass(instance, shapes) && declaration?.split('#')[0]);
      const specifier = id && (library ?? importableFiles.get(id));
      if (!specifier || library === 'Temporal' || id === dependentId) continue;
      const { dependentIds } = imports.getOrInsert(id, {
        id,
        specifier,
        importer,
        dependentIds: [],
      });
      if (dependentIds.at(-1) !== dependentId) dependentIds.push(dependentId);
    }
  }
  return [...imports.values()];
}
