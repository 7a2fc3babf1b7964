import { getDistPath, isDistFile } from '../../src/node/dist-path';
import { toPosixPath } from '../../src/node/files';
import {
  isAppModule,
  printGlobal,
  printModuleLoaders,
  printRegistration,
} from '../../src/node/instrumentation';
import { FIXTURE_FILE } from '../../src/fixtures/serialization';
import { getPackageNames } from '../../src/node/vite/dedupe';
import { createPlugins } from '../../src/node/vite/plugin';
import type { ViteConfig } from '../../src/node/vite/types';
import type { LoaderOptions } from '../../src/node/webpack-loader';
import { MODULE_LOADERS_KEY } from '../../src/schema';
import type { AddonOptions } from './options';
import { getTypesSource } from './types';

type Alias = { name: string; alias: string | false | string[]; onlyModule?: boolean };

interface WebpackConfig {
  resolve?: { alias?: Record<string, Alias['alias']> | Alias[] };
  module?: { rules?: unknown[] };
}

/** The entries that hold module state, and so must be loaded only once. */
const ENTRIES = ['index', 'fixtures', 'testing', 'storybook', 'preview'];

/**
 * The Storybook modules that the preview entry imports. Vite does not scan an excluded package, so
 * it would discover them late and reload the page, which fails a test run with a cold cache.
 */
const STORYBOOK_IMPORTS = ['storybook/internal/core-events', 'storybook/internal/preview-api'];

/** Adds the Vite plugin. The app's own config may contain a second instance of it. */
export function viteFinal(config: ViteConfig, options: AddonOptions): ViteConfig {
  const { replaceRecoil, types, configType } = options;
  const plugins = createPlugins({
    replaceRecoil,
    types,
    isInStorybook: configType !== undefined,
    getTypesSource: () => getTypesSource(options),
  });
  const include = [...new Set([...(config.optimizeDeps?.include ?? []), ...STORYBOOK_IMPORTS])];
  return {
    ...config,
    plugins: [...(config.plugins ?? []), ...plugins],
    optimizeDeps: { ...config.optimizeDeps, include },
  };
}

/** The webpack counterpart of the Vite plugin's `createDeclarationsPlugin`. */
function createDeclarationRules(options: AddonOptions): object[] {
  const createRule = (test: (file: string) => boolean, loaderOptions: LoaderOptions): object => ({
    test: (file: string) => test(toPosixPath(file)),
    resourceQuery: /^$/,
    enforce: 'post',
    use: [{ loader: getDistPath('webpack-loader.cjs'), options: loaderOptions }],
  });
  const appRule = createRule(
    (file) => isAppModule(file) && !file.startsWith(`${getDistPath('')}/`),
    {
      isCacheable: true,
      printSuffix: async (code, file) =>
        printRegistration(code, file, (await getTypesSource(options)).root),
    },
  );
  const previewRule = createRule((file) => isDistFile(file, 'preview.js'), {
    isCacheable: false,
    async printSuffix(_code, _file, resolve) {
      const { imports } = await (await getTypesSource(options)).getLatestResult();
      const loaders = await printModuleLoaders(imports, resolve);
      return `\n;${printGlobal(MODULE_LOADERS_KEY)} = ((loaders) => async () => loaders)(${loaders});\n`;
    },
  });
  return [appRule, { ...previewRule, sideEffects: true }];
}

/**
 * Webpack resolves `require` to the CommonJS files, `import` to the ES modules, and each installed
 * name to its own directory. These aliases resolve all of them to the addon's copy.
 */
export function webpackFinal(config: WebpackConfig, options: AddonOptions): WebpackConfig {
  const ownAliases = getPackageNames(options.configDir, options).flatMap((name) =>
    ENTRIES.map((entry) => ({
      name: entry === 'index' ? name : `${name}/${entry}`,
      alias: getDistPath(`${entry}.js`),
      onlyModule: true,
    })),
  );
  // Storybook 8.6 resolves the addon's preview entry with the `require` condition.
  ownAliases.push({
    name: getDistPath('preview.cjs'),
    alias: getDistPath('preview.js'),
    onlyModule: true,
  });
  // The first match wins, so the user's aliases take precedence.
  const userAliases = config.resolve?.alias ?? {};
  const alias = Array.isArray(userAliases)
    ? [...userAliases, ...ownAliases]
    : {
        ...userAliases,
        ...Object.fromEntries(ownAliases.map((a) => [`${a.name}$`, a.alias])),
        ...userAliases,
      };
  const fixtureFileRule = {
    test: FIXTURE_FILE,
    enforce: 'pre',
    loader: getDistPath('json-loader.cjs'),
  };
  const rules = [
    fixtureFileRule,
    ...(options.types === false ? [] : createDeclarationRules(options)),
  ];
  return {
    ...config,
    resolve: { ...config.resolve, alias },
    module: { ...config.module, rules: [...(config.module?.rules ?? []), ...rules] },
  };
}
