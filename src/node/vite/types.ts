// The parts of Vite's types that the plugin uses. Importing them would tie the package to one version.

export interface Alias {
  find: string | RegExp;
  replacement: string;
}

interface OutputOptions {
  minify?: unknown;
}

export interface ViteConfig {
  root?: string;
  plugins?: unknown[];
  resolve?: { alias?: readonly Alias[] | Record<string, string> };
  optimizeDeps?: { include?: string[]; exclude?: string[] };
  esbuild?: { keepNames?: boolean } | false;
  build?: { minify?: boolean | string } & Partial<
    Record<'rolldownOptions' | 'rollupOptions', { output?: OutputOptions | OutputOptions[] }>
  >;
  test?: { root?: string; setupFiles?: string | string[]; sharedViteServer?: boolean };
}

/** The `this` of a hook, from Vite 7 on. */
export interface HookContext {
  meta?: { rolldownVersion?: string };
}

export interface PluginContext {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

export interface TransformResult {
  code: string;
  map: null;
  moduleSideEffects?: boolean;
}

/** The argument of the `configureVitest` hook. Vitest 4 has the experimental name. */
export type VitestContext = Partial<
  Record<
    'defineCacheKeyGenerator' | 'experimental_defineCacheKeyGenerator',
    (getKey: (module: { id: string }) => string | false | undefined) => void
  >
>;

export interface ViteServer {
  reloadModule(module: never): Promise<void>;
  watcher: { on(event: 'all', listener: (event: string, path: string) => void): unknown };
  moduleGraph: {
    getModulesByFile(file: string): Set<unknown> | undefined;
    getModuleById(id: string): unknown;
    invalidateModule(module: never): void;
  };
}
