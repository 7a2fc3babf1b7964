import { isTestFile, MODULE_LOADERS_KEY } from '../../schema';
import { getDistPath, isDistFile } from '../dist-path';
import { getRealPath } from '../files';
import {
  getModuleId,
  isAppModule,
  printGlobal,
  printModuleLoaders,
  printRegistration,
} from '../instrumentation';
import type { TypesSource } from '../type-extraction';
import { IMPORT_DECLARATIONS_KEY } from './setup-keys';
import type { PluginContext, TransformResult, ViteServer } from './types';

const LOADERS_SPECIFIER = 'virtual:recoil-stage/module-loaders';
export const LOADERS_ID = `\0${LOADERS_SPECIFIER}`;

/** What the main plugin has found out in its `config` hook. */
export interface PluginState {
  /** Absent if the plugin is inactive or `types` is off. */
  source?: TypesSource;
  isInVitest?: boolean;
}

export interface DeclarationsPlugin {
  name: string;
  resolveId(specifier: string): string | undefined;
  load(this: PluginContext, id: string): Promise<string> | undefined;
  configureServer(server: ViteServer): void;
  transform(code: string, id: string): TransformResult | undefined;
}

/**
 * Gives the generator the app's classes, components and libraries. It runs after TypeScript is
 * compiled, so that the appended code is in no source map and no coverage report.
 */
export function createDeclarationsPlugin(state: PluginState): DeclarationsPlugin {
  async function printLoadersModule(context: PluginContext, source: TypesSource): Promise<string> {
    const { imports } = await (state.isInVitest ? source.getResult() : source.getLatestResult());
    const loaders = await printModuleLoaders(
      imports,
      async (specifier, importer) => (await context.resolve(specifier, importer))?.id,
    );
    return `export default ${loaders};`;
  }

  return {
    name: 'recoil-stage:declarations',

    resolveId: (specifier) => (specifier === LOADERS_SPECIFIER ? LOADERS_ID : undefined),

    load(id) {
      return id === LOADERS_ID && state.source ? printLoadersModule(this, state.source) : undefined;
    },

    configureServer(server) {
      if (state.isInVitest) return;
      state.source?.onImportsChange(() => {
        const module = server.moduleGraph.getModuleById(LOADERS_ID);
        if (module) void server.reloadModule(module as never);
      });
    },

    transform(code, id) {
      const { source, isInVitest } = state;
      const [file, query] = id.split('?');
      if (!source) return undefined;
      if (isDistFile(file, isInVitest ? 'vitest-setup.js' : 'preview.js')) {
        const getLoaders = `() => import("${LOADERS_SPECIFIER}").then((module) => module.default)`;
        const suffix = `\n${printGlobal(MODULE_LOADERS_KEY)} = ${getLoaders};\n`;
        return { code: code + suffix, map: null, moduleSideEffects: true };
      }
      const isVirtual = !/^(?:\/|[a-z]:)/i.test(file) || file.startsWith('/virtual:');
      const isOwn = file.startsWith(`${getDistPath('')}/`);
      if (isVirtual || isOwn || /(^|&)(raw|url)\b/.test(query ?? '') || !isAppModule(file))
        return undefined;
      // Imports are hoisted above this statement, so it runs after them and before the first test.
      const moduleId =
        isInVitest && isTestFile(file) && getModuleId(source.root, getRealPath(file));
      const prefix = moduleId
        ? `await ${printGlobal(IMPORT_DECLARATIONS_KEY)}?.("${moduleId}");`
        : '';
      return { code: prefix + code + printRegistration(code, file, source.root), map: null };
    },
  };
}
