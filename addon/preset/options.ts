import type { RecoilStageOptions } from '../../src/node/type-extraction';
import type { PresetOptions } from './story-index';

/** Storybook's preset options, merged with the addon's options from `main`. */
export interface AddonOptions extends RecoilStageOptions, Omit<PresetOptions, 'presets'> {
  /** Absent under the Vitest addon. */
  configType?: 'DEVELOPMENT' | 'PRODUCTION';
  presets: { apply(name: string, start?: unknown): Promise<unknown> };
}

/** Under the Vitest addon, the Vite plugin delivers the types instead of the preset. */
export const shouldDeliverTypes = ({ configType, types }: AddonOptions): boolean =>
  configType !== undefined && types !== false;
