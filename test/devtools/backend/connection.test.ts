import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { notifyDisabled, createStoryBackend } from '../../../addon/preview/story-backend';
import { RowFeed } from '../../../src/devtools/backend/rows/row-feed';
import { EventLog } from '../../../src/devtools/backend/history/event-log';
import { INSTALLED_RECOIL_META, sendMessage } from '../../../src/devtools/protocol';
import {
  channel,
  createFakePanel,
  mountStory,
  createAtom,
  advanceFrame,
  watchStory,
} from './panel';

describe('a story', () => {
  it('ignores commands for another story or an earlier mount, and junk', async () => {
    const name = createAtom('a');
    const { stage, panel } = await watchStory({ reads: [name] });
    const command = { type: 'edit', id: name.key, input: { type: 'text', text: 'b' } };
    panel.take();
    sendMessage(channel, 'command', { storyId: 'other', request: 9, command });
    sendMessage(channel, 'command', { storyId: 'story', instance: 'earlier', request: 9, command });
    for (const junk of [undefined, {}, '{', 'null', '{"storyId":"story"}']) {
      channel.emit('recoil-stage/command', junk);
    }
    await advanceFrame();
    expect([stage.get(name), panel.take()]).toEqual(['a', []]);
  });

  it('leaves no timer or listener behind', async () => {
    const name = createAtom('');
    const { panel, unmount } = await watchStory({ reads: [name] });
    await panel.type(name, 'a');
    panel.take();
    unmount();
    await vi.advanceTimersByTimeAsync(0);
    expect(panel.take()).toEqual([{ type: 'closed' }]);
    expect([vi.getTimerCount(), channel.listenerCount('recoil-stage/command')]).toEqual([0, 0]);
  });

  it('without a stage says so, also in answer to a command', async () => {
    const panel = createFakePanel();
    onTestFinished(notifyDisabled('story'));
    expect(panel.summary.notices).toMatchObject([{ code: 'disabled' }]);
    await expect(panel.run({ type: 'link' })).rejects.toThrow('This story has no stage.');
  });
});

describe('a failure in the backend', () => {
  const fail = () => {
    throw new Error('Broken');
  };

  it.each([
    ['during a write', EventLog.prototype, 'appendEvent'],
    ['while it gathers rows', RowFeed.prototype, 'collectReports'],
  ])('%s is a notice, logged once, and the story goes on', async (_, part, method) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const count = createAtom(0);
    const { stage, panel } = await watchStory({ reads: [count] });
    vi.spyOn(part, method).mockImplementation(fail);
    for (const value of [1, 2]) {
      stage.set(count, value);
      await advanceFrame();
    }
    expect([stage.get(count), log.mock.calls.length]).toEqual([2, 1]);
    expect(panel.summary.notices).toEqual([
      {
        code: 'backend-failed',
        message: 'The panel may be out of date, as it could not follow the story: Broken',
      },
    ]);
  });

  it('as it starts is a notice too', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const panel = createFakePanel();
    onTestFinished(createStoryBackend(undefined, { storyId: 'story' }).connect());
    expect(panel.summary.notices).toMatchObject([{ code: 'backend-failed' }]);
  });
});

it('gives the fix for the original recoil, until the story reads state of ours', async () => {
  document.head.innerHTML = `<meta name="${INSTALLED_RECOIL_META}" content="original">`;
  onTestFinished(() => document.head.replaceChildren());
  const { stage, panel } = await mountStory();
  await panel.watch();
  expect(panel.summary.notices).toMatchObject([
    { code: 'original-recoil', fix: 'npm install recoil@<source>' },
  ]);

  stage.get(createAtom(1));
  await advanceFrame();
  expect(panel.summary.notices).toEqual([]);
});
