import type { Meta, StoryObj } from '@storybook/react-vite';
import { selector, useRecoilValueLoadable } from 'recoil';

const tagsQuery = selector({ key: 'tagsQuery', get: async () => ['urgent', 'billing'] });

function Tags({ checksErrors }: { checksErrors: boolean }) {
  const { state, contents } = useRecoilValueLoadable(tagsQuery);
  if (state === 'loading') return <p>Loading</p>;
  if (state === 'hasError' && checksErrors) return <p>Cannot load the tags</p>;
  return <p>Tags: {contents.join(', ')}</p>;
}

export default {
  title: 'States',
  component: Tags,
  parameters: { hasNoShell: true },
} satisfies Meta;

export const Sound: StoryObj = { args: { checksErrors: true } };
export const Buggy: StoryObj = { args: { checksErrors: false } };
export const BuggyToo: StoryObj = { ...Buggy };
