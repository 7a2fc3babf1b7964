import type { Meta, StoryObj } from '@storybook/react-vite';
import { request, response } from 'recoil-stage/fixtures';
import { Customers } from './app/customers/Customers';
import { customers } from './data';

/** This page keeps its data in an atom that starts empty, and that an effect loads. */
const meta = { title: 'Invoicing/Customers', component: Customers } satisfies Meta<
  typeof Customers
>;
export default meta;

type Story = StoryObj<typeof meta>;

/** The atom holds generated instances of `Customer`, and one of them is the active customer. */
export const Filled: Story = {
  parameters: { recoil: { unmocked: 'generate' } },
};

export const Fetched: Story = {
  parameters: { recoil: { fixtures: [[request('GET /api/customers'), customers]] } },
};

export const ServerError: Story = {
  parameters: {
    recoil: { fixtures: [[request('GET /api/customers'), response({ status: 503 })]] },
  },
};
