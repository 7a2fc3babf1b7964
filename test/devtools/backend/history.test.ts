import { atom } from 'recoil-stage';
import { delayed, failed, fake, loading, sequence } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import {
  advanceFrame,
  click,
  createAtom,
  createKey,
  createSelector,
  finishPlay,
  mountStory,
  reloadPage,
  startStory,
  watchStory,
} from './panel';

const [UNDO, REDO] = [{ type: 'undo' }, { type: 'redo' }];

describe('a click', () => {
  it('is one undo step after the edit before it, and comes back on redo', async () => {
    const [paid, tab] = [createAtom([]), createAtom('open')];
    const { stage, panel } = await startStory({ reads: [paid, tab] });
    await panel.write(paid, '[1]');
    await click(() => {
      stage.set(paid, [1, 3]);
      stage.set(tab, 'paid');
    });

    const screens = [];
    for (const step of [UNDO, UNDO, REDO, REDO]) {
      await panel.run(step);
      screens.push([stage.get(paid), stage.get(tab)]);
    }
    expect(screens).toEqual([
      [[1], 'open'],
      [[], 'open'],
      [[1], 'open'],
      [[1, 3], 'paid'],
    ]);
    expect(panel.row(tab).source).toBe('app');
  });

  it('holds the writes until the stage settles, but not those of a timer', async () => {
    const [status, tick, api] = [createAtom('idle'), createAtom(0), createSelector(() => ({}))];
    const fixtures = [api, fake({ send: delayed(300, 'sent') })];
    const { stage, panel } = await startStory({ fixtures, reads: [status, tick, api] });
    const timer = setInterval(() => stage.set(tick, (count) => count + 1), 100);
    await vi.advanceTimersByTimeAsync(250);
    expect(panel.summary.undo).toBeUndefined();

    await click(async () => {
      stage.set(status, 'sending');
      stage.set(status, await stage.get(api).send());
    });
    await vi.advanceTimersByTimeAsync(500);
    clearInterval(timer);
    const tickCount = stage.get(tick);
    await panel.run(UNDO);
    expect([stage.get(status), stage.get(tick), panel.summary.undo]).toEqual([
      'idle',
      tickCount,
      undefined,
    ]);
    await panel.run(REDO);
    expect(stage.get(status)).toBe('sent');
  });

  it('that retries a sequence can be undone', async () => {
    const quota = createSelector(async () => 0);
    const fixtures = [quota, sequence(failed('HTTP 503'), 3)];
    const { stage, panel } = await startStory({ fixtures, reads: [quota] });
    await click(() => stage.refresh(quota));
    await panel.run(UNDO);
    expect(stage.getLoadable(quota).state).toBe('hasError');
    await panel.run(REDO);
    expect(stage.get(quota)).toBe(3);
  });

  it('keeps its effects running after an undo', async () => {
    const onSet = vi.fn();
    const tab = atom({
      key: createKey('tab'),
      default: 'a',
      effects: [(effect) => effect.onSet(onSet)],
    });
    const { stage, panel } = await startStory({ reads: [tab] });
    for (const value of ['b', 'c']) await click(() => stage.set(tab, value));
    await panel.run(UNDO);
    await click(() => stage.set(tab, 'd'));
    expect(onSet.mock.calls.map(([next, previous]) => `${previous} > ${next}`)).toEqual([
      'a > b',
      'b > c',
      'b > d',
    ]);
  });

  it.each([
    ['a reload', () => reloadPage()],
    ['a story switch', () => {}],
  ])('supersedes the edit of its node across %s', async (_, leave) => {
    const [filter, tab] = [createAtom('all'), createAtom('home')];
    const story = { reads: [filter, tab] };
    const first = await startStory(story);
    await first.panel.type(filter, 'paid');
    await click(() => first.stage.set(filter, 'overdue'));
    await click(() => first.stage.set(tab, 'billing'));
    first.unmount();
    leave();
    const { stage } = await startStory(story);
    expect([stage.get(filter), stage.get(tab)]).toEqual(['overdue', 'home']);
  });

  it('survives a new mount of the same run, as when the variant changes', async () => {
    const tab = createAtom('home');
    const story = { reads: [tab], host: { runId: {} } };
    const first = await startStory(story);
    await click(() => first.stage.set(tab, 'billing'));
    first.unmount();

    const { stage, panel } = await startStory(story);
    expect([stage.get(tab), panel.row(tab).source, panel.summary.edits]).toEqual([
      'billing',
      'app',
      0,
    ]);
    await panel.run(UNDO);
    expect(stage.get(tab)).toBe('home');
  });
});

it('makes one step of typing in one field of the story', async () => {
  const search = createAtom('');
  const { stage, panel } = await startStory({ reads: [search] });
  const input = document.body.appendChild(document.createElement('input'));
  input.addEventListener('input', () => stage.set(search, input.value));
  for (const key of 'har') {
    input.dispatchEvent(new KeyboardEvent('keydown', { key }));
    input.value += key;
    input.dispatchEvent(new Event('input'));
    await vi.advanceTimersByTimeAsync(1000);
  }
  input.remove();
  await panel.run(UNDO);
  expect([stage.get(search), panel.summary.undo]).toEqual(['', undefined]);
});

it('lists the earlier edits after a story switch, and goes back to them', async () => {
  const name = createAtom('');
  const story = { reads: [name], views: { timeline: true } };
  const first = await startStory(story);
  await first.panel.switch(name, 'loading');
  await first.panel.type(name, 'Ada');
  first.unmount();

  const { stage, panel } = await startStory(story);
  expect([...panel.entries.values()].map(({ cause }) => cause)).toEqual(['start', 'edit', 'edit']);
  await panel.run({ type: 'go-back', entryId: 1 });
  expect(stage.getLoadable(name).state).toBe('loading');
});

it('goes back to a loading atom that the app wrote while the panel was closed', async () => {
  const user = createAtom(null);
  const { stage, panel } = await mountStory({ fixtures: [user, loading()], reads: [user] });
  stage.set(user, 'Ada');
  await panel.watch({ timeline: true });
  await panel.run({ type: 'go-back', entryId: 0 });
  expect(stage.getLoadable(user).state).toBe('loading');
});

it('keeps the edits of every story across a reload, even just after typing', async () => {
  const name = createAtom('');
  for (const storyId of ['other', 'story']) {
    const { stage, panel, unmount } = await watchStory({ reads: [name], storyId });
    await panel.type(name, storyId);
    expect(stage.get(name)).toBe(storyId);
    unmount();
  }
  // The second reload happens on a page that mounts no story.
  reloadPage();
  reloadPage();
  for (const storyId of ['other', 'story']) {
    const { stage, unmount } = await mountStory({ storyId });
    expect(stage.get(name)).toBe(storyId);
    unmount();
  }
});

it('applies a link after the play function, which sees the story as written', async () => {
  const [paid, balance] = [createAtom([]), createAtom(5)];
  const story = { reads: [paid, balance], host: { hasStartScript: true } };
  async function playStory() {
    const mounted = await mountStory(story);
    expect(mounted.stage.get(paid)).toEqual([]);
    mounted.stage.set(paid, [3]);
    mounted.stage.mock(balance, 0);
    finishPlay();
    await advanceFrame();
    return mounted;
  }
  const first = await playStory();
  await click(() => first.stage.set(paid, [3, 5]));
  await first.panel.run({ type: 'restore', target: { id: balance.key } });
  const link = await first.panel.run({ type: 'link' });
  first.unmount();
  reloadPage(`?recoil=${link.value}`);

  const { stage } = await playStory();
  expect([stage.get(paid), stage.get(balance)]).toEqual([[3, 5], 5]);
});

it("keeps an error's status through Loading and Value", async () => {
  const error = Object.assign(new Error('Not found'), { status: 404 });
  const query = createSelector(async () => 0);
  const { panel } = await startStory({ fixtures: [query, failed(error)], reads: [query] });
  await panel.switch(query, 'loading');
  await panel.write(query, '1');
  await panel.switch(query, 'error');
  expect(panel.row(query).error).toMatchObject({ message: 'Not found', status: '404' });
});
