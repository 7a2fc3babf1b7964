import { findUp } from '../files';
import { findInstalledRecoil } from '../installed-recoil';
import type { RecoilStageOptions } from '../type-extraction';
import { getDistPath } from '../dist-path';
import type { Alias, ViteConfig } from './types';

/**
 * Does not require the original Recoil to be found: in a monorepo it may be installed only for
 * another package.
 */
export const shouldAliasRecoil = (directory: string, options: RecoilStageOptions): boolean =>
  options.replaceRecoil !== false && findInstalledRecoil(directory) !== 'alias';

/** The names under which the app may import this package. */
export function getPackageNames(directory: string, options: RecoilStageOptions): string[] {
  const isThisPackage =
    options.replaceRecoil !== false || findInstalledRecoil(directory) === 'alias';
  return isThisPackage ? ['recoil-stage', 'recoil'] : ['recoil-stage'];
}

/** Vite does not look inside an excluded package, and would serve these as raw CommonJS. */
const PEERS = [['react'], ['react-dom', 'client'], ['@testing-library/react']];

/**
 * In dev mode Vite serves the addon's preview entry unbundled but pre-bundles the app's imports,
 * which would load the library twice.
 */
export function excludeFromPreBundling(
  { optimizeDeps }: ViteConfig,
  directory: string,
  options: RecoilStageOptions,
): Required<NonNullable<ViteConfig['optimizeDeps']>> {
  const { include = [], exclude = [] } = optimizeDeps ?? {};
  const names = getPackageNames(directory, options);
  const peers = PEERS.filter(([name]) => findUp(directory, `node_modules/${name}/package.json`));
  const isThisPackage = (id: string): boolean => names.includes(id.split('/')[0]);
  return {
    ...optimizeDeps,
    include: [
      ...new Set([
        ...include.filter((id) => !isThisPackage(id)),
        ...peers.map((peer) => peer.join('/')),
      ]),
    ],
    exclude: [...new Set([...exclude, ...names])],
  };
}

/** The first match wins, so the user's aliases take precedence. */
export function withRecoilAlias({ resolve }: ViteConfig): ViteConfig['resolve'] {
  const alias = resolve?.alias ?? [];
  const userAliases: readonly Alias[] = Array.isArray(alias)
    ? alias
    : Object.entries(alias).map(([find, replacement]) => ({ find, replacement }));
  return {
    ...resolve,
    alias: [...userAliases, { find: /^recoil$/, replacement: getDistPath('index.js') }],
  };
}
