import type { Meta, StoryObj } from '@storybook/react-vite';
import { CustomerRow } from './app/customers/CustomerRow';

const meta: Meta<typeof CustomerRow> = {
  title: 'Invoicing/Customer Row',
  component: CustomerRow,
  decorators: (Story) => (
    <div className="card">
      <Story />
    </div>
  ),
};
export default meta;

/** The story has no args, so the required props are generated. A click logs to Actions. */
export const Generated: StoryObj<typeof CustomerRow> = {
  parameters: { recoil: { unmocked: 'generate' } },
};
