import type { Meta, StoryObj } from '@storybook/react-vite';
import { RecoilRoot } from 'recoil-stage';
import { failed, loading } from 'recoil-stage/fixtures';
import { fromArg } from 'recoil-stage/storybook';
import { userEvent } from 'storybook/test';
import { countState, nameState, Profile, ProfileAndQuota, quotaQuery } from './profile';

const meta: Meta = {
  title: 'Tests/Controls',
  component: Profile,
  args: { name: 'Ada', count: 1 },
  parameters: {
    recoil: {
      fixtures: { name: [nameState, fromArg('name')], count: [countState, fromArg('count')] },
    },
  },
};
export default meta;

export const BothWays: StoryObj = {};

export const Second: StoryObj = { args: { name: 'Grace' } };

/** Storybook hands each arg back late, after the next keys have been typed. */
export const SlowLoader: StoryObj = {
  loaders: () => new Promise((resolve) => setTimeout(() => resolve({}), 120)),
};

export const OwnRoot: StoryObj = { decorators: (Story) => <RecoilRoot>{Story()}</RecoilRoot> };

export const Unset: StoryObj = {
  argTypes: { nickname: { control: 'text' } },
  parameters: { recoil: { fixtures: { name: [nameState, fromArg('nickname')] } } },
};

export const Mapped: StoryObj = {
  args: { count: 'one' },
  argTypes: { count: { control: 'select', options: ['one', 'two'], mapping: { one: 1, two: 2 } } },
};

function toQuota(text: string) {
  if (text === 'slow') return loading();
  return text === 'down' ? failed('HTTP 503') : Number(JSON.parse(text));
}

export const OneWay: StoryObj = {
  args: { quota: '5' },
  render: () => <ProfileAndQuota />,
  parameters: { recoil: { fixtures: { quota: [quotaQuery, fromArg('quota', toQuota)] } } },
};

export const PlayedAfterMount: StoryObj = {
  tags: ['!autodocs'],
  play: async ({ mount, canvas }) => {
    await mount();
    await userEvent.click(canvas.getByRole('button', { name: 'Add' }));
  },
};
