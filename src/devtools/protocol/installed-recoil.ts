/** The name of the `<meta>` element that reports to the preview which package `recoil` resolves to. */
export const INSTALLED_RECOIL_META = 'recoil-stage-installed-recoil';

/** `alias` means that this package is installed under the name `recoil`. */
export type InstalledRecoil = 'original' | 'alias';

/** The command that installs this package under the name `recoil`. */
export const ORIGINAL_RECOIL_FIX = 'npm install recoil@<source>';

export const SOURCE_PLACEHOLDER_HINT =
  '<source> is the git URL or tarball that you installed it from.';
