import type { Meta, StoryObj } from '@storybook/react-vite';
import { failed, loading } from 'recoil-stage/fixtures';
import { invoiceQuery, totalsState } from './app/state';
import { Totals } from './app/Totals';
import { full } from './fixtures';

/** This component has no Suspense or error boundary of its own, so the addon's fallback views apply. */
const meta = {
  title: 'Invoicing/Totals',
  component: Totals,
  decorators: (Story) => (
    <div className="card">
      <Story />
    </div>
  ),
  parameters: {
    recoil: {
      checkStates: {
        skip: [
          'totalsState failed',
          'userState failed',
          'invoiceIdsQuery failed',
          'invoiceQuery failed',
        ],
      },
    },
  },
} satisfies Meta<typeof Totals>;
export default meta;

type Story = StoryObj<typeof meta>;

const goodMonth = {
  open: { count: 2, amount: 5400 },
  overdue: { count: 0, amount: 0 },
  paid: { count: 9, amount: 19_250 },
};

/** Only the derived selector is replaced, so nothing that it reads needs a fixture. */
export const GoodMonth: Story = {
  parameters: { recoil: { fixtures: [[totalsState, goodMonth]] } },
};

export const Waiting: Story = {
  parameters: { recoil: { fixtures: [full, [invoiceQuery(2), loading()]] } },
};

export const Broken: Story = {
  parameters: { recoil: { fixtures: [full, [invoiceQuery(2), failed('HTTP 404')]] } },
};
