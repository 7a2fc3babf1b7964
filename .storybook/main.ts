import type { StorybookConfig } from '@storybook/react-vite';

// `recoil-stage` resolves to dist/ through this package's own exports, here and in the stories.
const config: StorybookConfig = {
  framework: '@storybook/react-vite',
  stories: ['../stories/**/*.stories.tsx'],
  // Storybook opens on the first entry, and a docs page has no panel.
  storySorts: [{ includeNames: true, order: ['Invoicing', ['Dashboard', ['*', 'Docs']]] }],
  addons: ['recoil-stage', '@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
};

export default config;
