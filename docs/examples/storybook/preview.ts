import { definePreview } from '@storybook/react-vite';
import recoilStage from 'recoil-stage/preview';

export default definePreview({
  addons: [recoilStage()],
  parameters: { recoil: { checkStates: 'todo' } },
});
