export default {
  framework: '@storybook/react-vite',
  stories: ['./*.stories.jsx'],
  addons: ['recoil-stage'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  typescript: { reactDocgen: false },
};
