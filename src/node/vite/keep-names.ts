import type { ViteConfig } from './types';

const OXC_OPTIONS = {
  mangle: { keepNames: true },
  compress: { keepNames: { function: true, class: true } },
};

/**
 * Returns the config that preserves function names in a static Storybook, unless the user has
 * configured the minifier. The panel shows the names of the components that read a node.
 */
export function createKeepNamesConfig(
  { build, esbuild }: ViteConfig,
  usesRolldown: boolean,
): ViteConfig {
  if (!usesRolldown) {
    return esbuild === false ? {} : { esbuild: { keepNames: esbuild?.keepNames ?? true } };
  }
  const { output = {} } = build?.rolldownOptions ?? build?.rollupOptions ?? {};
  const usesOxc = [true, 'oxc'].includes(build?.minify ?? true);
  if (!usesOxc || Array.isArray(output) || output.minify !== undefined) return {};
  // Rolldown's own `keepNames` redefines each function's `name` at run time, which throws if a
  // library has frozen a hoisted function by then.
  return { build: { rolldownOptions: { output: { minify: OXC_OPTIONS } } } };
}
