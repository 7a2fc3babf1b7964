import type { Meta, StoryObj } from '@storybook/react-vite';
import type { RecoilParameter } from 'recoil-stage/storybook';
import { Dashboard } from '../../../stories/app/Dashboard';
import { full } from '../../../stories/fixtures';

export default { component: Dashboard } satisfies Meta;

// #region parameter
export const Checked: StoryObj = {
  parameters: {
    recoil: {
      fixtures: [full],
      checkStates: { level: 'error', skip: ['invoiceIdsQuery many'] },
    } satisfies RecoilParameter,
  },
};
// #endregion

// #region modes
export const Photographed: StoryObj = {
  parameters: {
    recoil: { fixtures: [full] },
    chromatic: {
      modes: {
        loading: { recoilVariant: 'loading' },
        down: { recoilVariant: 'invoiceQuery-failed' },
      },
    },
  },
};
// #endregion
