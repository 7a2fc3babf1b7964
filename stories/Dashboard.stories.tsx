import type { Meta, StoryObj } from '@storybook/react-vite';
import { failed, parseFixture, sequence } from 'recoil-stage/fixtures';
import { getStage } from 'recoil-stage/storybook';
import { expect, userEvent } from 'storybook/test';
import { AppProvider } from './app/AppProvider';
import { Dashboard } from './app/Dashboard';
import { balanceQuery, markedPaidState } from './app/state';
import { empty, full, oneBankDown, outage, signedOut, stillLoading } from './fixtures';
import longNames from './long-names.fixture.json';

/**
 * An invoicing app whose state module fetches from a server that does not exist here. Each story
 * gets its state from a fixture; open the **State** panel beside a story to change it.
 */
const meta = {
  title: 'Invoicing/Dashboard',
  component: Dashboard,
  decorators: (Story) => (
    <AppProvider>
      <Story />
    </AppProvider>
  ),
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof Dashboard>;
export default meta;

type Story = StoryObj<typeof meta>;

// #region full
export const Full: Story = {
  parameters: { recoil: { fixtures: [full] } },
};
// #endregion

/** No fixture at all: what the app would fetch is made from its types. */
// #region generated
export const Generated: Story = {
  parameters: { recoil: { unmocked: 'generate' } },
};
// #endregion

export const Empty: Story = {
  parameters: { recoil: { fixtures: [empty] } },
};

export const Loading: Story = {
  parameters: { recoil: { fixtures: [stillLoading] } },
};

export const Failed: Story = {
  parameters: { recoil: { fixtures: [outage] } },
};

/** The cash card reads three banks through `waitForAllSettled`, and one of them is down. */
export const PartlyFailed: Story = {
  parameters: { recoil: { fixtures: [oneBankDown] } },
};

export const SignedOut: Story = {
  parameters: { recoil: { fixtures: [signedOut] } },
};

/** State saved from the panel, or captured from a running app, applied over a fixture in code. */
// #region file
export const FromAFile: Story = {
  parameters: { recoil: { fixtures: [full, parseFixture(longNames)] } },
};
// #endregion

/** A play function reads what a click wrote, then takes a bank offline. */
// #region play
export const PaymentArrives: Story = {
  parameters: { recoil: { fixtures: [full] } },
  play: async (context) => {
    const { canvas } = context;
    const stage = getStage(context);

    await userEvent.click(await canvas.findByRole('button', { name: 'Mark paid: Juniper Books' }));
    await expect(stage.get(markedPaidState)).toEqual(new Set([3]));

    stage.mock(balanceQuery('payouts'), failed('HTTP 504'));
    await expect(await canvas.findByText('Unavailable')).toBeVisible();
  },
};
// #endregion

/** The app sends reminders through a client. One method of its fake fails once, and then works. */
export const ReminderFails: Story = {
  parameters: {
    recoil: {
      fixtures: [
        full,
        ['mailerState#remind', sequence(failed('HTTP 503'), { sentTo: 'a@example.com' })],
      ],
    },
  },
  play: async (context) => {
    const { canvas } = context;
    await userEvent.click(await canvas.findByRole('button', { name: 'Remind: Juniper Books' }));
    await expect(await canvas.findByText('Not sent. Retry')).toBeVisible();
    await expect(getStage(context).calls).toEqual([{ name: 'mailerState#remind', args: [3] }]);
  },
};
