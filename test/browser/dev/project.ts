import { test as base } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { startDevStorybook, type DevStorybook } from '../support/dev-server';

const PROFILE = '../../stories/decorator/profile';

export const createFixtureModule = (name: string) => `
  import { defineFixture } from 'recoil-stage/fixtures';
  import { nameState } from '${PROFILE}';
  export const person = defineFixture({ state: [[nameState, '${name}']] });
`;

const storiesModule = `
  import { Profile } from '${PROFILE}';
  import { person } from './person';
  export default { title: 'Hot', component: Profile };
  export const Person = { parameters: { recoil: { fixtures: [person] } } };
`;

const STATE = `import { atom, selector } from 'recoil-stage';
export const clicksState = atom({ key: 'clicks', default: 0 });
export const ownerState = atom({ key: 'owner', default: 'nobody' });
export const quotaQuery = selector({ key: 'quota', get: async () => 3 });
`;

export const STORIES = `import { useRecoilState, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { clicksState, ownerState, quotaQuery } from './state';

function Counter({ unit }: { unit: string }) {
  const [clicks, setClicks] = useRecoilState(clicksState);
  const text = [useRecoilValue(ownerState), clicks, unit, useRecoilValueLoadable(quotaQuery).state];
  return <button onClick={() => setClicks(clicks + 1)}>{text.join(' ')}</button>;
}

export default { title: 'Counter', component: Counter, args: { unit: 'clicks' } };

export const Basic = {
  parameters: { recoil: { fixtures: [[ownerState, 'Ada'], [quotaQuery, 3]] } },
  play: ({ canvasElement }) => canvasElement.querySelector('button').click(),
};
`;

const INBOX_STORIES = `import { computed } from 'recoil-stage/fixtures';
import { Inbox, mailQuery, ownerQuery, spamQuery } from '../../stories/states/inbox';
const fixtures = [[ownerQuery, true], [mailQuery, ['Hello']], [spamQuery, false]];
export default { title: 'Inbox', component: Inbox, parameters: { recoil: { fixtures } } };
export const Faulty = {};
export const Slow = {
  parameters: { recoil: { changes: [spamQuery, computed(() => new Promise(() => {}))] } },
};
`;

export const SHARE_STORIES = readFileSync('test/storybook/stories/share.stories.tsx', 'utf8');

/** A dev server is slow to start, so these tests share one. No two of them change the same file. */
export const test = base.extend<object, { storybook: DevStorybook }>({
  storybook: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
    async ({}, use) => {
      const storybook = await startDevStorybook({
        'person.ts': createFixtureModule('Ada'),
        'Hot.stories.tsx': storiesModule,
        'state.ts': STATE,
        'a.stories.tsx': STORIES,
        'b.stories.tsx': STORIES.replace("'Counter'", "'Reloaded'"),
        'inbox.stories.tsx': INBOX_STORIES,
        'share.stories.tsx': SHARE_STORIES,
      });
      await use(storybook);
      await storybook.stop();
    },
    { scope: 'worker', timeout: 180_000 },
  ],
});
