import type { Meta, StoryObj } from '@storybook/react-vite';
import { failed } from 'recoil-stage/fixtures';
import { Invoices } from './app';
import { online } from './fixtures';
import { FreshQueries } from './FreshQueries';

// #region stories
export default {
  component: Invoices,
  decorators: (Story) => (
    <FreshQueries>
      <Story />
    </FreshQueries>
  ),
  parameters: { recoil: { fixtures: { api: online } } },
} satisfies Meta;

export const Listed: StoryObj = {};

export const Down: StoryObj = {
  parameters: { recoil: { fixtures: { list: ['apiState#list', failed('HTTP 500')] } } },
};
// #endregion
