import { definePreview } from '@storybook/react-vite';
import recoilStage from 'recoil-stage/preview';
import { nameState } from '../stories/decorator/profile';

export default definePreview({
  addons: [recoilStage()],
  parameters: { recoil: { fixtures: { name: [nameState, 'Ada'] }, unmocked: 'error' } },
});
