import type { Decorator, Meta, StoryObj } from '@storybook/react-vite';
import { RecoilRoot } from 'recoil-stage';
import { defineFixture, failed } from 'recoil-stage/fixtures';
import { getStage, withFixtures, type RecoilParameter } from 'recoil-stage/storybook';
import { expect, userEvent } from 'storybook/test';
import { countState, nameState, Profile, ProfileAndQuota, quotaQuery } from './profile';

const ada = defineFixture({ name: 'Ada', state: [[nameState, 'Ada']] });

const meta: Meta = {
  title: 'Tests/Parameters',
  component: Profile,
  args: { unbound: 'a' },
  parameters: { recoil: { fixtures: { name: ada, count: [countState, 1] } } },
};
export default meta;

const ownRoot: Decorator = (Story) => (
  <RecoilRoot>
    <Story />
  </RecoilRoot>
);

export const Inherited: StoryObj = {};

export const OneLabelReplaced: StoryObj = {
  parameters: { recoil: { fixtures: { count: [countState, 2] } } },
};

export const OneLabelDropped: StoryObj = { parameters: { recoil: { fixtures: { name: null } } } };

export const ListReplacesAll: StoryObj = {
  parameters: { recoil: { fixtures: [[countState, 3]] } },
};

export const NoParameters: StoryObj = { parameters: { recoil: null } };

export const Initialized: StoryObj = {
  parameters: {
    recoil: {
      initializeState: ({ set }) => set(countState, (count) => count + 10),
    } satisfies RecoilParameter,
  },
};

export const Disabled: StoryObj = {
  decorators: [ownRoot],
  parameters: { recoil: { disable: true } },
};

export const OwnRoot: StoryObj = { decorators: [ownRoot] };

export const ByHand: StoryObj = {
  decorators: [
    withFixtures([[nameState, 'Grace']]),
    withFixtures(),
    withFixtures([
      [nameState, 'Hedy'],
      [countState, 9],
    ]),
  ],
  parameters: { recoil: { fixtures: { name: null } } },
};

export const FromGlobals: StoryObj = {
  tags: ['!autodocs'],
  decorators: (Story, context) =>
    withFixtures([nameState, context.globals.outline ? 'Outlined' : 'Plain'])(Story, context),
  parameters: { recoil: { fixtures: { name: null } } },
};

export const Played: StoryObj = {
  tags: ['!autodocs'],
  render: () => <ProfileAndQuota />,
  parameters: { recoil: { fixtures: { quota: [quotaQuery, failed('HTTP 503')] } } },
  play: async (context) => {
    const stage = getStage(context);
    stage.mock(quotaQuery, 3);
    await userEvent.click(await context.canvas.findByRole('button', { name: 'Add' }));
    await expect(stage.writes).toEqual([{ name: 'countState', previous: 1, next: 2 }]);
    stage.set(nameState, 'Played');
  },
};

export const PlayedAfterMount: StoryObj = {
  tags: ['!autodocs'],
  play: async ({ mount, context }) => {
    await expect(() => getStage(context)).toThrow('after mount()');
    await mount();
    getStage(context).set(nameState, 'Mounted');
  },
};
