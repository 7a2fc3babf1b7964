import type { Meta, StoryObj } from '@storybook/react-vite';
import { Suspense } from 'react';
import { RecoilRoot, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { computed, delayed, failed, loading } from 'recoil-stage/fixtures';
import { useArgs } from 'storybook/preview-api';
import {
  countState,
  nameState,
  Profile,
  ProfileAndQuota,
  Quota,
  quotaQuery,
  StubbornBoundary,
} from './profile';

const meta: Meta = { title: 'Tests/Boundaries', component: ProfileAndQuota, tags: ['!autodocs'] };
export default meta;

const withQuota = (given: unknown) => ({ recoil: { fixtures: [[quotaQuery, given]] } });

export const Ready: StoryObj = { parameters: withQuota(5) };

export const Pending: StoryObj = { parameters: withQuota(loading()) };

export const Failed: StoryObj = { parameters: withQuota(failed('<b>HTTP 503</b>')) };

export const OwnFallback: StoryObj = {
  parameters: { recoil: { fixtures: [[quotaQuery, loading()]], fallback: <p>One moment</p> } },
};

export const OwnBoundary: StoryObj = {
  parameters: withQuota(5),
  render: () => (
    <>
      <Profile />
      <StubbornBoundary>
        <Suspense fallback="Counting">
          <Quota />
        </Suspense>
      </StubbornBoundary>
    </>
  ),
};

export const OwnBoundaryAndRoot: StoryObj = {
  ...OwnBoundary,
  decorators: (Story) => <RecoilRoot>{Story()}</RecoilRoot>,
};

export const OwnRoot: StoryObj = { ...Ready, decorators: OwnBoundaryAndRoot.decorators };

export const FailsForEachName: StoryObj = {
  ...OwnBoundary,
  parameters: withQuota(
    computed(({ get }) => (get(nameState) === 'Ada' ? 7 : failed(`No ${get(nameState)}`))),
  ),
};

function QuotaState() {
  return <output>{useRecoilValueLoadable(quotaQuery).state}</output>;
}

export const ShowsLoadable: StoryObj = {
  parameters: withQuota(5),
  render: () => (
    <>
      <Profile />
      <QuotaState />
    </>
  ),
};

function Stars() {
  return <output>{'*'.repeat(useRecoilValue(countState))}</output>;
}

export const ThrowsBelowZero: StoryObj = {
  parameters: { recoil: { fixtures: [[countState, 2]] } },
  render: () => <Stars />,
};

export const SuspendsInRender: StoryObj = {
  args: { unit: 'GB' },
  parameters: withQuota(delayed(500, 5)),
  render: function Render() {
    const quota = useRecoilValue(quotaQuery);
    const [{ unit }, updateArgs] = useArgs();
    return <button onClick={() => updateArgs({ unit: 'TB' })}>{`${quota} ${unit}`}</button>;
  },
};
