import type { StorybookConfig } from '@storybook/react-vite';
import { resolve } from 'node:path';
import example from '../../.storybook/main.ts';

const everything = 'stories/*.stories.tsx,test/storybook/stories/**/*.stories.tsx';
const globs = (process.env.STORYBOOK_STORIES ?? everything).split(',');

/** The example's Storybook, plus the stories that exist only for the browser tests. */
const config: StorybookConfig = {
  ...example,
  stories: globs.map((glob) => resolve(glob)),
  staticDirs: ['./static'],
  typescript: { reactDocgen: false },
};

export default config;
