import { defineFixture } from 'recoil-stage/fixtures';
import { fromArg, getStage } from 'recoil-stage/storybook';
import { Basket } from './Basket';
import { greetingState, nameState, pricesQuery } from './state';

const filled = defineFixture({
  name: 'Filled',
  state: [
    [nameState, 'Ada'],
    [pricesQuery, [10, 20]],
  ],
});

export default { title: 'Basket', component: Basket };

export const Filled = {
  args: { greeting: 'Hello' },
  parameters: { recoil: { fixtures: [filled, [greetingState, fromArg('greeting')]] } },
};

export const Played = {
  parameters: { recoil: { fixtures: filled } },
  play: (context) => getStage(context).mock(pricesQuery, [1, 2]),
};
