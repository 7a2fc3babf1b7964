import { fromArg, getStage } from 'recoil-stage/storybook';
import { countState, ProfileAndQuota, quotaQuery } from '../stories/decorator/profile';
import preview from './preview';

const meta = preview.type<{ args: { count?: number } }>().meta({
  title: 'Factories',
  component: ProfileAndQuota,
  parameters: { recoil: { fixtures: { quota: [quotaQuery, 5] } } },
});

export const Bound = meta.story({
  args: { count: 1 },
  parameters: { recoil: { fixtures: { count: [countState, fromArg('count')] } } },
});

export const Played = Bound.extend({
  play: (context) => getStage(context).mock(quotaQuery, 8),
});
