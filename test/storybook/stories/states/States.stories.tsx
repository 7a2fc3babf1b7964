import type { Meta, StoryObj } from '@storybook/react-vite';
import { computed } from 'recoil-stage/fixtures';
import { withFixtures } from 'recoil-stage/storybook';
import { Inbox, mailQuery, ownerQuery, spamQuery } from './inbox';

const meta: Meta = {
  title: 'Tests/States',
  component: Inbox,
  decorators: [withFixtures([spamQuery, false])],
  parameters: { recoil: { fixtures: { owner: [ownerQuery, true], mail: [mailQuery, ['Hello']] } } },
};
export default meta;

export const Planted: StoryObj = {};

export const Changed: StoryObj = {
  parameters: { recoil: { changes: [mailQuery, ['Changed']] } },
};

export const SavedWithVariant: StoryObj = {
  ...Changed,
  globals: { recoilVariant: 'inboxMail-failed' },
};

export const Generated: StoryObj = {
  parameters: { recoil: { fixtures: null, unmocked: 'generate' } },
};

const waitForTimeout = (): Promise<boolean> =>
  new Promise((resolve) => setTimeout(resolve, 700, false));

/** Most of its variants take a while, which leaves time to cancel a check. */
export const Slow: StoryObj = {
  parameters: { recoil: { changes: [spamQuery, computed(waitForTimeout)] } },
};
