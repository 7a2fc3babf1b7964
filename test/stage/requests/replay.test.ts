import { once } from 'node:events';
import { failed, parseFixture, response, stringifyFixture } from 'recoil-stage/fixtures';
import { describe, expect, it } from 'vitest';
import { startTestServer } from '../../network/node-senders';
import { createAtom, createTestStage, getErrorMessage, watchConsole } from '../support';

watchConsole();

const [FIRST, SECOND, THIRD] = ['Good evening', 'Which glaze?', 'Hello there'].map((text) => ({
  text,
}));

describe('a response with storedIn', () => {
  async function loadMessages() {
    const messages = createAtom(`messages-${crypto.randomUUID()}`, []);
    const text = stringifyFixture([
      [messages, [FIRST, SECOND, THIRD]],
      ['GET /api/chat', response({ body: [FIRST, SECOND], storedIn: [messages.key] })],
    ]);
    const stage = createTestStage(parseFixture(text));
    const body = await (await fetch('http://127.0.0.1/api/chat')).json();
    return { stage, messages, body };
  }

  it.each([
    ['appends', (body) => (current) => [...current, ...body]],
    ['replaces', (body) => body],
  ])('leaves the atom at its entry when the app %s, once per response', async (_, createWrite) => {
    const { stage, messages, body } = await loadMessages();
    stage.set(messages, createWrite(body));
    expect(stage.get(messages)).toEqual([FIRST, SECOND, THIRD]);
    stage.set(messages, structuredClone(body));
    expect(stage.get(messages)).toEqual([FIRST, SECOND]);
  });

  it('does not affect a write of other data', async () => {
    const { stage, messages } = await loadMessages();
    stage.set(messages, (current) => current.slice(0, 2));
    expect(stage.get(messages)).toEqual([FIRST, SECOND]);
  });

  it('rejects anything but a list of names', () => {
    const fixture = [['GET /api/chat', response({ storedIn: 'messages' })]];
    expect(getErrorMessage(() => createTestStage(fixture))).toContain('an array of atom names');
  });
});

describe('a blocked WebSocket', () => {
  async function connectSocket(mockValue) {
    const server = await startTestServer();
    const stage = createTestStage([['GET /live', mockValue]]);
    return { server, stage, socket: new WebSocket(`${server.url.replace('http', 'ws')}/live?a=1`) };
  }

  it('opens without a connection if an entry answers its URL', async () => {
    const { server, stage, socket } = await connectSocket(response({ status: 204 }));
    await new Promise((resolve) => (socket.onopen = resolve));
    expect([socket.readyState, server.connectionCount, stage.blocked]).toEqual([1, 0, []]);
    socket.send('ignored');
    socket.close();
    expect(await once(socket, 'close')).toMatchObject([{ code: 1000 }]);
  });

  it.each([failed(), response({ status: 401 })])('fails if that entry fails', async (mockValue) => {
    const { socket } = await connectSocket(mockValue);
    expect(await new Promise((resolve) => (socket.onclose = resolve))).toMatchObject({
      code: 1006,
    });
  });
});
