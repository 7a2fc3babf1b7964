import type { Preview } from '@storybook/react-vite';
import '../stories/app/dashboard.css';
import '../stories/app/theme.css';
import './docs.css';

const preview: Preview = {
  tags: ['autodocs'],
  parameters: {
    recoil: {
      // As a test, a story fails if any loading, failed or empty state of it crashes.
      checkStates: 'error',
    },
  },
};

export default preview;
