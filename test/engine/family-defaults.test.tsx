import { atomFamily } from 'recoil-stage';
import { expect, it } from 'vitest';
import { settleUpdates } from '../conformance/async';
import { State } from '../conformance/components';
import { createKey } from '../conformance/harness';
import { mountRoot } from './extensions/page';

function createDrafts() {
  const requestedIDs = [];
  const drafts = atomFamily({
    key: createKey(),
    default: async (id) => `draft ${id}, request ${requestedIDs.push(id)}`,
  });
  return { drafts, requestedIDs };
}

it.each([true, false])(
  'an async default is called on the first read (ownCache: %s)',
  async (ownCache) => {
    const { drafts, requestedIDs } = createDrafts();
    const member = drafts(1);
    const page = mountRoot(null, { ownCache });
    page.run(({ set }) => set(drafts(2), 'written'));
    expect(requestedIDs).toEqual([]);
    await settleUpdates(() =>
      page.show([member, drafts(2)].map((node) => <State key={node.key} node={node} />)),
    );
    expect([page.text(), requestedIDs]).toEqual(['draft 1, request 1written', [1]]);
  },
);

it('a root does not get the default of a member that the previous root created and left unread', async () => {
  let user = 'Ada';
  const inbox = atomFamily({ key: createKey(), default: () => Promise.resolve(user) });
  const first = mountRoot(null);
  const member = inbox('drafts');
  first.unmount();
  user = 'Bo';
  const second = mountRoot(<State node={member} />);
  await settleUpdates();
  expect(second.text()).toBe('Bo');
});

it('a root calls default again for a member that the previous root used unchanged', () => {
  let user = 'Ada';
  const inbox = atomFamily({ key: createKey(), default: () => user });
  const member = inbox('drafts');
  const first = mountRoot(<State node={member} />);
  user = 'Bo';
  const second = mountRoot(<State node={member} />);
  first.run(({ set, reset }) => (set(member, 'written'), reset(member)));
  expect([first.text(), second.text()]).toEqual(['Ada', 'Bo']);
});
