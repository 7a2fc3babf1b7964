import type { Meta, StoryObj } from '@storybook/react-vite';
import { loading } from 'recoil-stage/fixtures';
import { fromArg } from 'recoil-stage/storybook';
import { expect, userEvent } from 'storybook/test';
import { Invoices } from './app/Invoices';
import { filterState, invoiceIdsQuery, searchState } from './app/state';
import { invoices } from './data';
import { failsOnce, full } from './fixtures';

// #region labels
const meta: Meta = {
  title: 'Invoicing/Invoices',
  component: Invoices,
  parameters: { recoil: { fixtures: { data: full } } },
};
export default meta;

export const Searching: StoryObj = {
  parameters: { recoil: { fixtures: { search: [searchState, 'har'] } } },
};
// #endregion

/** The Controls and the card's own filters follow each other. */
// #region both-ways
export const WithControls: StoryObj = {
  args: { filter: 'unpaid', search: '' },
  argTypes: { filter: { control: 'inline-radio', options: ['all', 'unpaid', 'overdue', 'paid'] } },
  parameters: {
    recoil: {
      fixtures: {
        filter: [filterState, fromArg('filter')],
        search: [searchState, fromArg('search')],
      },
    },
  },
};
// #endregion

/** A slider decides what the async query answers. Below zero it has not answered yet. */
// #region one-way
const createIds = (count: number) =>
  count < 0 ? loading() : invoices.slice(0, count).map(({ id }) => id);

export const AnyLength: StoryObj = {
  args: { count: 3 },
  argTypes: { count: { control: { type: 'range', min: -1, max: 6 } } },
  parameters: { recoil: { fixtures: { ids: [invoiceIdsQuery, fromArg('count', createIds)] } } },
};
// #endregion

/** A `sequence` fails the first request and answers the second. */
export const Retry: StoryObj = {
  parameters: { recoil: { fixtures: { data: failsOnce } } },
  play: async ({ canvas }) => {
    await userEvent.click(await canvas.findByRole('button', { name: 'Try again' }));
    await expect(await canvas.findByText('Harbor Coffee', {}, { timeout: 10_000 })).toBeVisible();
  },
};
