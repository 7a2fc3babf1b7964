import type { Meta, StoryObj } from '@storybook/react-vite';
import { Suspense } from 'react';
import { createPortal } from 'react-dom';
import { selector, useRecoilValue } from 'recoil';
import { delayed, failed, loading } from 'recoil-stage/fixtures';
import { Boundary } from './Boundary';

const nameQuery = selector({ key: 'nameQuery', get: async () => 'Ada' });
const Name = () => <p>{useRecoilValue(nameQuery).toUpperCase()}</p>;
const withName = (value: unknown) => ({ recoil: { fixtures: [[nameQuery, value]] } });

function Broken(): never {
  throw new Error('<b>Broken</b> on purpose');
}

// The name of each story starts with its expected status.
export default { title: 'Statuses' } satisfies Meta;

export const RenderedLate: StoryObj = { render: Name, parameters: withName(delayed(1800, 'Ada')) };
export const RenderedInPortal: StoryObj = { render: () => createPortal('Dialog', document.body) };
export const RenderedByOwnBoundary: StoryObj = {
  render: Broken,
  decorators: [
    (Story) => (
      <Boundary>
        <Story />
      </Boundary>
    ),
  ],
};
export const RenderedOwnFallback: StoryObj = {
  render: () => (
    <Suspense fallback="Loading">
      <Name />
    </Suspense>
  ),
  parameters: withName(loading()),
};
export const EmptyNull: StoryObj = { render: () => <></> };
export const EmptyHidden: StoryObj = {
  render: () => (
    <div>
      <p hidden>Text</p>
    </div>
  ),
};
export const CrashedInShell: StoryObj = { render: Broken };
export const CrashedWithoutShell: StoryObj = { render: Broken, parameters: { hasNoShell: true } };
export const CrashedLate: StoryObj = { render: Name, parameters: withName(delayed(600, null)) };
export const CrashedProvider: StoryObj = { render: Name, parameters: { hasBrokenProvider: true } };
export const CrashedNode: StoryObj = {
  render: Name,
  parameters: withName(failed('Not signed in')),
};
export const CrashedPlay: StoryObj = {
  render: Name,
  play: () => Promise.reject(new Error('Play failed')),
};
export const SuspendedForever: StoryObj = { render: Name, parameters: withName(loading()) };
export const TimeoutLoop: StoryObj = {
  render: () => {
    for (;;);
  },
};
export const RenderedPolluter: StoryObj = {
  render: () => <p>{(document.title = 'Polluted')}</p>,
};
export const RenderedAfterPolluter: StoryObj = {
  render: () => (document.title === 'Polluted' ? <Broken /> : <p>Clean</p>),
};
