import { getLoadedModuleIds, isAppModuleId, registerDeclarations } from './declarations';

/** The `Symbol.for` key of the global function, set by the bundler, that returns the loaders. */
export const MODULE_LOADERS_KEY = 'recoil-stage.module-loaders';

/** Imports a module that declares a class, or a value library. */
export interface ModuleLoader {
  id: string;
  /** The ids of the modules whose nodes, props or requests need this module. */
  dependentIds: string[];
  load(): Promise<object>;
}

const pendingImports = new WeakMap<ModuleLoader, Promise<void>>();

async function importModule({ id, load }: ModuleLoader): Promise<void> {
  try {
    const exports = await load();
    // An app module registers itself, with its unexported classes too.
    if (!isAppModuleId(id)) registerDeclarations(id, exports);
  } catch (error) {
    console.warn(
      '[recoil-stage] A module that declares a class of a generated value failed to load, so its ' +
        'instances are generated as stubs. Fix this error, or supply them with generate.values:',
      error,
    );
  }
}

/**
 * Imports the classes and libraries that the loaded modules name only as types. `importerId` is a
 * module that counts as loaded although it is still being evaluated.
 */
export async function importDeclarations(importerId?: string): Promise<void> {
  const globals = globalThis as unknown as Record<
    symbol,
    (() => Promise<ModuleLoader[]>) | undefined
  >;
  const loaders = (await globals[Symbol.for(MODULE_LOADERS_KEY)]?.()) ?? [];
  const loadedIds = getLoadedModuleIds();
  const isNeeded = ({ id, dependentIds }: ModuleLoader): boolean =>
    !loadedIds.has(id) && dependentIds.some((each) => each === importerId || loadedIds.has(each));
  // Sequential, because concurrent imports of modules in one cycle can deadlock under Vitest.
  for (const loader of loaders.filter(isNeeded)) {
    if (!pendingImports.has(loader)) pendingImports.set(loader, importModule(loader));
    await pendingImports.get(loader);
  }
}
