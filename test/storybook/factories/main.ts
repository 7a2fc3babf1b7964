import type { StorybookConfig } from '@storybook/react-vite';
import example from '../../../.storybook/main.ts';

/** A project written with CSF factories, and run under StrictMode. */
const config: StorybookConfig = {
  ...example,
  framework: { name: '@storybook/react-vite', options: { strictMode: true } },
  stories: ['./*.stories.tsx'],
  addons: ['recoil-stage'],
  typescript: { reactDocgen: false },
  // Controls would otherwise wait while Storybook compiles the whole repository.
  features: { ...example.features, docgenServer: false },
};

export default config;
