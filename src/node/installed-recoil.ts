import { findUp, readJson } from './files';

/**
 * Returns what `import 'recoil'` resolves to from `directory`. `alias` is this package installed
 * under that name.
 */
export function findInstalledRecoil(directory: string): 'original' | 'alias' | undefined {
  const manifest = findUp(directory, 'node_modules/recoil/package.json');
  // The bundler reports a broken install, and only if the app imports it.
  const name = manifest && readJson<{ name?: unknown } | null>(manifest)?.name;
  if (name === 'recoil-stage') return 'alias';
  return name === 'recoil' ? 'original' : undefined;
}
