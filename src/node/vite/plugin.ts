import { posix, resolve } from 'node:path';
import { getFileStamp } from '../files';
import { findInstalledRecoil } from '../installed-recoil';
import { getDistPath, isDistFile } from '../dist-path';
import { FIXTURE_FILE, toPlainJson } from '../../fixtures/serialization';
import {
  canAffectTypes,
  TypesSource,
  type ExtractionResult,
  type RecoilStageOptions,
} from '../type-extraction';
import {
  createDeclarationsPlugin,
  LOADERS_ID,
  type DeclarationsPlugin,
  type PluginState,
} from './declarations-plugin';
import { createKeepNamesConfig } from './keep-names';
import { shouldAliasRecoil, excludeFromPreBundling, withRecoilAlias } from './dedupe';
import type { HookContext, TransformResult, ViteConfig, ViteServer, VitestContext } from './types';

const NAME = 'recoil-stage';
const TEST_FILE = String.raw`\.(test|spec)\.`;

export interface Settings extends RecoilStageOptions {
  /** Set by the preset where Storybook itself runs Vite. */
  isInStorybook?: boolean;
  /** Set by the preset, which knows the story directories. */
  getTypesSource?: () => Promise<TypesSource>;
}

export interface StagePlugin {
  name: string;
  enforce: 'pre';
  api: Settings;
  config(
    this: HookContext | undefined,
    config: ViteConfig,
    env?: { command: string },
  ): Promise<ViteConfig | undefined>;
  configResolved(config: { server: { fs: { allow: string[] } } }): void;
  configureServer(server: ViteServer): void;
  configureVitest(context: VitestContext): void;
  transform(code: string, id: string): Promise<TransformResult | undefined>;
}

/** `plugins` may contain nested arrays, promises and falsy values. */
async function flattenPlugins(plugins: unknown): Promise<Partial<StagePlugin>[]> {
  const settled = await plugins;
  if (!Array.isArray(settled)) return settled ? [settled] : [];
  return (await Promise.all(settled.map(flattenPlugins))).flat();
}

/**
 * Merges the settings of all plugin instances: the app's Vite config and the preset may each add
 * one.
 */
async function mergeSettings(config: ViteConfig): Promise<Settings> {
  const copies = (await flattenPlugins(config.plugins)).filter(({ name }) => name === NAME);
  const optionEntries = copies.flatMap(({ api }) => Object.entries(api ?? {}));
  return Object.fromEntries(optionEntries.filter(([, value]) => value !== undefined));
}

/** `VITEST` alone is not enough: a test may build the app, and that build inherits the variable. */
const isVitest = ({ name = '' }: Partial<StagePlugin>): boolean =>
  !!process.env.VITEST && /^vitest(:|$)/.test(name);

/** Identifies which tool runs Vite. With neither flag, it is the app's own dev server or build. */
export async function detectHost(
  config: ViteConfig,
): Promise<{ isInVitest: boolean; isInStorybook: boolean }> {
  const plugins = await flattenPlugins(config.plugins);
  return {
    isInVitest: plugins.some(isVitest),
    isInStorybook: plugins.some(
      ({ name, api }) =>
        name === 'storybook:code-generator-plugin' || (name === NAME && api?.isInStorybook),
    ),
  };
}

export const resolveProjectPaths = (
  root: string,
  { project }: RecoilStageOptions,
): string[] | undefined =>
  project === undefined ? undefined : [project].flat().map((path) => resolve(root, path));

/** Prints the statements that are appended to the setup file. */
function printSetupCalls(
  { types, note }: ExtractionResult = {},
  originalFrom: string | undefined,
): string {
  const quote = JSON.stringify;
  // Vite parses one string much faster than the equivalent object literal.
  const call = `\nreceiveTypes(JSON.parse(${quote(quote({ types, note }))}));\n`;
  if (!originalFrom) return call;
  return `${call}await replaceRecoil(${quote(originalFrom)}, await import('./index.js'));\n`;
}

/**
 * The plugin is inactive outside Storybook and Vitest, because apps share one config with those.
 */
export function createPlugins(own: Settings): [StagePlugin, DeclarationsPlugin] {
  const state: PluginState = {};
  return [createMainPlugin(own, state), createDeclarationsPlugin(state)];
}

function createMainPlugin(own: Settings, state: PluginState): StagePlugin {
  const setupFile = getDistPath('vitest-setup.js');
  let isActive = false;
  let hasSetupFile = false;
  let originalFrom: string | undefined;

  function prepareVitest(config: ViteConfig, root: string, settings: Settings): void {
    const isReplaced =
      shouldAliasRecoil(root, settings) && findInstalledRecoil(root) === 'original';
    originalFrom = isReplaced ? root : undefined;
    if (settings.types !== false) {
      const extras = [{ directory: root, pattern: TEST_FILE }];
      const projects = resolveProjectPaths(root, settings);
      state.source ??= new TypesSource({ root, extras, projects, isForTests: true });
      void state.source.getResult();
    }
    hasSetupFile = true;
    const userSetupFiles = [config.test?.setupFiles ?? []].flat();
    config.test = Object.assign(config.test ?? {}, {
      setupFiles: [...new Set([setupFile, ...userSetupFiles])],
      // Inline projects that share a server are resolved from the config as it was before this hook.
      sharedViteServer: false,
    });
  }

  return {
    name: NAME,
    enforce: 'pre',
    api: own,

    async config(config, env) {
      const plugins = await flattenPlugins(config.plugins);
      const settings = await mergeSettings(config);
      const { isInVitest, isInStorybook } = await detectHost(config);
      const isFirst = plugins.find(({ name }) => name === NAME)?.api === own;
      isActive = isFirst && (isInVitest || isInStorybook);
      if (!isActive) return undefined;

      const root = resolve(config.test?.root ?? config.root ?? '.');
      config.optimizeDeps = excludeFromPreBundling(config, root, settings);
      if (shouldAliasRecoil(root, settings)) config.resolve = withRecoilAlias(config);
      state.isInVitest = isInVitest;
      if (settings.types !== false) state.source ??= await settings.getTypesSource?.();
      if (isInVitest) prepareVitest(config, root, settings);
      const usesRolldown = !!this?.meta?.rolldownVersion;
      return env?.command === 'build' ? createKeepNamesConfig(config, usesRolldown) : undefined;
    },

    configResolved({ server }) {
      // A linked package is outside the project root, where Vite does not serve files.
      if (hasSetupFile) server.fs.allow.push(posix.dirname(setupFile));
    },

    configureServer({ watcher, moduleGraph }) {
      if (!state.isInVitest || !state.source) return;
      watcher.on('all', (_, path) => {
        if (!canAffectTypes(path)) return;
        state.source?.invalidate();
        const modules = [
          moduleGraph.getModuleById(LOADERS_ID),
          ...(moduleGraph.getModulesByFile(setupFile) ?? []),
        ];
        for (const module of modules) if (module) moduleGraph.invalidateModule(module as never);
      });
    },

    configureVitest(context) {
      // Vitest's file system cache is keyed by a module's source text, which does not include the
      // types, this package's version or this plugin's options.
      const key = JSON.stringify([getFileStamp(setupFile), isActive, state.source?.root]);
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        ({ id }) =>
          id === LOADERS_ID || isDistFile(id.split('?')[0], 'vitest-setup.js') ? false : key,
      );
    },

    async transform(code, id) {
      const [file, query] = id.split('?');
      if (!isActive || /(^|&)(raw|url)\b/.test(query ?? '')) return undefined;
      if (FIXTURE_FILE.test(file)) return { code: toPlainJson(code), map: null };
      if (!isDistFile(file, 'vitest-setup.js')) return undefined;
      return {
        code: code + printSetupCalls(await state.source?.getResult(), originalFrom),
        map: null,
      };
    },
  };
}
