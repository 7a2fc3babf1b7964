import type { RecoilStageOptions as SharedOptions } from '../type-extraction';
import { createDevtoolsPlugin } from './devtools';
import { createPlugins } from './plugin';

export interface RecoilStageOptions extends SharedOptions {
  /**
   * Whether the app's own dev server shows the State panel. Builds are unaffected.
   * @default false
   */
  devtools?: boolean;
}

/**
 * Under Vitest, extracts the app's types, aliases `recoil` to this package and allows comments in
 * fixture files. Does nothing in the app's build, nor in its dev server unless `devtools` is set.
 * @example export default defineConfig({ plugins: [recoilStage()] })
 */
export default function recoilStage(options: RecoilStageOptions = {}): { name: string }[] {
  const { replaceRecoil, types, project, devtools } = options;
  const settings = { replaceRecoil, types, project };
  return [...createPlugins(settings), ...(devtools ? [createDevtoolsPlugin(settings)] : [])];
}
