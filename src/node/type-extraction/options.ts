/** The options of the Vite plugin, and of the addon in Storybook's `main` file. */
export interface RecoilStageOptions {
  /**
   * Whether imports of `recoil` are aliased to this package under Storybook and Vitest.
   * @default true
   */
  replaceRecoil?: boolean;
  /**
   * Whether the app's types are read.
   * @default true
   */
  types?: boolean;
  /** The TypeScript configs to read, instead of the nearest `tsconfig.json`. */
  project?: string | string[];
}
