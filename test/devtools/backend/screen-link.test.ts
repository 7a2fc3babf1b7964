import { randomBytes } from 'node:crypto';
import { atom, selector } from 'recoil-stage';
import { computed, failed, fake, sequence } from 'recoil-stage/fixtures';
import { expect, it, vi } from 'vitest';
import { mountStory, createAtom, createKey, createSelector, reloadPage, startStory } from './panel';

/** Opens the link of the present screen on a new page. */
async function reopen({ panel, unmount }, story) {
  const link = await panel.run({ type: 'link' });
  unmount();
  reloadPage(`?recoil=${link.value}`);
  return { link, ...(await startStory(story)) };
}

const editAt = (panel, node, path, text) =>
  panel.run({ type: 'edit', id: node.key, path, input: { type: 'text', text } });

it('holds what the app wrote after the start, as version 1', async () => {
  const [tab, name, played] = [createAtom('home'), createAtom(''), createAtom(0)];
  const story = { reads: [tab, name, played] };
  const first = await startStory({ ...story, whileMounting: (stage) => stage.set(played, 1) });
  first.stage.set(tab, 'billing');
  await first.panel.type(name, 'Ada');
  const { stage, link } = await reopen(first, story);
  expect(link).toMatchObject({ edits: 1, writes: 1, omitted: [] });
  expect(link.value).toMatch(/^1\./);
  expect(story.reads.map((node) => stage.get(node))).toEqual(['billing', 'Ada', 0]);
});

it('holds what an effect set after the start, but not what it started with', async () => {
  const setters = new Map();
  const [still, moved, edited] = ['still', 'moved', 'edited'].map((name) => {
    const syncEffect = ({ setSelf }) => {
      setSelf('loaded');
      setters.set(name, setSelf);
    };
    return atom({ key: createKey(name), default: '', effects: [syncEffect] });
  });
  const story = { reads: [still, moved, edited] };
  const first = await startStory(story);
  await first.panel.type(edited, 'typed');
  for (const name of ['moved', 'edited']) setters.get(name)('clicked');
  const { stage, link } = await reopen(first, story);
  expect(link).toMatchObject({ edits: 0, writes: 2 });
  expect(story.reads.map((node) => stage.get(node))).toEqual(['loaded', 'clicked', 'clicked']);
});

it('runs the effects of an atom in it, as they ran where it was copied', async () => {
  const onSetCalls = [];
  let push;
  const syncEffect = ({ setSelf, onSet }) => {
    setSelf('loaded');
    push = setSelf;
    onSet((value) => onSetCalls.push(value));
  };
  const tab = atom({ key: createKey('tab'), default: '', effects: [syncEffect] });
  const first = await startStory({ reads: [tab] });
  await first.panel.type(tab, 'typed');
  const { stage } = await reopen(first, { reads: [tab] });
  expect([stage.get(tab), onSetCalls]).toEqual(['typed', []]);
  stage.set(tab, 'clicked');
  await vi.advanceTimersByTimeAsync(0);
  expect(onSetCalls).toEqual(['clicked']);
  push('pushed');
  expect(stage.get(tab)).toBe('pushed');
  stage.restore(tab);
  expect(stage.get(tab)).toBe('loaded');
});

it('wins over what an effect loads late, but not over what it sends after that', async () => {
  let push;
  const effects = [({ setSelf }) => void (push = setSelf)];
  const user = atom({ key: createKey('user'), default: '', effects });
  const first = await startStory({ reads: [user] });
  push('loaded');
  await first.panel.type(user, 'typed');
  const { stage } = await reopen(first, { reads: [user] });
  push('loaded');
  expect(stage.get(user)).toBe('typed');
  push('signed out');
  expect(stage.get(user)).toBe('signed out');
});

it('runs no effects of an atom that the story has an entry for', async () => {
  const effect = vi.fn();
  const tab = atom({ key: createKey('tab'), default: '', effects: [effect] });
  const story = { fixtures: [tab, 'home'], reads: [tab] };
  const first = await startStory(story);
  await first.panel.type(tab, 'typed');
  expect((await reopen(first, story)).stage.get(tab)).toBe('typed');
  expect(effect).not.toHaveBeenCalled();
});

it('holds the step that a sequence has reached', async () => {
  const quota = createSelector(async () => 0);
  const story = { fixtures: [quota, sequence(failed('HTTP 503'), 3)], reads: [quota] };
  const first = await startStory(story);
  first.stage.refresh(quota);
  await first.render();
  expect((await reopen(first, story)).stage.get(quota)).toBe(3);
});

it('names the writes that it cannot hold', async () => {
  const [tab, notes, onDone] = [createAtom('home'), createAtom(''), createAtom({ call() {} })];
  const { stage, panel } = await startStory({ reads: [tab, notes, onDone] });
  stage.set(tab, 'billing');
  stage.set(notes, randomBytes(9000).toString('base64'));
  stage.set(onDone, { call() {} });
  expect(await panel.run({ type: 'link' })).toMatchObject({
    writes: 1,
    omitted: [
      { name: onDone.key, reason: `${onDone.key}.call is a function` },
      { name: notes.key, reason: 'was written by the app, and is too large for a link' },
    ],
  });
});

class Money {
  constructor(readonly cents: number) {}
}
const plan = { name: 'Pro', price: new Money(900), cancel() {} };

it.each([
  ['a default', () => ({ node: createAtom(plan) })],
  ['an entry', (node = createAtom(null)) => ({ node, fixtures: [node, plan] })],
  [
    'a computed entry',
    (node = createAtom(null)) => ({ node, fixtures: [node, computed(() => plan)] }),
  ],
  ['a getter', () => ({ node: createSelector(() => plan) })],
])('keeps the functions and instances of %s beside an edit, twice over', async (_, make) => {
  const { node, fixtures } = make();
  const story = { fixtures, reads: [node] };
  let mounted = await startStory(story);
  for (const name of ['Team', 'Solo']) {
    await editAt(mounted.panel, node, ['name'], name);
    mounted = await reopen(mounted, story);
    expect(mounted.link.value).toMatch(/^2\./);
    expect(mounted.stage.get(node)).toEqual({ ...plan, name });
    expect(mounted.stage.get(node).price).toBe(plan.price);
  }
});

it('still holds such an edit after a remount, in which the getter does not run', async () => {
  const node = createSelector(() => ({ name: 'Pro', cancel: () => 'cancelled' }));
  const story = { reads: [node] };
  const first = await startStory(story);
  await editAt(first.panel, node, ['name'], 'Team');
  await vi.advanceTimersByTimeAsync(400);
  first.unmount();
  const { name, cancel } = (await reopen(await startStory(story), story)).stage.get(node);
  expect([name, cancel()]).toEqual(['Team', 'cancelled']);
});

it('holds one edited cell of a list that is too large for a link', async () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id, note: `${id * 7919}` }));
  const list = createAtom(rows);
  const first = await startStory({ reads: [list] });
  await editAt(first.panel, list, [4321, 'note'], 'edited');
  await vi.advanceTimersByTimeAsync(400);
  first.unmount();
  reloadPage();
  const { stage } = await mountStory();
  expect(stage.get(list)).toEqual(rows.with(4321, { id: 4321, note: 'edited' }));
});

it('holds the edit of a method, and leaves the fake its others', async () => {
  const api = selector({ key: createKey('api'), get: () => ({}) });
  const list = createSelector(({ get }) => get(api).list());
  const story = { fixtures: [api, fake({ list: [1], count: () => 7 })], reads: [list] };
  const first = await startStory(story);
  await first.panel.switch({ key: `${api.key}#list` }, 'error', 'HTTP 500');
  const { stage } = await reopen(first, story);
  await expect(stage.get(api).list()).rejects.toThrow('HTTP 500');
  expect(await stage.get(api).count()).toBe(7);
});

it("holds the step that a method's sequence has reached", async () => {
  const api = createSelector(() => ({}));
  const story = {
    fixtures: [api, fake({ list: sequence(failed('HTTP 503'), [1]) })],
    reads: [api],
  };
  const first = await startStory(story);
  await expect(first.stage.get(api).list()).rejects.toThrow('HTTP 503');
  await first.stage.get(api).list();
  expect(await (await reopen(first, story)).stage.get(api).list()).toEqual([1]);
});
