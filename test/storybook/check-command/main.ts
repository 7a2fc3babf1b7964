import type { StorybookConfig } from '@storybook/react-vite';
import base from '../main.ts';

/** A Storybook with broken stories, for `recoil-stage check`. */
const config: StorybookConfig = { ...base, stories: ['./*.stories.tsx'], staticDirs: [] };

export default config;
