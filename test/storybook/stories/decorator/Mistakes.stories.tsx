import type { Meta, StoryObj } from '@storybook/react-vite';
import { fromArg } from 'recoil-stage/storybook';
import { nameState, Profile, Quota } from './profile';

const meta: Meta = { title: 'Tests/Mistakes', component: Profile, tags: ['!autodocs'] };
export default meta;

export const MisspeltOption: StoryObj = { parameters: { recoil: { fixture: [] } } };

export const MisspeltArg: StoryObj = {
  args: { name: 'Ada' },
  parameters: { recoil: { fixtures: [[nameState, fromArg('nane')]] } },
};

export const Unmocked: StoryObj = { render: () => <Quota /> };

function Buggy(): never {
  throw new Error('A bug in the component');
}

export const PlainBug: StoryObj = { render: () => <Buggy /> };
