import { atomFamily } from 'recoil-stage';
import { createStage } from 'recoil-stage/fixtures';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { saveRecording } from '../../../src/devtools/app/recording/recording';
import { ResponseLog } from '../../../src/devtools/app/recording/response-log';
import { serveSession, StageSession, StoryHistory } from '../../../src/devtools/backend';
import { createInspector } from '../../../src/stage';
import { channel, createAtom, createFakePanel, createKey } from '../backend/panel';

describe('a restore in a running app', () => {
  async function startApp(nodes) {
    const stage = createStage();
    const session = new StageSession(stage, new StoryHistory('story'), { isRunningApp: true });
    const panel = createFakePanel();
    onTestFinished(serveSession(channel, session));
    for (const node of nodes) stage.set(node, 'loaded');
    await panel.watch();
    return { stage, panel, readValues: () => nodes.map((node) => stage.get(node)) };
  }

  it('removes the edits, and keeps what the app has loaded', async () => {
    const [user, title, theme] = ['', '', ''].map(createAtom);
    const { stage, panel, readValues } = await startApp([user, title, theme]);
    expect(panel.row(user).restorable).toBeUndefined();
    for (const node of [title, theme]) await panel.type(node, 'edited');
    await panel.switch(title, 'error');
    stage.set(theme, 'polled');
    await panel.run({ type: 'restore' });
    expect([readValues(), panel.summary.edits]).toEqual([['loaded', 'loaded', 'polled'], 0]);
    await panel.run({ type: 'undo' });
    expect(stage.getLoadable(title).state).toBe('hasError');
  });

  it('gives the members of a family their loaded values back, and keeps other edits', async () => {
    const [family, title] = [createKey('family'), createAtom('')];
    const member = atomFamily({ key: family, default: '' });
    const { panel, readValues } = await startApp([member(1), member(2), title]);
    await panel.type(title, 'edited');
    await panel.switch({ family }, 'loading');
    await panel.run({ type: 'restore', target: { family } });
    expect(readValues()).toEqual(['loaded', 'loaded', 'edited']);
  });
});

it('records where a response is stored, and omits dev server requests and instances', async () => {
  vi.useRealTimers();
  const messages = [{ text: 'Good evening' }];
  vi.stubGlobal('fetch', async () => Response.json(messages));
  onTestFinished(() => void vi.unstubAllGlobals());
  const responses = new ResponseLog(() => {});
  await fetch('/_next/static/development/manifest.json');
  await fetch('/api/chat');
  await fetch('/api/chat', { method: 'POST' });
  await vi.waitFor(() => expect(responses.responses).toHaveLength(2));

  const [chat, client] = [createAtom([]), createAtom(null)];
  const stage = createStage();
  stage.set(chat, [...messages, { text: 'Hello there' }]);
  stage.set(client, new (class Client {})());
  const context = { stage, inspector: createInspector(stage), responses };
  const { text, omitted } = await saveRecording(context, 'Chat', false);
  expect(JSON.parse(text).state).toEqual({
    'GET /api/chat': { status: 200, storedIn: [chat.key], body: messages },
    'POST /api/chat': { value: messages },
    [chat.key]: { value: stage.get(chat) },
  });
  expect(omitted.map(({ name }) => name)).toEqual([client.key]);
});
